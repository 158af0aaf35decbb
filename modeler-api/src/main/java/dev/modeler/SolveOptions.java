package dev.modeler;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Text;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a model. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>Options can be serialized if their backend, cancellation, listeners and lazy rule can. If one
 * cannot, {@link java.io.NotSerializableException} names it.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
public final class SolveOptions implements Serializable {
  private static final SolveOptions DEFAULTS = new SolveOptions(new Values());

  /** Never changed after construction; the final field publishes it safely. */
  private final Values values;

  private static final class Values {
    long timeLimitNanos = Long.MAX_VALUE;
    long iterationLimit = Long.MAX_VALUE;
    long nodeLimit = Long.MAX_VALUE;
    int threads = 1;
    long seed;
    double relativeGap = 1e-4;
    boolean relativeGapGiven;
    double absoluteGap;
    double target = Double.NaN;
    long stallLimitNanos = Long.MAX_VALUE;
    boolean presolve = true;
    boolean warmStart = true;
    @Nullable Backend backend;
    @Nullable BooleanSupplier cancellation;
    @Nullable Consumer<? super Progress> listener;
    @Nullable Consumer<? super Solution> solutionListener;
    @Nullable BiConsumer<? super Solution, ? super LazyConstraints> lazyConstraints;
    @Nullable Start start;
  }

  private SolveOptions(Values values) {
    this.values = values;
  }

  /** {@return no limits, one thread, a method that suits the model, presolve and warm starts} */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with a limit on the elapsed time of a solve}
   *
   * @param limit zero or more
   */
  public SolveOptions withTimeLimit(Duration limit) {
    requireNonNull(limit, "The time limit is null.");
    checkArgument(!limit.isNegative(), "The time limit is %s. Use zero or more.", limit);
    Values changed = copy();
    changed.timeLimitNanos = TimeUnit.NANOSECONDS.convert(limit);
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a limit on iterations} Unlike a time limit, it stops every run at
   * the same place.
   *
   * @param limit zero or more
   */
  public SolveOptions withIterationLimit(long limit) {
    checkArgument(limit >= 0, "The iteration limit is %s. Use zero or more.", limit);
    Values changed = copy();
    changed.iterationLimit = limit;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a limit on the nodes of the search for integer values} Unlike a
   * time limit, it stops every run at the same place.
   *
   * @param limit zero or more
   */
  public SolveOptions withNodeLimit(long limit) {
    checkArgument(limit >= 0, "The node limit is %s. Use zero or more.", limit);
    Values changed = copy();
    changed.nodeLimit = limit;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with the most threads that a solve may use} The answer does not depend
   * on their timing, and they have ended when the solve returns.
   *
   * @param threads one or more, the calling thread included
   */
  public SolveOptions withThreads(int threads) {
    checkArgument(threads >= 1, "The number of threads is %s. Use one or more.", threads);
    Values changed = copy();
    changed.threads = threads;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with another seed for the solver's random choices} The same seed gives
   * the same answer. Another takes another path, so it may take more or less time, and end at
   * another of several equally good plans.
   *
   * @param seed any number; 0 by default
   */
  public SolveOptions withSeed(long seed) {
    Values changed = copy();
    changed.seed = seed;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with another algorithm}
   *
   * @param backend the backend, to whose form the model is reduced
   */
  public SolveOptions withBackend(Backend backend) {
    Values changed = copy();
    changed.backend = requireNonNull(backend, "The backend is null.");
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with the relative distance from the best bound at which an integer model
   * counts as solved} A continuous model is always solved to its optimum.
   *
   * @param gap zero or more; 1e-4 by default, but zero for a list of the best plans
   */
  public SolveOptions withRelativeGap(double gap) {
    checkArgument(
        gap >= 0 && Double.isFinite(gap), "The relative gap is %s. Use zero or more.", gap);
    Values changed = copy();
    changed.relativeGap = gap;
    changed.relativeGapGiven = true;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with the distance from the best bound at which an integer model counts
   * as solved} The search ends as {@link Status#OPTIMAL} once this or the {@linkplain
   * #withRelativeGap relative gap} is met. Continuous models and the analyses ignore it.
   *
   * @param gap zero or more, in the objective's units; 0 by default
   */
  public SolveOptions withAbsoluteGap(double gap) {
    checkArgument(
        gap >= 0 && Double.isFinite(gap),
        "The absolute gap is %s. Use a finite number, zero or more.",
        gap);
    Values changed = copy();
    changed.absoluteGap = gap;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with an objective that is good enough for an integer model} The search
   * stops once a plan is at least this good, at the same place in every run. It ends as {@link
   * Status#FEASIBLE} with {@link StopReason#TARGET_REACHED}, unless that plan is already known to
   * be optimal. A target that no plan meets does not stop it. Continuous models and the analyses
   * ignore it.
   *
   * @param target a finite number: the most when minimising, and the least when maximising
   */
  public SolveOptions withObjectiveTarget(double target) {
    checkArgument(
        Double.isFinite(target), "The objective target is %s. Use a finite number.", target);
    Values changed = copy();
    changed.target = target;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a limit on the time that an integer search goes on without a better
   * plan} The clock starts at the first plan, which may be the start, and again at each better one.
   * So this never stops a search that has no plan; a {@linkplain #withTimeLimit time limit} does.
   * The solve ends as {@link Status#FEASIBLE} with {@link StopReason#STALL_LIMIT}. Continuous
   * models and the analyses ignore it.
   *
   * @param limit zero or more; zero stops at the first plan
   */
  public SolveOptions withStallLimit(Duration limit) {
    requireNonNull(limit, "The stall limit is null.");
    checkArgument(!limit.isNegative(), "The stall limit is %s. Use zero or more.", limit);
    Values changed = copy();
    changed.stallLimitNanos = TimeUnit.NANOSECONDS.convert(limit);
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with presolve on or off} Presolve shrinks a model before a cold solve.
   *
   * @param presolve true by default
   */
  public SolveOptions withPresolve(boolean presolve) {
    Values changed = copy();
    changed.presolve = presolve;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with warm starts on or off} After an edit, a linear program starts from
   * its last basis. An integer search starts from its last plan, unless it is given a {@linkplain
   * #withStart(Map) start}.
   *
   * @param warmStart false to ignore the model's earlier solves; true by default
   */
  public SolveOptions withWarmStart(boolean warmStart) {
    Values changed = copy();
    changed.warmStart = warmStart;
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a way to cancel a running solve}
   *
   * @param cancelled true once the solve should stop, such as {@code flag::get} for an {@code
   *     AtomicBoolean}; asked often and from any of the solve's threads
   */
  public SolveOptions withCancellation(BooleanSupplier cancelled) {
    Values changed = copy();
    changed.cancellation = requireNonNull(cancelled, "The cancellation is null.");
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a listener for progress}
   *
   * @param listener called on the thread that solves, at most ten times a second; what it throws
   *     ends the solve and reaches the caller
   */
  public SolveOptions withListener(Consumer<? super Progress> listener) {
    Values changed = copy();
    changed.listener = requireNonNull(listener, "The listener is null.");
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a listener for each better solution}
   *
   * @param listener called on the thread that solves, with a checked solution that it may keep, and
   *     last with the best; what it throws ends the solve and reaches the caller
   */
  public SolveOptions withSolutionListener(Consumer<? super Solution> listener) {
    Values changed = copy();
    changed.solutionListener = requireNonNull(listener, "The listener is null.");
    return new SolveOptions(changed);
  }

  /**
   * {@return these options with a plan for the search for integer values to start from} A feasible
   * plan is the first solution, a partial one is completed if a short search can, and an infeasible
   * one is repaired around the constraints that it breaks. A native backend may ignore an
   * infeasible one.
   *
   * @param start finite values for some or all variables of the model
   */
  public SolveOptions withStart(Map<Var, ? extends Number> start) {
    Map<Var, Double> checked = new LinkedHashMap<>();
    start.forEach(
        (variable, value) -> {
          requireNonNull(variable, "A variable of the start is null. Leave it out.");
          requireNonNull(
              value, () -> "The start value of '" + variable + "' is null. Leave it out.");
          checked.put(
              variable, Numbers.finite(value.doubleValue(), "The start value of", variable));
        });
    return startingFrom(new Start.Listed(checked));
  }

  /**
   * {@return these options with an earlier solution as the {@linkplain #withStart(Map) start}}
   *
   * @param start a solution of the same model or of a copy, from before an edit or not
   * @throws NoSolutionException if it has no values
   */
  public SolveOptions withStart(Solution start) {
    return startingFrom(start.asStart());
  }

  /**
   * These options with constraints that are too many to list. The rule sees each candidate before
   * it counts as a solution, and rejects it by stating constraints that it breaks. The objective
   * must be bounded without them.
   *
   * <pre>{@code
   * options.withLazyConstraints((candidate, lazy) -> {
   *   for (Set<Town> loop : shortLoops(candidate)) {
   *     lazy.constraint(sum(roadsLeaving(loop))).ge(2);
   *   }
   * });
   * }</pre>
   *
   * @param rule called on the thread that solves, perhaps more than once for a point; it must not
   *     edit the model, and what it throws ends the solve and reaches the caller
   * @return the changed options
   */
  public SolveOptions withLazyConstraints(
      BiConsumer<? super Solution, ? super LazyConstraints> rule) {
    Values changed = copy();
    changed.lazyConstraints = requireNonNull(rule, "The rule is null.");
    return new SolveOptions(changed);
  }

  /** {@return the limit on the elapsed time of a solve, if there is one} */
  public Optional<Duration> timeLimit() {
    return values.timeLimitNanos == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(values.timeLimitNanos));
  }

  /** {@return what differs from the defaults, such as {@code SolveOptions[time limit 1.5 s]}} */
  @Override
  public String toString() {
    Values usual = DEFAULTS.values;
    StringJoiner text = new StringJoiner(", ", "SolveOptions[", "]");
    text.setEmptyValue("SolveOptions[defaults]");
    BiConsumer<Boolean, String> mention =
        (differs, words) -> {
          if (differs) {
            text.add(words);
          }
        };
    mention.accept(
        timeLimit().isPresent(), "time limit " + Text.exact(values.timeLimitNanos / 1e9) + " s");
    mention.accept(
        values.iterationLimit != usual.iterationLimit, "iteration limit " + values.iterationLimit);
    mention.accept(values.nodeLimit != usual.nodeLimit, "node limit " + values.nodeLimit);
    mention.accept(values.threads != usual.threads, values.threads + " threads");
    mention.accept(
        values.relativeGap != usual.relativeGap, "relative gap " + Text.exact(values.relativeGap));
    mention.accept(values.absoluteGap != 0, "absolute gap " + Text.exact(values.absoluteGap));
    if (!Double.isNaN(values.target)) {
      text.add("objective target " + Text.exact(values.target));
    }
    mention.accept(
        values.stallLimitNanos != usual.stallLimitNanos,
        "stall limit " + Text.exact(values.stallLimitNanos / 1e9) + " s");
    mention.accept(values.seed != usual.seed, "seed " + values.seed);
    mention.accept(!values.presolve, "no presolve");
    mention.accept(!values.warmStart, "no warm start");
    if (values.backend != null) {
      text.add("backend " + values.backend.name());
    }
    mention.accept(values.cancellation != null, "cancellation");
    mention.accept(values.listener != null, "listener");
    mention.accept(values.solutionListener != null, "solution listener");
    mention.accept(values.lazyConstraints != null, "lazy constraints");
    mention.accept(values.start != null, "start");
    return text.toString();
  }

  SolveOptions startingFrom(Start start) {
    Values changed = copy();
    changed.start = start;
    return new SolveOptions(changed);
  }

  /** What decides the answer, without what belongs to one run. */
  SolveOptions withoutLimitsOrListeners() {
    Values kept = new Values();
    kept.backend = values.backend;
    kept.seed = values.seed;
    kept.presolve = values.presolve;
    kept.lazyConstraints = values.lazyConstraints;
    return new SolveOptions(kept);
  }

  SolveOptions withoutTarget() {
    Values changed = copy();
    changed.target = Double.NaN;
    return new SolveOptions(changed);
  }

  double absoluteGap() {
    return values.absoluteGap;
  }

  /** NaN for none. */
  double target() {
    return values.target;
  }

  long stallLimitNanos() {
    return values.stallLimitNanos;
  }

  long nodeLimit() {
    return values.nodeLimit;
  }

  @Nullable Consumer<? super Solution> solutionListener() {
    return values.solutionListener;
  }

  @Nullable BiConsumer<? super Solution, ? super LazyConstraints> lazyConstraints() {
    return values.lazyConstraints;
  }

  @Nullable Start start() {
    return values.start;
  }

  long timeLimitNanos() {
    return values.timeLimitNanos;
  }

  long iterationLimit() {
    return values.iterationLimit;
  }

  int threads() {
    return values.threads;
  }

  long seed() {
    return values.seed;
  }

  /** A request with the numbers of these options that hold for any objective, as in an analysis. */
  Request requestFor(LinearProgram program) {
    return Request.of(program)
        .withIterationLimit(values.iterationLimit)
        .withNodeLimit(values.nodeLimit)
        .withThreads(values.threads)
        .withRelativeGap(values.relativeGap)
        .withSeed(values.seed);
  }

  double relativeGap() {
    return values.relativeGap;
  }

  boolean isRelativeGapGiven() {
    return values.relativeGapGiven;
  }

  boolean presolve() {
    return values.presolve;
  }

  boolean warmStart() {
    return values.warmStart;
  }

  @Nullable Backend backend() {
    return values.backend;
  }

  @Nullable BooleanSupplier cancellation() {
    return values.cancellation;
  }

  @Nullable Consumer<? super Progress> listener() {
    return values.listener;
  }

  private Values copy() {
    Values copy = new Values();
    copy.timeLimitNanos = values.timeLimitNanos;
    copy.iterationLimit = values.iterationLimit;
    copy.threads = values.threads;
    copy.seed = values.seed;
    copy.relativeGap = values.relativeGap;
    copy.relativeGapGiven = values.relativeGapGiven;
    copy.absoluteGap = values.absoluteGap;
    copy.target = values.target;
    copy.stallLimitNanos = values.stallLimitNanos;
    copy.presolve = values.presolve;
    copy.warmStart = values.warmStart;
    copy.backend = values.backend;
    copy.cancellation = values.cancellation;
    copy.listener = values.listener;
    copy.nodeLimit = values.nodeLimit;
    copy.solutionListener = values.solutionListener;
    copy.lazyConstraints = values.lazyConstraints;
    copy.start = values.start;
    return copy;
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
