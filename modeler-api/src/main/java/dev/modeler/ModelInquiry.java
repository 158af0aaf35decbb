package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.internal.Inquiry;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What the analyses may know of a compiled model and of the options for its variants. */
final class ModelInquiry implements Inquiry {
  static final class Source extends Opener {
    @Override
    public Inquiry open(Model model, SolveOptions options) {
      requireNonNull(model, "The model is null.");
      Watch watch = silentWatch(options);
      return new ModelInquiry(model, Compilation.of(model), options, watch);
    }

    @Override
    public Inquiry open(Solution solution, SolveOptions options) {
      return requireNonNull(solution, "The solution is null.")
          .inquiry(options, silentWatch(options));
    }

    @Override
    public @Nullable String requirement(Constraint constraint) {
      return constraint.requirement == null
          ? null
          : new Formula().condition(constraint.requirement);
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
      Walk.Sink sink =
          new Walk.Sink() {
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
      Walk.emit(expression, 1, sink, 0);
    }

    /** The objectives of variants would mean nothing to a listener. */
    private static Watch silentWatch(SolveOptions options) {
      return new Watch(requireNonNull(options, "The options are null.").withListener(unused -> {}));
    }
  }

  private final Model model;
  private final Compilation compilation;
  private final SolveOptions options;
  private final Watch watch;
  private final ImmutableList<Var> variables;

  ModelInquiry(Model model, Compilation compilation, SolveOptions options, Watch watch) {
    this.model = model;
    this.compilation = compilation;
    this.options = options;
    this.watch = watch;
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
  public Request request() {
    return new Callbacks(model, compilation, options, watch)
        .attachTo(Request.of(compilation.program()))
        .withMonitor(watch)
        .withIterationLimit(options.iterationLimit())
        .withNodeLimit(options.nodeLimit())
        .withThreads(options.threads())
        .withRelativeGap(options.relativeGap());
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
    return watch.reasonFor(result);
  }

  @Override
  public Solution solutionOf(LinearProgram variant, Result result, StopReason reason) {
    return new Solution(model, compilation.withProgram(variant), options, result, reason);
  }
}
