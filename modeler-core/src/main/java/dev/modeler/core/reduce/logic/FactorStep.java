package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** f = a, for a sum a that is a factor in the objective. It is one equation. */
record FactorStep(Declared.Function function) implements FunctionStep {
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
    draft.addRow(0, pieces().get(0).minus(Linear.of(column())), 0);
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
