package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * f = a, for a sum a that is a factor in the objective. It is one equation.
 *
 * <p>Deviations from a mean, or from shares of a total, are long sums that differ from a multiple r
 * of each other in few terms. Given g = b, the equation f = r·g + (a − r·b) then has only those.
 *
 * @param shortened the right side in terms of an earlier factor, if that is much shorter
 */
record FactorStep(Declared.Function function, @Nullable Linear shortened) implements FunctionStep {
  /** A sum of fewer terms is cheap as it is. */
  private static final int LONG = 32;

  /** The share of its terms that a shortened sum may keep. */
  private static final double MOST_KEPT = 0.25;

  /**
   * Returns the step of a factor.
   *
   * @param base the last factor before it that is a base for others
   */
  static FactorStep of(Declared.Function function, @Nullable FactorStep base) {
    Linear own = function.arguments().get(0);
    for (int quarter = 1; base != null && own.size() >= LONG && quarter <= 3; quarter++) {
      Linear other = base.pieces().get(0);
      int term = quarter * own.size() / 4;
      if (term < other.size() && other.column(term) == own.column(term)) {
        double ratio = own.coefficient(term) / other.coefficient(term);
        Linear rest = own.plus(-ratio, other);
        if (rest.size() <= MOST_KEPT * own.size()) {
          return new FactorStep(function, rest.plus(ratio, Linear.of(base.column())));
        }
      }
    }
    return new FactorStep(function, null);
  }

  /** Whether later factors may be stated in terms of this one. */
  boolean isBase() {
    return shortened == null && pieces().get(0).size() >= LONG;
  }

  @Override
  public int column() {
    return function.column();
  }

  @Override
  public List<Linear> pieces() {
    return function.arguments();
  }

  @Override
  public double most(double sign, ToDoubleFunction<Linear> upper) {
    return upper.applyAsDouble(pieces().get(0).times(sign));
  }

  @Override
  public void relax(ProgramDraft draft) {
    draft.serveColumn(column());
    Linear sum = shortened != null ? shortened : pieces().get(0);
    draft.addRow(0, sum.minus(Linear.of(column())), 0);
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {}

  @Override
  public void pin(ProgramDraft draft, double[] point) {}
}
