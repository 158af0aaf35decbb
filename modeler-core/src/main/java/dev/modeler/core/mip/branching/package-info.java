/** The choice of a column to branch on. */
@NullMarked
package dev.modeler.core.mip.branching;

import org.jspecify.annotations.NullMarked;
