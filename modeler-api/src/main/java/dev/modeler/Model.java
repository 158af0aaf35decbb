package dev.modeler;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An optimisation model: variables, constraints and an objective.
 *
 * <pre>{@code
 * Model model = Model.named("farm");
 * Var potatoes = model.var("potatoes").min(0);
 * Var grain = model.var("grain").min(0);
 * model.constraint("money", potatoes.times(10).plus(grain.times(20))).le(1100);
 * model.constraint("labour", potatoes.plus(grain.times(4))).le(160);
 * model.maximize(potatoes.times(40).plus(grain.times(120)));
 * Solution plan = model.solve();
 * }</pre>
 *
 * <p>A family has one member for each of the user's own keys, which compare by {@code equals}.
 * Members are named as in {@code ship[Berlin,Rome]}, with each key's {@code toString()}. A list or
 * a map entry shows its elements. A record without a {@code toString()} of its own shows its {@code
 * name} component or, lacking one, its components that are not floating-point numbers; if two keys
 * would then look alike, all components. In a named module this needs the record to be public in an
 * exported package, or in an open one. {@link Indices#withLabels} gives keys labels of your own.
 *
 * <p>A mistake throws at the call that made it and leaves the model as it was.
 *
 * <p>An edit, and {@link #solve}, need the model to themselves. While there is neither, any number
 * of threads may read it, {@link #copy} it, {@link #compile} it, serialize it and call {@link
 * #solveAsync}. Separate models, copies included, share nothing that changes.
 *
 * <p>A model that is read from a stream is a copy of the one that was written, and what one release
 * writes opens in every later one. A variable, constraint, expression or family takes its model
 * along, once for each stream. Only a family needs its keys to be serializable.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class Model implements Serializable {
  private final String name;
  private final CopyHistory lineage;
  private final Columns columns = new Columns();
  private final Names variableNames = new Names("variable");
  private final Rows rows = new Rows(this);
  private final WarmStart warmStart = new WarmStart();
  private Sense sense = Sense.MINIMIZE;
  private double offset;
  private int edits;
  private Map<Call, Double> objectiveCalls = Map.of();
  private @Nullable NameIndex nameIndex;
  private @Nullable Penalties penalties;

  /** Whether anything but plain rows was ever stated. Until then, compiling does not look. */
  private boolean declares;

  Model(String name, CopyHistory lineage) {
    this.lineage = lineage;
    this.name = name;
  }

  /**
   * {@return an empty model} Until it has an objective, any feasible point is optimal.
   *
   * @param name what to call it in messages
   */
  public static Model named(String name) {
    return new Model(Names.checkUsable(name), new CopyHistory());
  }

  /** {@return the name} */
  public String name() {
    return name;
  }

  /**
   * Adds a variable. It is free: say {@code .min(0)} if it must not be negative.
   *
   * @param name any text that no other variable has
   * @return the variable
   */
  public Var var(String name) {
    variableNames.claim(name);
    editColumns().append(this, 1, name);
    return columns.variable(columns.count() - 1);
  }

  /**
   * Adds a free variable for each key. Keys such as the arcs of a network make a sparse family.
   *
   * @param <K> the type of the keys
   * @param name the name of the family
   * @param keys distinct keys
   * @return the variables
   */
  public <K> VarMap<K> vars(String name, Iterable<K> keys) {
    Keys<K> family = new Keys<>(name, keys);
    return new VarMap<>(family, addVariables(family));
  }

  /**
   * Adds a free variable for each pair of a row key and a column key.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param rowKeys distinct keys
   * @param columnKeys distinct keys
   * @return the variables
   */
  public <R, C> VarTable<R, C> vars(String name, Iterable<R> rowKeys, Iterable<C> columnKeys) {
    Cells<R, C> family = new Cells<>(new Keys<>(name, rowKeys), new Keys<>(name, columnKeys), null);
    return new VarTable<>(family, addVariables(family));
  }

  /**
   * Adds a free variable for some pairs of a row key and a column key. Every pair is tested; where
   * that is too many, list the pairs and use {@link #vars(String, Iterable)}.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param rowKeys distinct keys
   * @param columnKeys distinct keys
   * @param exists whether a pair gets a variable
   * @return the variables
   */
  public <R, C> VarTable<R, C> vars(
      String name,
      Iterable<R> rowKeys,
      Iterable<C> columnKeys,
      BiPredicate<? super R, ? super C> exists) {
    Cells<R, C> family =
        new Cells<>(
            new Keys<>(name, rowKeys),
            new Keys<>(name, columnKeys),
            requireNonNull(exists, "The test for a pair is null."));
    return new VarTable<>(family, addVariables(family));
  }

  /**
   * Adds a free variable for each pair of keys that another table has.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param pairs the {@code keys()} of a table
   * @return the variables
   */
  public <R, C> VarTable<R, C> vars(String name, KeyPairs<R, C> pairs) {
    Cells<R, C> family = KeyPairs.cells(name, pairs);
    return new VarTable<>(family, addVariables(family));
  }

  /**
   * Starts a constraint without a name.
   *
   * @param left its left side
   * @return a draft to finish with a relation, such as {@code atMost} or {@code between}
   */
  public ConstraintDraft constraint(Expr left) {
    checkSide(left);
    return open(new ConstraintDraft(rows, null, left));
  }

  /**
   * Starts a constraint.
   *
   * @param name any text that no other constraint has
   * @param left its left side
   * @return a draft to finish with a relation, such as {@code atMost} or {@code between}
   */
  public ConstraintDraft constraint(String name, Expr left) {
    rows.checkFree(name);
    checkSide(left);
    return open(new ConstraintDraft(rows, name, left));
  }

  /** {@return the constraints, in order of creation} */
  public ImmutableList<Constraint> constraints() {
    return rows.list();
  }

  /**
   * Starts a constraint for each key.
   *
   * @param <K> the type of the keys
   * @param name the name of the family
   * @param keys distinct keys
   * @param left the left side for a key
   * @return a draft to finish with a relation, such as {@code atMost} or {@code between}
   */
  public <K> ConstraintMapDraft<K> constraints(
      String name, Iterable<K> keys, Function<? super K, ? extends Expr> left) {
    Keys<K> family = new Keys<>(name, keys);
    return new ConstraintMapDraft<>(
        family, draft(family, member -> left.apply(family.get(member))));
  }

  /**
   * Starts a constraint for each pair of a row key and a column key.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param rowKeys distinct keys
   * @param columnKeys distinct keys
   * @param left the left side for a pair
   * @return a draft to finish with a relation, such as {@code atMost} or {@code between}
   */
  public <R, C> ConstraintTableDraft<R, C> constraints(
      String name,
      Iterable<R> rowKeys,
      Iterable<C> columnKeys,
      BiFunction<? super R, ? super C, ? extends Expr> left) {
    return tableDraft(
        new Cells<R, C>(new Keys<>(name, rowKeys), new Keys<>(name, columnKeys), null), left);
  }

  /**
   * Starts a constraint for each pair of keys that another table has, such as a sparse one.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param pairs the {@code keys()} of a table
   * @param left the left side for a pair
   * @return a draft to finish with a relation, such as {@code atMost} or {@code between}
   */
  public <R, C> ConstraintTableDraft<R, C> constraints(
      String name, KeyPairs<R, C> pairs, BiFunction<? super R, ? super C, ? extends Expr> left) {
    return tableDraft(KeyPairs.cells(name, pairs), left);
  }

  /**
   * Adds a constraint, without a name, that a condition is true.
   *
   * @param condition a binary variable, or a condition made with {@link Logic}
   * @return the constraint
   */
  public Constraint require(Expr condition) {
    checkOwns(condition);
    return rows.claimAndAdd(rows.prepareRequirement(rows.spelledNumber(), condition));
  }

  /**
   * Adds a constraint that a condition is true.
   *
   * @param name any text that no other constraint has
   * @param condition a binary variable, or a condition made with {@link Logic}
   * @return the constraint
   */
  public Constraint require(String name, Expr condition) {
    rows.checkFree(name);
    checkOwns(condition);
    return rows.claimAndAdd(rows.prepareRequirement(name, condition));
  }

  /**
   * Adds a constraint for each key that a condition is true.
   *
   * @param <K> the type of the keys
   * @param name the name of the family
   * @param keys distinct keys
   * @param condition the condition for a key
   * @return the constraints
   */
  public <K> ConstraintMap<K> require(
      String name, Iterable<K> keys, Function<? super K, ? extends Expr> condition) {
    return constraints(name, keys, condition).require();
  }

  /**
   * Adds a constraint for each pair of a row key and a column key that a condition is true.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param rowKeys distinct keys
   * @param columnKeys distinct keys
   * @param condition the condition for a pair
   * @return the constraints
   */
  public <R, C> ConstraintTable<R, C> require(
      String name,
      Iterable<R> rowKeys,
      Iterable<C> columnKeys,
      BiFunction<? super R, ? super C, ? extends Expr> condition) {
    return constraints(name, rowKeys, columnKeys, condition).require();
  }

  /**
   * Adds a constraint for each pair of keys that another table has, that a condition is true.
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param name the name of the family
   * @param pairs the {@code keys()} of a table
   * @param condition the condition for a pair
   * @return the constraints
   */
  public <R, C> ConstraintTable<R, C> require(
      String name,
      KeyPairs<R, C> pairs,
      BiFunction<? super R, ? super C, ? extends Expr> condition) {
    return constraints(name, pairs, condition).require();
  }

  /**
   * Adds a special ordered set of type 1: at most one of some variables is not zero.
   *
   * @param name any text that no other constraint has
   * @param members distinct variables
   * @return the constraint, which can be removed but not changed
   */
  public Constraint sos1(String name, Iterable<Var> members) {
    rows.checkFree(name);
    return rows.claimAndAdd(rows.prepareOrderedSet(name, members, 1));
  }

  /**
   * Adds a special ordered set of type 2: at most two of some variables are not zero, and those two
   * are neighbours.
   *
   * @param name any text that no other constraint has
   * @param members distinct variables in their order
   * @return the constraint, which can be removed but not changed
   */
  public Constraint sos2(String name, Iterable<Var> members) {
    rows.checkFree(name);
    return rows.claimAndAdd(rows.prepareOrderedSet(name, members, 2));
  }

  /**
   * Adds a constraint that no two of some whole numbers are equal.
   *
   * @param name any text that no other constraint has
   * @param values integer variables, or expressions of them with whole factors
   * @return the constraint, which can be removed but not changed
   */
  public Constraint allDifferent(String name, Iterable<? extends Expr> values) {
    return Resources.allDifferent(this, name, values);
  }

  /**
   * Adds a constraint that no two keys have the same whole number.
   *
   * @param <K> the type of the keys
   * @param name any text that no other constraint has
   * @param keys distinct keys
   * @param value for each key, an integer variable or an expression of them with whole factors
   * @return the constraint, which can be removed but not changed
   */
  public <K> Constraint allDifferent(
      String name, Iterable<K> keys, Function<? super K, ? extends Expr> value) {
    return Resources.allDifferent(this, name, keys, value);
  }

  /**
   * Adds a constraint that some tasks run one at a time, as on a machine. A task may start at the
   * moment at which another ends, and one that lasts no time is in nobody's way.
   *
   * <pre>{@code
   * model.noOverlap("saw", jobs, start::get, Job::minutes);
   * }</pre>
   *
   * @param <K> the type of the tasks
   * @param name any text that no other constraint has
   * @param tasks distinct keys
   * @param start when a task starts, whole or not
   * @param duration how long a task lasts: zero or more
   * @return the constraint, which can be removed but not changed
   */
  public <K> Constraint noOverlap(
      String name,
      Iterable<K> tasks,
      Function<? super K, ? extends Expr> start,
      ToDoubleFunction<? super K> duration) {
    return Resources.tasks(this, name, tasks, start, duration, null, 1, null);
  }

  /**
   * Adds a constraint that those of some tasks that take place run one at a time, as when each task
   * chooses one of several machines.
   *
   * @param <K> the type of the tasks
   * @param name any text that no other constraint has
   * @param tasks distinct keys
   * @param start when a task starts, whole or not
   * @param duration how long a task lasts: zero or more
   * @param present the condition under which a task takes place
   * @return the constraint, which can be removed but not changed
   */
  public <K> Constraint noOverlap(
      String name,
      Iterable<K> tasks,
      Function<? super K, ? extends Expr> start,
      ToDoubleFunction<? super K> duration,
      Function<? super K, ? extends Expr> present) {
    requireNonNull(present, "The condition for a task is null.");
    return Resources.tasks(this, name, tasks, start, duration, null, 1, present);
  }

  /**
   * Adds a constraint that the tasks that run at any one time need no more of a resource than there
   * is, as with a crew. A task holds its share from its start, and frees it at its end.
   *
   * <pre>{@code
   * model.cumulative("crew", jobs, start::get, Job::days, Job::workers, 12);
   * }</pre>
   *
   * @param <K> the type of the tasks
   * @param name any text that no other constraint has
   * @param tasks distinct keys
   * @param start when a task starts, whole or not
   * @param duration how long a task lasts: zero or more
   * @param demand how much of the resource a task uses while it lasts: zero or more
   * @param capacity how much the tasks may use at any one time
   * @return the constraint, which can be removed but not changed
   */
  public <K> Constraint cumulative(
      String name,
      Iterable<K> tasks,
      Function<? super K, ? extends Expr> start,
      ToDoubleFunction<? super K> duration,
      ToDoubleFunction<? super K> demand,
      double capacity) {
    requireNonNull(demand, "The demand of a task is null.");
    return Resources.tasks(this, name, tasks, start, duration, demand, capacity, null);
  }

  /**
   * Adds a constraint that those of some tasks that take place never need more of a resource than
   * there is.
   *
   * @param <K> the type of the tasks
   * @param name any text that no other constraint has
   * @param tasks distinct keys
   * @param start when a task starts, whole or not
   * @param duration how long a task lasts: zero or more
   * @param demand how much of the resource a task uses while it lasts: zero or more
   * @param capacity how much the tasks may use at any one time
   * @param present the condition under which a task takes place
   * @return the constraint, which can be removed but not changed
   */
  public <K> Constraint cumulative(
      String name,
      Iterable<K> tasks,
      Function<? super K, ? extends Expr> start,
      ToDoubleFunction<? super K> duration,
      ToDoubleFunction<? super K> demand,
      double capacity,
      Function<? super K, ? extends Expr> present) {
    requireNonNull(demand, "The demand of a task is null.");
    requireNonNull(present, "The condition for a task is null.");
    return Resources.tasks(this, name, tasks, start, duration, demand, capacity, present);
  }

  /**
   * {@return the variable with a name} It serves a model read from a file.
   *
   * @param name the whole name, such as {@code ship[Berlin,Rome]}
   * @throws IllegalArgumentException if there is none
   */
  public Var variableNamed(String name) {
    return nameIndex().variable(name);
  }

  /**
   * {@return the constraint with a name} It serves a model read from a file.
   *
   * @param name the whole name, such as {@code supply[Berlin]}
   * @throws IllegalArgumentException if there is none
   */
  public Constraint constraintNamed(String name) {
    return nameIndex().constraint(name);
  }

  /** {@return the variables, in order of creation} */
  public ImmutableList<Var> variables() {
    return columns.list();
  }

  /**
   * Sets the objective to make as small as possible, replacing any earlier one. The {@link
   * #penalty} of soft constraints is added.
   *
   * @param objective an expression of this model; if it is quadratic, a convex one
   */
  public void minimize(Expr objective) {
    setObjective(Sense.MINIMIZE, objective);
  }

  /**
   * Sets the objective to make as large as possible, replacing any earlier one. The {@link
   * #penalty} of soft constraints is subtracted.
   *
   * @param objective an expression of this model; if it is quadratic, a concave one
   */
  public void maximize(Expr objective) {
    setObjective(Sense.MAXIMIZE, objective);
  }

  /**
   * {@return the objective as it is now; zero if none was set} Its value in a plan is {@link
   * Solution#objective}, so it includes the {@link #penalty} of soft constraints. Take that out
   * before you pass it to {@code minimize} or {@code maximize}, which count the penalty themselves.
   */
  public Expr objective() {
    Sum.Collector sum = new Sum.Collector(List.of());
    for (int column = 0; column < columns.count(); column++) {
      if (columns.cost(column) != 0) {
        sum.add(columns.variable(column).times(columns.cost(column)));
      }
    }
    objectiveCalls.forEach((call, factor) -> sum.add(call.times(factor)));
    return offset == 0 ? sum.finish() : sum.finish().plus(offset);
  }

  /**
   * {@return one variable's coefficient in the objective} Functions, products and squares do not
   * count, nor do the linear parts inside them: in {@code square(x.minus(3)).plus(x)}, the
   * coefficient of x is 1 and not −5.
   *
   * @param variable a variable of this model
   */
  public double objectiveCoefficient(Var variable) {
    checkOwns(variable);
    return columns.cost(variable.column);
  }

  /**
   * Replaces one variable's coefficient in the objective, in constant time. Functions, products and
   * squares stay as they are, with the linear parts inside them: a coefficient of 0 for x turns
   * {@code square(x.minus(3)).plus(x)} into {@code square(x.minus(3))}.
   *
   * @param variable a variable of this model
   * @param coefficient a finite number
   */
  public void setObjectiveCoefficient(Var variable, double coefficient) {
    checkOwns(variable);
    Numbers.finite(coefficient, "The coefficient of", variable);
    editColumns().setCost(variable.column, coefficient);
  }

  /**
   * Removes a constraint and frees its name. Earlier solutions still know it.
   *
   * @param constraint a constraint of this model
   */
  public void remove(Constraint constraint) {
    checkOwns(constraint);
    rows.remove(constraint);
    if (penalties != null) {
      penalties.noteRemoval(constraint);
    }
  }

  /**
   * {@return what the {@linkplain Constraint#soft(double) soft} constraints cost at their present
   * penalties} The objective includes it: added when minimising, and subtracted when maximising.
   */
  public Expr penalty() {
    return penalties == null ? Expr.constant(0) : penalties.total();
  }

  /**
   * Copies the model with its warm start, in linear time. An edit of one leaves the other alone.
   * Edit the copy through {@code counterpart}; its solutions can be read with the original's parts.
   *
   * <pre>{@code
   * Model whatIf = base.copy();
   * whatIf.counterpart(demand.get(rome)).setRhs(25);
   * whatIf.solve().values(ship);
   * }</pre>
   *
   * @return the copy
   * @throws IllegalStateException if a constraint is unfinished
   */
  public Model copy() {
    return Copying.copy(this);
  }

  /**
   * {@return this model's version of a variable} The other model may be this one's original, its
   * copy, or any that is linked to it by copying or serialization.
   *
   * @param variable a variable that was there when the models parted
   */
  public Var counterpart(Var variable) {
    return Copying.variable(this, variable);
  }

  /**
   * {@return an expression over the {@linkplain #counterpart(Var) counterparts} of its variables}
   *
   * @param expression an expression of variables that were there when the models parted
   */
  public Expr counterpart(Expr expression) {
    return Copying.expression(this, expression);
  }

  /**
   * {@return this model's version of a constraint, as for {@linkplain #counterpart(Var) a
   * variable}}
   *
   * @param constraint a constraint that was there when the models parted, and that this still has
   */
  public Constraint counterpart(Constraint constraint) {
    return Copying.constraint(this, constraint);
  }

  /**
   * {@return the {@linkplain #counterpart(Var) counterparts} of a family, under the same keys}
   *
   * @param <K> the type of the keys
   * @param family a family that was there when the models parted
   */
  public <K> VarMap<K> counterpart(VarMap<K> family) {
    return new VarMap<>(family.keys, Copying.variables(this, family.members));
  }

  /**
   * {@return the {@linkplain #counterpart(Var) counterparts} of a family, under the same keys}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family a family that was there when the models parted
   */
  public <R, C> VarTable<R, C> counterpart(VarTable<R, C> family) {
    return new VarTable<>(family.keys, Copying.variables(this, family.members));
  }

  /**
   * {@return the {@linkplain #counterpart(Constraint) counterparts} of a family, under the same
   * keys}
   *
   * @param <K> the type of the keys
   * @param family a family that was there when the models parted
   */
  public <K> ConstraintMap<K> counterpart(ConstraintMap<K> family) {
    return new ConstraintMap<>(family.keys, Copying.constraints(this, family.members));
  }

  /**
   * {@return the {@linkplain #counterpart(Constraint) counterparts} of a family, under the same
   * keys}
   *
   * @param <R> the type of the row keys
   * @param <C> the type of the column keys
   * @param family a family that was there when the models parted
   */
  public <R, C> ConstraintTable<R, C> counterpart(ConstraintTable<R, C> family) {
    return new ConstraintTable<>(family.keys, Copying.constraints(this, family.members));
  }

  /** {@return the answer with the {@linkplain SolveOptions#defaults() default options}} */
  public Solution solve() {
    return solve(SolveOptions.defaults());
  }

  /**
   * Solves the model as it is now. After an edit, the solve continues from the last basis, or an
   * integer search from the last plan.
   *
   * @param options the limits and the backend
   * @return the answer, which later edits leave alone
   * @throws IllegalStateException if a constraint is unfinished, or modeler-core is missing
   * @throws UnsupportedOperationException if the model is beyond the backend, or a quadratic
   *     objective bends the wrong way
   */
  public Solution solve(SolveOptions options) {
    return Solving.run(this, requireNonNull(options, "The options are null."), null);
  }

  /**
   * Solves a {@link #copy} of the model as it is now on an executor. The model may be edited at
   * once, and keeps the warm start that it had. A time limit counts from when the task starts.
   *
   * <p>Completing the future in any way, as {@code cancel} and {@code orTimeout} do, stops the
   * solver, or keeps it from starting. A stage that depends on the future cannot do that.
   *
   * @param options the limits and the backend
   * @param executor where to solve, and where listeners are called
   * @return the answer, to be read with this model's variables, or whatever {@link #solve} throws
   * @throws IllegalStateException if a constraint is unfinished
   * @throws java.util.concurrent.RejectedExecutionException if the executor refuses the task
   */
  public CompletableFuture<Solution> solveAsync(SolveOptions options, Executor executor) {
    return AsyncSolving.start(this, options, executor);
  }

  /**
   * Compiles the model as it is now, in time linear in its size. Solving does this by itself.
   *
   * @return a program whose columns are {@link #variables()} and whose rows are {@link
   *     #constraints()}, in that order. After the variables comes a column for each function in use
   *     and for each sum that is a factor in the objective, and all that is not a plain row is
   *     among its {@linkplain LinearProgram#declarations() declarations}.
   * @throws IllegalStateException if a constraint is unfinished
   */
  public LinearProgram compile() {
    return Compilation.of(this).program();
  }

  /** {@return the model as algebra; cut short when large} */
  @Override
  public String toString() {
    return Algebra.of(this);
  }

  CopyHistory lineage() {
    return lineage;
  }

  Names variableNames() {
    return variableNames;
  }

  WarmStart warmStart() {
    return warmStart;
  }

  boolean hasPenalties() {
    return penalties != null;
  }

  Penalties penalties() {
    if (penalties == null) {
      penalties = new Penalties(this);
    }
    return penalties;
  }

  Columns columns() {
    return columns;
  }

  Columns editColumns() {
    noteEdit();
    return columns;
  }

  Rows rows() {
    return rows;
  }

  Sense sense() {
    return sense;
  }

  double offset() {
    return offset;
  }

  Map<Call, Double> objectiveCalls() {
    return objectiveCalls;
  }

  boolean declares() {
    return declares;
  }

  void noteDeclaration() {
    declares = true;
  }

  int edits() {
    return edits;
  }

  void noteEdit() {
    edits++;
    warmStart.noteEdit();
  }

  void checkOwns(Expr expression) {
    Var witness = requireNonNull(expression, "The expression is null.").witness();
    if (witness != null && !equals(witness.model)) {
      throw lineage.foreign("Variable", witness.name(), witness.model, name);
    }
  }

  /** Checks a side of a constraint. A model without products does not load their class. */
  void checkSide(Expr side) {
    checkOwns(side);
    if (Composite.hasProducts(side)) {
      Multiplication.checkSide(side);
    }
  }

  void checkOwns(Constraint constraint) {
    if (!equals(requireNonNull(constraint, "The constraint is null.").model)) {
      throw lineage.foreign("Constraint", constraint.name(), constraint.model, name);
    }
  }

  /** Catches coefficients that overflowed as finite factors were multiplied and added. */
  void checkFinite(int column, double coefficient) {
    if (!Numbers.isFinite(coefficient)) {
      throw new IllegalArgumentException(
          "The coefficient of '%s' overflows. Use smaller factors or larger units."
              .formatted(columns.variable(column)));
    }
  }

  private synchronized NameIndex nameIndex() {
    if (nameIndex == null) {
      nameIndex = new NameIndex(this);
    }
    return nameIndex;
  }

  VarRange addVariables(Family family) {
    variableNames.claim(family);
    VarRange members = new VarRange(this, columns.count(), family);
    editColumns().append(this, family.size(), members);
    return members;
  }

  private FamilyDraft draft(Family family, IntFunction<Expr> left) {
    return open(new FamilyDraft(this, family, left));
  }

  private <R, C> ConstraintTableDraft<R, C> tableDraft(
      Cells<R, C> family, BiFunction<? super R, ? super C, ? extends Expr> left) {
    return new ConstraintTableDraft<>(
        family,
        draft(family, member -> left.apply(family.rowKey(member), family.columnKey(member))));
  }

  private <T> T open(T draft) {
    rows.open(draft);
    return draft;
  }

  private void setObjective(Sense newSense, Expr objective) {
    checkOwns(objective);
    Objective sum = new Objective(columns.count());
    TermTraversal.emit(objective, 1, sum, TermTraversal.ALL_SUMMARIES);
    for (int column = 0; column < sum.costs.length; column++) {
      checkFinite(column, sum.costs[column]);
    }
    if (sum.calls != null) {
      Call.checkFinite(sum.calls);
      rows.addUpArguments(sum.calls.keySet());
    }
    double constant = Numbers.finite(sum.constant, "The constant in the objective", null);
    restoreObjective(newSense, constant, sum.calls != null ? sum.calls : Map.of());
    editColumns().replaceCosts(sum.costs);
    if (penalties != null) {
      penalties.noteNewObjective();
    }
  }

  /** Sets all of the objective but the costs of the columns. */
  void restoreObjective(Sense newSense, double constant, Map<Call, Double> calls) {
    sense = newSense;
    offset = constant;
    objectiveCalls = calls;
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
