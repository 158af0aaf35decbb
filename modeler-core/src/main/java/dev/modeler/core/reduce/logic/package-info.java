/**
 * The steps that replace a program's declarations by linear rows and binary columns.
 *
 * <p>Call a point true if each function column has its function's value and all declarations hold.
 * Every step keeps two invariants. Each true point extends to a point of the new program with the
 * same objective. And each point of the new program, once its functions are recomputed, is a true
 * point whose objective is no worse. So bounds need to hold only for true points, and a row is
 * never left out because derived bounds make it look redundant.
 *
 * <p>A row that lacks its big-M is left to a search, as part of a {@link
 * dev.modeler.core.reduce.logic.Disjunction}. The invariants then speak of the points that meet
 * those too. Given an incumbent, the first holds for the true points that are at least as good.
 */
@NullMarked
package dev.modeler.core.reduce.logic;

import org.jspecify.annotations.NullMarked;
