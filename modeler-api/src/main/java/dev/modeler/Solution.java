package dev.modeler;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableListMultimap.toImmutableListMultimap;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableTable;
import dev.modeler.internal.HiddenPrices;
import dev.modeler.internal.Text;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer of one solve: an immutable snapshot that outlives edits of its model.
 *
 * <p>An optimal plan with integers is proven to be {@linkplain #status() within a gap} of the best.
 *
 * <p>Values exist if the solution {@linkplain #hasPlan has a plan}; duals and reduced costs only if
 * it is optimal and the model is a linear or a quadratic program without integers. Asking for a
 * number that does not exist throws {@link NoSolutionException}. Asking about a variable or
 * constraint that was not in the model when it was solved throws {@link IllegalArgumentException}.
 *
 * <p>The solution of a {@linkplain Model#copy() copy} also answers for the variables, constraints,
 * expressions and families that the copy shares with its original or with other copies.
 *
 * <p>Any number of threads may read a solution, also while another edits or solves its model. It is
 * serialized without its model, with all of its {@link #evidence()} but a backend's own attachment.
 * In any JVM it then answers by name, and for the parts of the model that was solved and its
 * copies.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class Solution implements Serializable {
  /** How far from a whole number the check of a plan lets an integer be. */
  private static final double WHOLE = 1e-6;

  /** The simplex's last tolerance. A smaller value is what rounding left of a zero. */
  private static final double ZERO = 1e-9;

  /** It may be edited at any time, so only what never changes in it is read. */
  private final Model model;

  private final Compilation compilation;
  private final Result result;
  private final Status status;
  private final StopReason stopReason;
  private final long iterations;
  private final long elapsedNanos;
  private final SolveOptions options;
  private final @Nullable Point point;
  private final double @Nullable [] duals;

  Solution(
      Model model,
      Compilation compilation,
      SolveOptions options,
      Result result,
      StopReason stopReason,
      long elapsedNanos) {
    this.elapsedNanos = elapsedNanos;
    this.model = model;
    this.compilation = compilation;
    this.result = result;
    this.stopReason = stopReason;
    double[] values = result.values().orElse(null);
    status =
        switch (result.outcome()) {
          case OPTIMAL -> Status.OPTIMAL;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case STOPPED, FAILED, INFEASIBLE_OR_UNBOUNDED ->
              values != null ? Status.FEASIBLE : Status.UNKNOWN;
        };
    boolean hasPoint = status == Status.OPTIMAL || status == Status.FEASIBLE;
    point = hasPoint && values != null ? new Point(compilation, values) : null;
    duals = status == Status.OPTIMAL ? result.duals().orElse(null) : null;
    iterations = result.iterations();
    this.options = options;
  }

  /**
   * {@return what the solve established}
   *
   * <p>With integers, {@link Status#OPTIMAL} means that no plan is better by more than the
   * {@linkplain SolveOptions#withRelativeGap gap} that the options allow. By default that is 0.01%
   * of the whole objective, constant included: beside a constant of 30 million, the plan may be
   * 3,000 short of the best. {@link #bestBound} says how near this plan is proven to be, and a gap
   * of zero asks for the very best.
   */
  public Status status() {
    return status;
  }

  /**
   * {@return whether there are values to read} There are if the status is {@link Status#OPTIMAL} or
   * {@link Status#FEASIBLE}.
   */
  public boolean hasPlan() {
    return point != null;
  }

  /**
   * {@return the wall-clock time of the solve, compiling included} For a solution that a listener
   * or a lazy rule gets, it is the time so far. It is zero if the solution was read from a stream
   * that does not have it.
   */
  public Duration elapsed() {
    return Duration.ofNanos(elapsedNanos);
  }

  /** {@return why the solve ended} */
  public StopReason stopReason() {
    return stopReason;
  }

  /** {@return the number of iterations: pivots, and the steps of any other method} */
  public long iterations() {
    return iterations;
  }

  /** {@return the number of nodes in the search for integer values; zero if there was none} */
  public long nodes() {
    return result.nodes();
  }

  /**
   * {@return the objective that no plan can beat, as far as the solve has proved} It is infinite if
   * nothing is proved, and the objective itself at the optimum of a linear program.
   *
   * @throws NoSolutionException if the model is infeasible or unbounded
   */
  public double bestBound() {
    if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
      throw missing("bound");
    }
    double sign = compilation.program().sense() == Sense.MINIMIZE ? 1 : -1;
    double bound =
        result
            .bound()
            .orElse(status == Status.OPTIMAL ? objective() : sign * Double.NEGATIVE_INFINITY);
    return point != null && sign * (objective() - bound) <= objectiveNoise()
        ? objective()
        : bound + 0.0;
  }

  /** The rounding error of a bound, which would be an infinite gap beside an objective of zero. */
  private double objectiveNoise() {
    LinearProgram program = compilation.program();
    double size = Math.abs(program.offset());
    for (int column = 0; column < program.columnCount(); column++) {
      size += Math.abs(program.cost(column));
    }
    return 1e-14 * size;
  }

  /**
   * {@return the distance from the objective to the {@link #bestBound}, relative to the objective}
   */
  public double gap() {
    double distance = Math.abs(objective() - bestBound());
    return distance == 0 ? 0 : distance / Math.abs(objective());
  }

  /** {@return the value of the objective, its constant included} */
  public double objective() {
    return point().objective();
  }

  /**
   * {@return the value of a variable or of any expression}
   *
   * @param expression an expression of the model
   */
  public double value(Expr expression) {
    Var witness = requireNonNull(expression, "The expression is null.").witness();
    if (witness == null) {
      point();
      return Evaluation.ofConstant(expression);
    }
    Model owner = witness.model;
    int shared = sharedColumns(witness);
    Point values = point();
    if (expression instanceof Var) {
      return values.value(solvedColumn(owner, witness.column, shared));
    }
    // Not a lambda: the first one in a JVM costs more than a small solve.
    IntToDoubleFunction byColumn =
        new IntToDoubleFunction() {
          @Override
          public double applyAsDouble(int column) {
            return values.value(solvedColumn(owner, column, shared));
          }
        };
    long summaries =
        owner.equals(model)
            ? compilation.summaryCount
            : model.lineage().settledSummaries(owner.lineage());
    return new Evaluation(byColumn, summaries).of(expression);
  }

  /**
   * {@return the value of each variable of a family, in the order of its keys}
   *
   * @param <K> the type of the keys
   * @param family variables of the model
   */
  public <K> ImmutableMap<K, Double> values(VarMap<K> family) {
    return family.keys.toMap(member -> value(family.members.get(member)));
  }

  /**
   * {@return the value of each variable of a family}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family variables of the model
   */
  public <R, C> ImmutableTable<R, C, Double> values(VarTable<R, C> family) {
    return family.keys.toTable(member -> value(family.members.get(member)));
  }

  /**
   * {@return the value of an integer variable, or of any expression whose value is whole}
   *
   * @param expression an expression of the model
   * @throws IllegalArgumentException if the value is more than 1e-6 from a whole number, or beyond
   *     a {@code long}
   */
  public long wholeValue(Expr expression) {
    double value = value(expression);
    if (!(Math.abs(value - Math.rint(value)) <= WHOLE && Math.abs(value) < 0x1p63)) {
      throw new IllegalArgumentException(
          "'%s' is %s, which is no whole number that fits a long. Say integer() before the solve, or ask value(...)."
              .formatted(expression, Text.exact(value)));
    }
    return Math.round(value);
  }

  /**
   * {@return the {@linkplain #wholeValue whole value} of each variable of a family, in the order of
   * its keys}
   *
   * @param <K> the type of the keys
   * @param family variables of the model
   */
  public <K> ImmutableMap<K, Long> wholeValues(VarMap<K> family) {
    return family.keys.toMap(member -> wholeValue(family.members.get(member)));
  }

  /**
   * {@return the {@linkplain #wholeValue whole value} of each variable of a family}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family variables of the model
   */
  public <R, C> ImmutableTable<R, C, Long> wholeValues(VarTable<R, C> family) {
    return family.keys.toTable(member -> wholeValue(family.members.get(member)));
  }

  /**
   * {@return the keys whose variables are not zero, in their order} For binary variables, those are
   * the keys that were chosen. A value within 1e-9 of zero counts as zero.
   *
   * @param <K> the type of the keys
   * @param family variables of the model
   */
  public <K> ImmutableList<K> chosen(VarMap<K> family) {
    return nonZero(family.members).mapToObj(family.keys::get).collect(toImmutableList());
  }

  /**
   * {@return for each row key, the column keys that were {@linkplain #chosen(VarMap) chosen}, in
   * their order} Its {@code inverse()} gives the row keys for each column key.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family variables of the model
   */
  public <R, C> ImmutableListMultimap<R, C> chosen(VarTable<R, C> family) {
    return nonZero(family.members)
        .boxed()
        .collect(toImmutableListMultimap(family.keys::rowKey, family.keys::columnKey));
  }

  private IntStream nonZero(VarRange members) {
    point();
    return IntStream.range(0, members.size())
        .filter(member -> Math.abs(value(members.get(member))) > ZERO);
  }

  /** {@return the value of each variable by its name, in order of creation} */
  public ImmutableMap<String, Double> valuesByName() {
    return byName(compilation.variableCount, compilation.program()::columnName, point()::value);
  }

  /**
   * {@return how far a constraint is from its nearest bound; zero if it is binding or violated, and
   * infinite if its condition switches it off} For an {@code allDifferent}, {@code noOverlap} or
   * {@code cumulative} it is always 0, and does not say how much room is left.
   *
   * @param constraint a constraint of the model
   */
  public double slack(Constraint constraint) {
    return point().slack(solvedRow(constraint));
  }

  /**
   * {@return how far a {@linkplain Constraint#soft(double) soft} constraint is beyond its bound, in
   * either direction; zero if it holds, as a hard one always does}
   *
   * @param constraint a constraint of the model
   */
  public double violation(Constraint constraint) {
    return point().violation(solvedRow(constraint));
  }

  /**
   * {@return the {@linkplain #violation violation} of each constraint of a family}
   *
   * @param <K> the type of the keys
   * @param family constraints of the model
   */
  public <K> ImmutableMap<K, Double> violations(ConstraintMap<K> family) {
    return family.keys.toMap(member -> violation(family.members.get(member)));
  }

  /**
   * {@return the {@linkplain #violation violation} of each constraint of a family}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family constraints of the model
   */
  public <R, C> ImmutableTable<R, C, Double> violations(ConstraintTable<R, C> family) {
    return family.keys.toTable(member -> violation(family.members.get(member)));
  }

  /**
   * {@return the change of the objective per unit increase of a constraint's right-hand side, for
   * minimisation and maximisation alike} An {@code allDifferent}, {@code noOverlap} or {@code
   * cumulative} has no right-hand side, so its dual means nothing and is not the price of its
   * capacity.
   *
   * @param constraint a constraint of the model
   */
  public double dual(Constraint constraint) {
    // Adding zero turns −0.0 into 0.0.
    return existingDuals()[solvedRow(constraint)] + 0.0;
  }

  /**
   * {@return the {@linkplain #dual dual} of each constraint of a family, in the order of its keys}
   *
   * @param <K> the type of the keys
   * @param family constraints of the model
   */
  public <K> ImmutableMap<K, Double> duals(ConstraintMap<K> family) {
    return family.keys.toMap(member -> dual(family.members.get(member)));
  }

  /**
   * {@return the {@linkplain #dual dual} of each constraint of a family}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family constraints of the model
   */
  public <R, C> ImmutableTable<R, C, Double> duals(ConstraintTable<R, C> family) {
    return family.keys.toTable(member -> dual(family.members.get(member)));
  }

  /** {@return the {@linkplain #dual dual} of each constraint by its name, in order of creation} */
  public ImmutableMap<String, Double> dualsByName() {
    double[] byRow = existingDuals();
    LinearProgram program = compilation.program();
    return byName(program.rowCount(), program::rowName, row -> byRow[row] + 0.0);
  }

  /**
   * {@return the change of the objective per unit increase of the bound at which a variable stands;
   * zero if it stands at none}
   *
   * @param variable a variable of the model
   */
  public double reducedCost(Var variable) {
    int shared = sharedColumns(variable);
    existingDuals();
    return reducedCostOf(solvedColumn(variable.model, variable.column, shared));
  }

  /**
   * Solves the continuous program that is left when every integer variable keeps its value here,
   * and every other choice too: which conditional constraints hold, which semi-continuous variables
   * and members of sets are zero, and which piece of a non-convex function applies. Its duals price
   * small changes to this plan.
   *
   * <p>It solves the model as it was for this solution, with the same backend and lazy constraints,
   * and without limits. A lazy rule reads the model, so no thread may edit that meanwhile. A
   * solution that was read from a stream uses the default backend.
   *
   * @return the optimum of that program, with duals and reduced costs
   * @throws IllegalStateException if the solution had a lazy rule, and was read from a stream
   */
  public Solution solveWithIntegersFixed() {
    point();
    return Solving.around(model, compilation, options, result.values().orElseThrow());
  }

  /** {@return the program and the result behind this solution, for tools that explain it} */
  public Evidence evidence() {
    return new Evidence(this, compilation.program(), result);
  }

  /** {@return the status and a table of values, slacks and duals; cut short when large} */
  @Override
  public String toString() {
    String headline = Text.oneLine(model.name()) + ": " + verdict();
    if (point == null) {
      String hint = hint();
      return hint.isEmpty() ? headline : headline + "\n" + hint;
    }
    headline += ", objective " + Text.rounded(point.objective());
    if (result.bound().isPresent()
        && !Text.rounded(bestBound()).equals(Text.rounded(objective()))) {
      headline += ", bound " + Text.rounded(bestBound());
    }
    return SolutionTable.of(headline, this, duals, this::reducedCostOf);
  }

  Compilation compilation() {
    return compilation;
  }

  Start asStart() {
    point();
    double[] values = Arrays.copyOf(result.values().orElseThrow(), compilation.variableCount);
    return new Start.Whole(model.name(), model.lineage(), values);
  }

  void write(Encoder out) {
    StoredSolution.write(out, model, compilation, options, result, stopReason, elapsedNanos);
  }

  private static ImmutableMap<String, Double> byName(
      int count, IntFunction<String> name, IntToDoubleFunction number) {
    ImmutableMap.Builder<String, Double> map = ImmutableMap.builderWithExpectedSize(count);
    for (int index = 0; index < count; index++) {
      map.put(name.apply(index), number.applyAsDouble(index));
    }
    return map.buildOrThrow();
  }

  private double reducedCostOf(int column) {
    HiddenPrices hidden = result.attachment(HiddenPrices.class).orElse(null);
    return point()
        .reducedCost(column, existingDuals(), hidden == null ? 0 : hidden.byColumn().get(column));
  }

  private String verdict() {
    return stopReason == StopReason.COMPLETED ? status.name() : status + " (" + stopReason + ")";
  }

  Point point() {
    if (point == null) {
      throw missing("values");
    }
    return point;
  }

  double[] existingDuals() {
    if (duals == null) {
      throw missing("duals or reduced costs");
    }
    return duals;
  }

  /** The commonest causes of having no optimum. */
  private String hint() {
    if (status == Status.UNBOUNDED) {
      return "Look for a missing bound: a variable is free until it has a min().";
    }
    LinearProgram program = compilation.program();
    for (int column = 0;
        status == Status.INFEASIBLE && column < compilation.variableCount;
        column++) {
      if (program.columnLower(column) > program.columnUpper(column)) {
        return crossed("variable", program.columnName(column));
      }
    }
    for (int row = 0; status == Status.INFEASIBLE && row < program.rowCount(); row++) {
      if (program.rowLower(row) > program.rowUpper(row)) {
        return crossed("constraint", program.rowName(row));
      }
    }
    return "";
  }

  private static String crossed(String kind, String name) {
    return "The lower bound of %s '%s' is above its upper bound."
        .formatted(kind, Text.oneLine(name));
  }

  private NoSolutionException missing(String what) {
    String cure =
        switch (status) {
          case OPTIMAL ->
              "It has integer variables or non-convex choices. For the prices with those held as they are in this plan, ask solveWithIntegersFixed().";
          case UNBOUNDED -> hint() + " Direction.of(solution) names it.";
          case INFEASIBLE ->
              "Its constraints and bounds conflict, and Conflict.of(solution) says which. Check status() first. "
                  + hint();
          case FEASIBLE ->
              "The solve did not finish. For the prices with any integers held as they are in this plan, ask solveWithIntegersFixed().";
          case UNKNOWN -> "The solve did not finish. Check status() first.";
        };
    return new NoSolutionException(
        status,
        "Model '%s' has no %s: it is %s. %s"
            .formatted(model.name(), what, verdict(), cure.strip()));
  }

  CompiledModelAccess access(SolveOptions given, SolveMonitor monitor) {
    var rule = given.lazyConstraints() == null ? options.lazyConstraints() : null;
    return new CompiledModelAccess(
        model, compilation, rule == null ? given : given.withLazyConstraints(rule), monitor);
  }

  String modelName() {
    return model.name();
  }

  ImmutableList<Var> solvedVariables() {
    return compilation.columns().first(compilation.variableCount);
  }

  ImmutableList<Constraint> solvedConstraints() {
    return ImmutableList.copyOf(compilation.constraints());
  }

  boolean hasLazyConstraints() {
    return options.lazyConstraints() != null;
  }

  int solvedColumn(Var variable) {
    int shared = sharedColumns(variable);
    return solvedColumn(variable.model, variable.column, shared);
  }

  /** Returns the columns shared with a variable's model, after checking that it is among them. */
  private int sharedColumns(Var variable) {
    Model owner = requireNonNull(variable, "The variable is null.").model;
    int shared =
        owner.equals(model) ? Integer.MAX_VALUE : model.lineage().sharedColumns(owner.lineage());
    if (variable.column >= shared) {
      throw model.lineage().notShared("Variable", variable.name(), owner, model.name());
    }
    return shared;
  }

  private int solvedColumn(Model owner, int column, int shared) {
    if (column >= shared) {
      throw model
          .lineage()
          .notShared("Variable", owner.columns().variable(column).name(), owner, model.name());
    }
    if (column >= compilation.variableCount) {
      throw new IllegalArgumentException(
          "Variable '%s' was added after this solve. Solve the model again."
              .formatted(owner.columns().variable(column)));
    }
    return column;
  }

  int solvedRow(Constraint constraint) {
    Model owner = requireNonNull(constraint, "The constraint is null.").model;
    if (!owner.equals(model)
        && constraint.serial >= model.lineage().sharedSerials(owner.lineage())) {
      throw model.lineage().notShared("Constraint", constraint.name(), owner, model.name());
    }
    int row = Compilation.rowOf(constraint.serial, compilation.serials());
    if (row < 0) {
      throw new IllegalArgumentException(
          "Constraint '%s' was added after this solve or removed before it."
              .formatted(constraint.name()));
    }
    return row;
  }

  /** {@return the versioned form that is written in place of this} */
  @Serial
  private Object writeReplace() {
    return new SerialForm(this);
  }

  /**
   * Refuses a stream without that form.
   *
   * @param stream the stream
   * @throws InvalidObjectException always
   */
  @Serial
  private void readObject(ObjectInputStream stream) throws InvalidObjectException {
    SerialForm.refuseBypass();
  }
}
