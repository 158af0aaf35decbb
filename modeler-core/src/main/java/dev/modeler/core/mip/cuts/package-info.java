/**
 * Cutting planes. {@link dev.modeler.core.mip.cuts.Separation} is the way in.
 *
 * <p>Every cut holds at each integer point of the program that lies within the global bounds. The
 * relaxation only guides the choice of rows, multipliers and bounds, so an error in its solution or
 * its tableau can weaken a cut but cannot make it invalid.
 */
@NullMarked
package dev.modeler.core.mip.cuts;

import org.jspecify.annotations.NullMarked;
