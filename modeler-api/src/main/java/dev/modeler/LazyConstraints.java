package dev.modeler;

import dev.modeler.spi.LazyRows;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the constraints that a candidate breaks, for {@link SolveOptions#withLazyConstraints}. They
 * hold for the rest of that solve, and are not added to the model.
 */
public final class LazyConstraints {
  /** The violation that rejects a candidate, relative to the row's terms if they are below 1. */
  private static final double TOLERANCE = 1e-6;

  /** The violation allowed besides, relative to the terms that are not exact whole numbers. */
  private static final double ROUNDING = 2e-15;

  /** The violation allowed even where all terms are zero. */
  private static final double NOISE = 1e-9;

  private final Model model;
  private final Rows rows;
  private boolean closed;

  LazyConstraints(Model model) {
    this.model = model;
    rows = new Rows(model);
  }

  /**
   * Starts a constraint that every solution must meet. If the candidate meets it, it is ignored.
   *
   * @param left a linear expression of the model or of one that it was copied from, without
   *     functions
   * @return a draft to finish with {@code le}, {@code ge}, {@code eq} or {@code between}
   */
  public ConstraintDraft constraint(Expr left) {
    if (closed) {
      throw new IllegalStateException(
          "This candidate has been judged. State lazy constraints before the callback returns.");
    }
    ConstraintDraft draft = new ConstraintDraft(rows, null, rows.own(left));
    rows.open(draft);
    return draft;
  }

  /** Ends the callback, and returns the rows that the candidate breaks. */
  List<LazyRows.Row> brokenBy(Solution candidate) {
    closed = true;
    rows.checkNoDrafts();
    List<LazyRows.Row> broken = new ArrayList<>();
    for (Constraint row : rows.snapshot()) {
      Terms terms = row.terms;
      if (terms.calls != null || row.condition != null) {
        throw new IllegalArgumentException(
            "The lazy constraint '%s' has a function, a product or a condition. Put it in the model instead."
                .formatted(row));
      }
      int[] columns = new int[terms.size()];
      double[] coefficients = new double[columns.length];
      BigDecimal activity = BigDecimal.ZERO;
      double inexact = 0;
      double size = 0;
      for (int term = 0; term < columns.length; term++) {
        columns[term] = terms.column(term);
        coefficients[term] = terms.coefficient(term);
        double coefficient = coefficients[term];
        double value = candidate.value(model.columns().variable(columns[term]));
        if (value != 0) {
          activity = activity.add(new BigDecimal(coefficient).multiply(new BigDecimal(value)));
          size += Math.abs(coefficient * value);
          boolean whole = value == Math.rint(value) && coefficient == Math.rint(coefficient);
          inexact += whole ? 0 : Math.abs(coefficient * value);
        }
      }
      double excess = Math.max(-above(activity, row.lower()), above(activity, row.upper()));
      if (excess > TOLERANCE * Math.min(1, size) + NOISE + ROUNDING * inexact) {
        broken.add(LazyRows.Row.of(columns, coefficients, row.lower(), row.upper()));
      }
    }
    return broken;
  }

  private static double above(BigDecimal activity, double bound) {
    return Double.isFinite(bound) ? activity.subtract(new BigDecimal(bound)).doubleValue() : -bound;
  }
}
