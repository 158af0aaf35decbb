/**
 * Shrinks a linear program before the simplex method sees it, and maps the answer back.
 *
 * <p>{@link dev.modeler.core.presolve.PresolveRules} lists the rules. Each rule is one class: it
 * edits a {@code WorkingProgram} and leaves an {@code Undo} that turns an optimal basic solution of
 * the problem after the edit into one of the problem before it.
 *
 * <p>{@link dev.modeler.core.presolve.IntegerPresolve} applies the same rules, and others that
 * round, to a program with integer columns. It maps only values back.
 *
 * <p>The notation is: minimise c·x subject to L ≤ Ax ≤ U and l ≤ x ≤ u, with duals y and reduced
 * costs z = c − Aᵀy. At an optimum, y and z are positive only at a lower bound and negative only at
 * an upper bound.
 */
@NullMarked
package dev.modeler.core.presolve;

import org.jspecify.annotations.NullMarked;
