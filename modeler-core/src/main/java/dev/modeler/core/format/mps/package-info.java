/** Turns the lines of an MPS file into a model. */
@NullMarked
package dev.modeler.core.format.mps;

import org.jspecify.annotations.NullMarked;
