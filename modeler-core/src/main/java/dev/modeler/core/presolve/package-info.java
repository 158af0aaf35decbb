/**
 * Shrinks a linear program before the simplex method sees it, and maps the answer back.
 *
 * <p>{@link dev.modeler.core.presolve.Presolve} schedules the rules. Each rule is one class: it
 * edits a {@code WorkingProgram} and leaves an {@code Undo} that turns an optimal basic solution of
 * the problem after the edit into one of the problem before it.
 *
 * <p>{@link dev.modeler.core.presolve.IntegerPresolve} applies the same rules, and others that
 * round, to a program with integer columns. It maps only values back.
 *
 * <p>The notation is: minimise c·x subject to L ≤ Ax ≤ U and l ≤ x ≤ u, with duals y and reduced
 * costs z = c − Aᵀy. At an optimum, y and z are positive only at a lower bound and negative only at
 * an upper bound.
 *
 * <h2>Order</h2>
 *
 * <p>Rules for one row or column run from queues of what changed. The sweeps over the whole matrix
 * take turns, each when the problem has shrunk by 2% since its last turn, or by 10% if that turn
 * found nothing. With integers, a sweep waits for as many reductions as 1% of the rows and columns,
 * or 5%. Dependent equations are sought once. Then equations take in their slacks, which may start
 * the sweeps again, and loose bounds come last.
 *
 * <h2>Work</h2>
 *
 * <p>Work is counted, not timed, and the monitor is polled every 50,000 steps. The size is the
 * number of entries, rows and columns.
 *
 * <ul>
 *   <li>All repeated rules: 400 × size.
 *   <li>Dependent equations: 10 steps for each entry of the equations that the search eliminates.
 *   <li>Probing since its last find: 20 × size, at most 500,000.
 *   <li>One sweep of clique merging: 30 × size, at most 3,000,000.
 *   <li>One sweep of pair dominance: 20 × size, at most 2,000,000.
 * </ul>
 *
 * <h2>Tolerances</h2>
 *
 * <p>A substitution may add 10 entries to the matrix. Its pivot is at least 1e-3 of its row, or
 * 1e-5 in a row of two entries, and a new entry stays within a factor of 1e5 of its row's original
 * range. Two numbers count as equal within about 1e-14 of their size, plus at most 1e-12. A loose
 * bound is at most 1e7, and a program so wide that the simplex sifts it gets none.
 *
 * <p>Integer presolve accepts a violation of about 1e-9, and rounds a bound or reports
 * infeasibility only beyond about 1e-6, in the units of the row. In between it leaves the decision
 * to the search. It hands on the original if the relaxation looks unbounded.
 */
@NullMarked
package dev.modeler.core.presolve;

import org.jspecify.annotations.NullMarked;
