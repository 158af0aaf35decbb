/** The simplex method as it is taught: its options, its answer in fractions, and every step. */
@NullMarked
package dev.modeler.textbook;

import org.jspecify.annotations.NullMarked;
