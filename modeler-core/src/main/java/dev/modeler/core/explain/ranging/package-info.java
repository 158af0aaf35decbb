/**
 * How the optimum of a linear program depends on one cost or one bound: ranging, and the parametric
 * simplex method of Gass and Saaty. Start at {@link dev.modeler.core.explain.ranging.Optimum}.
 */
@NullMarked
package dev.modeler.core.explain.ranging;

import org.jspecify.annotations.NullMarked;
