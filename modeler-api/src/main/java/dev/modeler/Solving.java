package dev.modeler;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Engine;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** One call of {@link Model#solve}: compile, hand over to the engine, wrap its result. */
final class Solving {
  /** The engine has no state, so one serves all models. */
  private static final Optional<Engine> ENGINE = engineBesideApi();

  private Solving() {}

  /** With originals, the model is a private copy, and the evidence lists them for its members. */
  static Solution run(
      Model model, SolveOptions options, Compilation.@Nullable CompiledMembers originals) {
    WarmStart warmStart = model.warmStart();
    SolveMonitor monitor = new SolveMonitor(options);
    Compilation compilation = Compilation.of(model, monitor);
    if (compilation == null) {
      Result stopped = Result.of(Outcome.STOPPED);
      return new Solution(
          model,
          Compilation.empty(),
          options,
          stopped,
          monitor.reasonFor(stopped),
          monitor.elapsedNanos());
    }
    if (originals != null) {
      compilation = compilation.knownBy(originals);
    }
    model.rows().solved = compilation.program();
    if (warmStart.engine == null) {
      warmStart.engine = engine().forOneModel();
    }
    Request request = options.requestFor(compilation.program()).withMonitor(monitor);
    LinearProgram program = compilation.program();
    boolean maySearch = program.hasIntegers() || !program.declarations().isEmpty();
    if (maySearch) {
      request =
          request
              .withAbsoluteGap(options.absoluteGap())
              .withObjectiveTarget(lenient(options.target(), program));
    }
    Start given = options.start();
    double[] plan = maySearch && options.warmStart() ? warmStart.planFor(compilation) : null;
    plan = given == null ? plan : given.valuesFor(model, program.columnCount());
    if (plan != null) {
      request = request.withStartValues(plan);
    }
    Callbacks callbacks = null;
    if (options.lazyConstraints() != null || options.solutionListener() != null) {
      callbacks = new Callbacks(model, compilation, options, monitor);
      request = callbacks.attachTo(request);
    }
    Basis start = options.warmStart() ? warmStart.startFor(compilation) : null;
    Result result =
        warmStart.engine.solve(
            start == null ? request : request.withStart(start),
            options.backend(),
            options.presolve());
    StopReason reason =
        stoppedAtTarget(request, result) ? StopReason.TARGET_REACHED : monitor.reasonFor(result);
    if (result.basis().isPresent()) {
      warmStart.remember(result.basis().get(), compilation, reason);
    }
    Solution solution =
        new Solution(model, compilation, options, result, reason, monitor.elapsedNanos());
    if (maySearch && solution.hasPlan()) {
      warmStart.remember(result.values().orElseThrow(), compilation, reason);
    }
    if (callbacks != null) {
      callbacks.offer(solution);
    }
    return solution;
  }

  /** Widens a target so that an objective which misses it only by rounding meets it. */
  private static double lenient(double target, LinearProgram program) {
    double rounding = Math.min(1e-6, 1e-12 * Math.abs(target));
    return program.sense() == Sense.MINIMIZE ? target + rounding : target - rounding;
  }

  /** It adds the objective up in the engine's order, so that the two agree to the last bit. */
  private static boolean stoppedAtTarget(Request request, Result result) {
    double target = request.objectiveTarget();
    if (Double.isNaN(target) || result.outcome() != Outcome.STOPPED || result.values().isEmpty()) {
      return false;
    }
    LinearProgram program = request.program();
    double[] values = result.values().get();
    double objective = program.offset();
    for (int column = 0; column < values.length; column++) {
      objective += program.cost(column) * values[column];
    }
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    objective += quadratic == null ? 0 : quadratic.at(values);
    return program.sense() == Sense.MINIMIZE ? objective <= target : objective >= target;
  }

  /** Solves an earlier compilation with every choice made as at one of its points. */
  static Solution around(
      Model model, Compilation compilation, SolveOptions earlier, double[] point) {
    SolveOptions options = earlier.withoutLimitsOrListeners();
    SolveMonitor monitor = new SolveMonitor(options);
    Request request =
        new Callbacks(model, compilation, options, monitor)
            .attachTo(options.requestFor(compilation.program()));
    Result result = engine().solveAround(request, point, options.backend(), options.presolve());
    return new Solution(
        model, compilation, options, result, monitor.reasonFor(result), monitor.elapsedNanos());
  }

  private static Optional<Engine> engineBesideApi() {
    try {
      return ServiceLoader.load(Engine.class, Engine.class.getClassLoader()).findFirst();
    } catch (ServiceConfigurationError broken) {
      // Thrown from here, it would leave this class unusable. Each solve explains it instead.
      return Optional.empty();
    }
  }

  private static Engine engine() {
    if (ENGINE.isPresent()) {
      return ENGINE.get();
    }
    try {
      // In a container, the solver may be visible only to the application's class loader.
      return ServiceLoader.load(Engine.class)
          .findFirst()
          .or(() -> ServiceLoader.load(Engine.class, Engine.class.getClassLoader()).findFirst())
          .orElseThrow(() -> noSolver(null));
    } catch (ServiceConfigurationError broken) {
      throw noSolver(broken);
    }
  }

  private static IllegalStateException noSolver(@Nullable Throwable cause) {
    return new IllegalStateException(
        "No solver was found. Add the dependency dev.modeler:modeler-core. In a shaded jar, keep its"
            + " META-INF/services and the class named there, and relocate both or neither, as"
            + " Maven's ServicesResourceTransformer does.",
        cause);
  }
}
