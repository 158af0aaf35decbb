package dev.modeler.core.teaching.tableau;

import dev.modeler.core.lp.Capabilities;
import dev.modeler.core.reduce.ExactBackend;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.TableauOptions;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The simplex method on a full tableau of fractions. It keeps no state between solves. */
public final class TableauBackend implements ExactBackend, Capabilities {
  private final TableauOptions options;

  /** Creates a backend. */
  public TableauBackend(TableauOptions options) {
    this.options = Objects.requireNonNull(options, "The options are null.");
  }

  @Override
  public String name() {
    return "tableau";
  }

  /** Artificial variables start from equations; all else needs a slack in every row. */
  @Override
  public Form form() {
    boolean equations =
        options.phaseOne() == PhaseOne.ARTIFICIAL
            && !options.dualSimplex()
            && options.start().isEmpty();
    return equations ? Form.EQUALITY : Form.INEQUALITY_MAX;
  }

  @Override
  public ExactBackend exact() {
    return this;
  }

  @Override
  public void requireRoom(LinearProgram original) {
    long rows =
        IntStream.range(0, original.rowCount())
            .filter(
                row ->
                    Double.isFinite(original.rowLower(row))
                        || Double.isFinite(original.rowUpper(row)))
            .count();
    InitialTableau.requireRoom(rows, Math.max(original.columnCount(), rows));
  }

  @Override
  public Result solve(Request request) {
    InitialTableau setup = new InitialTableau(request.program(), form() == Form.INEQUALITY_MAX);
    TableauRun run =
        new TableauRun(request, setup, options.rule(), options.seed() + request.seed());
    ExactAnswer answer = new TableauSimplex(setup, run, options).solve(start());
    boolean auxiliary = options.phaseOne() == PhaseOne.AUXILIARY;
    Restorable restorable =
        reduction ->
            new TableauTrace(setup, run.frames, auxiliary, reduction, reduction.undo(answer));
    return answer.certificate().rounded().withIterations(run.pivots()).withAttachment(restorable);
  }

  private @Nullable NamedBasis start() {
    return options.start().map(earlier -> ((TableauTrace) earlier).lastBasis()).orElse(null);
  }
}
