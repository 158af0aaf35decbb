package dev.modeler;

import dev.modeler.internal.Engine;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Optional;
import java.util.ServiceLoader;

/** One call of {@link Model#solve}: compile, hand over to the engine, wrap its result. */
final class Solving {
  /** The engine has no state, so one serves all models. */
  private static final Optional<Engine> ENGINE =
      ServiceLoader.load(Engine.class, Engine.class.getClassLoader()).findFirst();

  private Solving() {}

  static Solution run(Model model, WarmStart warmStart, SolveOptions options) {
    Watch watch = new Watch(options);
    Compilation compilation = Compilation.of(model, watch);
    if (compilation == null) {
      Result stopped = Result.of(Outcome.STOPPED);
      return new Solution(model, Compilation.empty(), stopped, watch.reasonFor(stopped));
    }
    model.rows().solved = compilation.program();
    if (warmStart.engine == null) {
      warmStart.engine = engine().forOneModel();
    }
    Request request =
        Request.of(compilation.program())
            .withMonitor(watch)
            .withIterationLimit(options.iterationLimit())
            .withThreads(options.threads())
            .withRelativeGap(options.relativeGap());
    Basis start = options.warmStart() ? warmStart.startFor(compilation) : null;
    Result result =
        warmStart.engine.solve(
            start == null ? request : request.withStart(start),
            options.backend(),
            options.presolve());
    if (result.basis().isPresent()) {
      warmStart.remember(result.basis().get(), compilation);
    }
    return new Solution(model, compilation, result, watch.reasonFor(result));
  }

  private static Engine engine() {
    if (ENGINE.isPresent()) {
      return ENGINE.get();
    }
    // In a container, the solver may be visible only to the application's class loader.
    return ServiceLoader.load(Engine.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No solver was found. Add the dependency dev.modeler:modeler-core; in a shaded"
                        + " jar, keep its META-INF/services."));
  }
}
