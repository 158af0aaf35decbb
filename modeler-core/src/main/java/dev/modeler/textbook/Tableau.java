package dev.modeler.textbook;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One tableau of a {@link Trace}, and what was done with it. Immutable. Only this library
 * implements it, and later releases may add methods.
 *
 * <p>Each row is an equation: its entries times the columns' variables add up to its value. An
 * objective row adds the quantity that is maximised, such as z, −z or −w, to the left side. So a
 * negative entry there marks a variable that improves it.
 */
public interface Tableau {
  /** What follows from a tableau. Later releases may add constants. */
  enum Move {
    /** The rule chose the column, and the ratio test the row. */
    PRIMAL_PIVOT,
    /** The rule chose the row, and the ratio test the column. */
    DUAL_PIVOT,
    /** A pivot of phase one that no ratio test chose. */
    FORCED_PIVOT,
    /** The row of the leaving variable depends on the others, and is dropped. */
    DROP_ROW,
    /** Phase one has succeeded; its objective and variables are dropped. */
    FEASIBLE,
    /** The end: no variable improves the objective. */
    OPTIMAL,
    /** The end: no row limits the entering variable. */
    UNBOUNDED,
    /** The end: no point is feasible. */
    INFEASIBLE,
    /** The end: a limit was reached, or the solve was cancelled. */
    STOPPED
  }

  /** {@return the place in the solve, from 1} */
  long number();

  /** {@return 1 while a feasible basis is sought without regard to the objective, and then 2} */
  int phase();

  /** {@return the variable of each column; no two are alike} */
  ImmutableList<String> columns();

  /** {@return the basic variable of each row} */
  ImmutableList<String> basis();

  /** {@return the names of the objective rows, which follow the others: z or -z, then any other} */
  ImmutableList<String> objectiveRows();

  /**
   * {@return an entry}
   *
   * @param row an index into the basis followed by the objective rows
   * @param column an index into the columns
   */
  BigFraction entry(int row, int column);

  /**
   * {@return the right-hand side of a row}
   *
   * @param row an index into the basis followed by the objective rows
   */
  BigFraction value(int row);

  /** {@return the value of each of the model's variables, in the order of their creation} */
  ImmutableList<BigFraction> point();

  /** {@return the model's objective at the point, its constant included} */
  BigFraction objective();

  /** {@return whether the basis is feasible, so that the point meets all constraints} */
  boolean isFeasible();

  /** {@return what follows from this tableau} */
  Move move();

  /** {@return the variable that enters the basis, or that grows without end} */
  Optional<String> entering();

  /** {@return the variable that leaves the basis} */
  Optional<String> leaving();

  /** {@return the ratio test, by the variables that might leave or, in a dual pivot, enter} */
  ImmutableMap<String, BigFraction> ratios();

  /** {@return the rule in force, which becomes Bland's after a cycle} */
  PivotRule rule();

  /** {@return the number of the earlier tableau with the same basis, if this one closes a cycle} */
  OptionalLong repeats();

  /** {@return the move and its reason, in plain sentences} */
  String explanation();
}
