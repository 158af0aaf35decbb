package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Engine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands in for the solver: it returns whatever the test's script says, unchecked. */
@SuppressWarnings("exports") // The service loader needs it public; no other module sees it.
public final class ScriptedEngine implements Engine {
  /** For the service loader. */
  public ScriptedEngine() {}

  private record Script(Function<Request, Result> answer) implements Backend {
    @Override
    public String name() {
      return "script";
    }

    @Override
    public Form form() {
      return Form.BOUNDED;
    }

    @Override
    public Result solve(Request request) {
      return answer.apply(request);
    }
  }

  static SolveOptions script(Function<Request, Result> answer) {
    return SolveOptions.defaults().withBackend(new Script(answer));
  }

  static SolveOptions answering(Result result) {
    return script(request -> result);
  }

  /** Declares these values optimal, with the dual 1 for the first row, 2 for the second… */
  static SolveOptions optimalAt(double... values) {
    return script(
        request -> {
          double[] duals = new double[request.program().rowCount()];
          for (int row = 0; row < duals.length; row++) {
            duals[row] = row + 1;
          }
          return Result.of(Outcome.OPTIMAL).withValues(values).withDuals(duals);
        });
  }

  @Override
  public Result solve(Request request, @Nullable Backend backend, boolean presolve) {
    return requireNonNull(backend).solve(request);
  }

  @Override
  public Result solveAround(
      Request request, double[] point, @Nullable Backend backend, boolean presolve) {
    return solve(request, backend, presolve);
  }
}
