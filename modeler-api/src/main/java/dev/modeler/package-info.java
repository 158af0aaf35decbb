/** Write a linear model, solve it and read the answer. Start at {@link dev.modeler.Model}. */
@NullMarked
package dev.modeler;

import org.jspecify.annotations.NullMarked;
