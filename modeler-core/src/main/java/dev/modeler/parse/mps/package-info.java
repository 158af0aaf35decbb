/** Turns the lines of an MPS file into a model. */
@NullMarked
package dev.modeler.parse.mps;

import org.jspecify.annotations.NullMarked;
