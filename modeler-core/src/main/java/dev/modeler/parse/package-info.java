/** Turns the bytes of a file into lines, and the lines of an MPS file into a model. */
@NullMarked
package dev.modeler.parse;

import org.jspecify.annotations.NullMarked;
