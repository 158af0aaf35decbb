package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.MemberKey;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What the analyses may know of a compiled model and of the options for its variants. */
final class CompiledModelAccess implements ModelAccess {
  static final class Compiled extends Opener {
    @Override
    public ModelAccess open(Model model, SolveOptions options) {
      requireNonNull(model, "The model is null.");
      SolveMonitor monitor = silentWatch(options);
      return new CompiledModelAccess(model, Compilation.of(model), options, monitor);
    }

    @Override
    public ModelAccess open(Solution solution, SolveOptions options) {
      return requireNonNull(solution, "The solution is null.")
          .access(options, silentWatch(options));
    }

    @Override
    public SolveOptions withoutTarget(SolveOptions options) {
      return options.withoutTarget();
    }

    @Override
    public SolveOptions withExtraSolutionListener(
        SolveOptions options, Consumer<Solution> listener) {
      var own = options.solutionListener();
      return options.withSolutionListener(own == null ? listener : listener.andThen(own));
    }

    @Override
    public List<IndexedFamily> families(Solution solution) {
      return FamilyShapes.of(solution.compilation(), Integer.MAX_VALUE);
    }

    @Override
    public List<MemberKey> variableKeys(Solution solution) {
      return MemberKeys.ofVariables(solution.compilation());
    }

    @Override
    public List<MemberKey> constraintKeys(Solution solution) {
      return MemberKeys.ofConstraints(solution.compilation());
    }

    @Override
    public SolveOptions withoutDefaultGap(SolveOptions options) {
      return options.isRelativeGapGiven() ? options : options.withRelativeGap(0);
    }

    @Override
    public @Nullable String requirement(Constraint constraint) {
      return constraint.requirement == null
          ? null
          : new Formula().condition(constraint.requirement);
    }

    @Override
    public boolean isQuadratic(Expr expression) {
      return Multiplication.quadraticIn(expression) != null;
    }

    @Override
    public Expr form(ProductList products, IntFunction<Var> variables) {
      return Multiplication.form(products, variables);
    }

    @Override
    public void requireValues(Evidence evidence) {
      evidence.solution().point();
    }

    @Override
    public void requireDuals(Evidence evidence) {
      evidence.solution().existingDuals();
    }

    @Override
    public void listTerms(Solution solution, Expr expression, BiConsumer<Integer, Double> terms) {
      Var witness = requireNonNull(expression, "The expression is null.").witness();
      TermTraversal.Sink sink =
          new TermTraversal.Sink() {
            @Override
            public void addTerm(int column, double coefficient) {
              Var variable = requireNonNull(witness).model.columns().variable(column);
              terms.accept(solution.solvedColumn(variable), coefficient);
            }

            @Override
            public void addConstant(double constant) {
              terms.accept(-1, constant);
            }

            @Override
            public void addCall(Call call, double coefficient) {
              throw new IllegalArgumentException(
                  "The function '%s' is not linear. Ask for the values of its arguments."
                      .formatted(call));
            }
          };
      TermTraversal.emit(expression, 1, sink, 0);
    }

    /** The objectives of variants would mean nothing to a listener or a stall limit. */
    private static SolveMonitor silentWatch(SolveOptions options) {
      return new SolveMonitor(
          requireNonNull(options, "The options are null.")
              .withListener(unused -> {})
              .withStallLimit(Duration.ofNanos(Long.MAX_VALUE)));
    }
  }

  private final Model model;
  private final Compilation compilation;
  private final SolveOptions options;
  private final SolveMonitor monitor;
  private final ImmutableList<Var> variables;

  CompiledModelAccess(
      Model model, Compilation compilation, SolveOptions options, SolveMonitor monitor) {
    this.model = model;
    this.compilation = compilation;
    this.options = options;
    this.monitor = monitor;
    variables = compilation.columns().first(compilation.variableCount);
  }

  @Override
  public String modelName() {
    return model.name();
  }

  @Override
  public List<Var> variables() {
    return variables;
  }

  @Override
  public List<Constraint> constraints() {
    return ImmutableList.copyOf(compilation.constraints());
  }

  @Override
  public double leftConstant(int row) {
    return compilation.constraints()[row].leftConstant();
  }

  @Override
  public int violationColumn(int row, boolean over) {
    return over ? compilation.excessColumn(row) : compilation.shortfallColumn(row);
  }

  @Override
  public boolean lostBound(int column, boolean upper) {
    LostBounds lost = compilation.lostBounds();
    return lost != null && (upper ? lost.upper(column) : lost.lower(column));
  }

  @Override
  public LinearProgram program() {
    return compilation.program();
  }

  @Override
  public Request request() {
    return new Callbacks(model, compilation, options, monitor)
        .attachTo(options.requestFor(compilation.program()))
        .withMonitor(monitor);
  }

  @Override
  public @Nullable Backend backend() {
    return options.backend();
  }

  @Override
  public boolean presolve() {
    return options.presolve();
  }

  @Override
  public StopReason reasonFor(Result result) {
    return monitor.reasonFor(result);
  }

  @Override
  public Solution solutionOf(LinearProgram variant, Result result, StopReason reason) {
    return new Solution(
        model, compilation.withProgram(variant), options, result, reason, monitor.elapsedNanos());
  }
}
