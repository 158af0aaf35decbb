/**
 * Write a linear model, solve it and read the answer. Start at {@link dev.modeler.Model}.
 *
 * <p>The serializable types are written in a versioned form that does not depend on their fields.
 *
 * @serial exclude
 */
@NullMarked
package dev.modeler;

import org.jspecify.annotations.NullMarked;
