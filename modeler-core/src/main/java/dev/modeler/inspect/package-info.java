/** Looks for likely mistakes in a program, in a few passes over its entries and without a solve. */
@NullMarked
package dev.modeler.inspect;

import org.jspecify.annotations.NullMarked;
