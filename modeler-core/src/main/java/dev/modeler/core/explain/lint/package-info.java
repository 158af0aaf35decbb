/** Looks for likely mistakes in a program, in a few passes over its entries and without a solve. */
@NullMarked
package dev.modeler.core.explain.lint;

import org.jspecify.annotations.NullMarked;
