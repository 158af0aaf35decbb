package dev.modeler.bench;

import dev.modeler.Status;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.function.Supplier;
import org.ojalgo.OjAlgoUtils;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.ModelEntity;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** ojAlgo through its modelling layer, which presolves and picks its solver. */
final class OjAlgoAttempt implements Attempt {
  static {
    // ojAlgo's own switch for the notice that it prints about hardware it does not know.
    System.setProperty("shut.up.ojAlgo", "true");
    OjAlgoUtils.limitThreadsTo(1);
  }

  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Sense sense;

  OjAlgoAttempt(LinearProgram program) {
    sense = program.sense();
    // ojAlgo takes its gap as a number of digits, n of which mean a relative gap of 10^(1 − n).
    NumberContext gap = NumberContext.of(1 - (int) Math.round(Math.log10(Expected.GAP)), 8);
    model.options.integer(IntegerStrategy.DEFAULT.withGapTolerance(gap).withParallelism(() -> 1));
    Expression[] rows = new Expression[program.rowCount()];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = model.addExpression();
      bound(rows[row], program.rowLower(row), program.rowUpper(row));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      Variable variable =
          model.addVariable().weight(program.cost(column)).integer(program.isInteger(column));
      bound(variable, program.columnLower(column), program.columnUpper(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows[program.entryRow(entry)].set(variable, program.entryValue(entry));
      }
    }
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms != null) {
      Expression curved = model.addExpression().weight(1);
      for (int term = 0; term < terms.size(); term++) {
        curved.set(terms.first().get(term), terms.second().get(term), terms.values().get(term));
      }
    }
  }

  @Override
  public Supplier<Answer> solve() {
    Optimisation.Result result = sense == Sense.MAXIMIZE ? model.maximise() : model.minimise();
    Status status =
        switch (result.getState()) {
          case OPTIMAL, DISTINCT -> Status.OPTIMAL;
          case FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          default -> Status.UNKNOWN;
        };
    return () -> Answer.of(status, result.size(), result::doubleValue, Answer.UNCOUNTED);
  }

  private static void bound(ModelEntity<?> entity, double lower, double upper) {
    if (Double.isFinite(lower)) {
      entity.lower(lower);
    }
    if (Double.isFinite(upper)) {
      entity.upper(upper);
    }
  }
}
