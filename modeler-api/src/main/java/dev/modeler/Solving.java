package dev.modeler;

import dev.modeler.internal.Engine;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.Map;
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
      return new Solution(model, Compilation.empty(), options, stopped, watch.reasonFor(stopped));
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
    if (options.nodeLimit() != Long.MAX_VALUE) {
      request = request.withNodeLimit(options.nodeLimit());
    }
    if (options.start() != null) {
      request = request.withStartValues(startValues(model, compilation, options.start()));
    }
    Callbacks callbacks = null;
    if (options.lazyConstraints() != null || options.solutionListener() != null) {
      callbacks = new Callbacks(model, compilation, options, watch);
      request = callbacks.attachTo(request);
    }
    Basis start = options.warmStart() ? warmStart.startFor(compilation) : null;
    Result result =
        warmStart.engine.solve(
            start == null ? request : request.withStart(start),
            options.backend(),
            options.presolve());
    if (result.basis().isPresent()) {
      warmStart.remember(result.basis().get(), compilation, watch.reasonFor(result));
    }
    Solution solution = new Solution(model, compilation, options, result, watch.reasonFor(result));
    if (callbacks != null) {
      callbacks.offer(solution);
    }
    return solution;
  }

  /** Solves an earlier compilation with every choice made as at one of its points. */
  static Solution around(
      Model model, Compilation compilation, SolveOptions earlier, double[] point) {
    SolveOptions options = earlier.withoutLimitsOrListeners();
    Watch watch = new Watch(options);
    Request request =
        new Callbacks(model, compilation, options, watch)
            .attachTo(Request.of(compilation.program()));
    Result result = engine().solveAround(request, point, options.backend(), options.presolve());
    return new Solution(model, compilation, options, result, watch.reasonFor(result));
  }

  private static double[] startValues(
      Model model, Compilation compilation, Map<Var, Double> start) {
    double[] values = new double[compilation.program().columnCount()];
    Arrays.fill(values, Double.NaN);
    start.forEach(
        (variable, value) -> {
          model.checkOwns(variable);
          values[variable.column] = value;
        });
    return values;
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
