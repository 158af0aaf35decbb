package dev.modeler.spi;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a backend found: an {@link Outcome} and its evidence. Immutable; arrays are copied on the
 * way in and out. The objective and the reduced costs c − Aᵀy follow from the values and the duals
 * y.
 */
public final class Result {
  private final Outcome outcome;
  private final double @Nullable [] values;
  private final double @Nullable [] duals;
  private final double @Nullable [] ray;
  private final @Nullable Basis basis;
  private final long iterations;
  private final long nodes;
  private final double bound;
  private final @Nullable Object attachment;

  private Result(
      Outcome outcome,
      double @Nullable [] values,
      double @Nullable [] duals,
      double @Nullable [] ray,
      @Nullable Basis basis,
      long iterations,
      long nodes,
      double bound,
      @Nullable Object attachment) {
    this.outcome = outcome;
    this.values = values;
    this.duals = duals;
    this.ray = ray;
    this.basis = basis;
    this.iterations = iterations;
    this.nodes = nodes;
    this.bound = bound;
    this.attachment = attachment;
  }

  /**
   * {@return a result with no evidence yet}
   *
   * @param outcome how the solve ended
   */
  public static Result of(Outcome outcome) {
    return new Result(outcome, null, null, null, null, 0, 0, Double.NaN, null);
  }

  /** {@return how the solve ended} */
  public Outcome outcome() {
    return outcome;
  }

  /** {@return the value of each column} */
  public Optional<double[]> values() {
    return copy(values);
  }

  /**
   * {@return for each row, the change of the objective per unit increase of its active bound, for
   * either sense}
   */
  public Optional<double[]> duals() {
    return copy(duals);
  }

  /**
   * The proof that there is no optimum.
   *
   * <p>For an infeasible program it is a multiplier y for each row (Farkas' lemma): positive to use
   * the row's lower bound, negative to use its upper bound, whatever the sense. The rows then
   * demand more of yᵀAx than any x within the columns' bounds gives. For an unbounded program it is
   * a direction over the columns that improves the objective and meets no bound.
   *
   * @return the ray, at any positive scale
   */
  public Optional<double[]> ray() {
    return copy(ray);
  }

  /** {@return the last basis} */
  public Optional<Basis> basis() {
    return Optional.ofNullable(basis);
  }

  /** {@return the number of iterations} */
  public long iterations() {
    return iterations;
  }

  /** {@return the number of nodes that a search for integer values solved} */
  public long nodes() {
    return nodes;
  }

  /** {@return the objective, offset included, that a search proved no solution can beat} */
  public OptionalDouble bound() {
    return Double.isNaN(bound) ? OptionalDouble.empty() : OptionalDouble.of(bound);
  }

  /**
   * {@return the backend's own further evidence, if it has this type}
   *
   * @param <T> the type
   * @param type its class
   */
  public <T> Optional<T> attachment(Class<T> type) {
    return type.isInstance(attachment) ? Optional.of(type.cast(attachment)) : Optional.empty();
  }

  /**
   * {@return this result with values}
   *
   * @param values one for each column
   */
  public Result withValues(double[] values) {
    return new Result(
        outcome, values.clone(), duals, ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with duals}
   *
   * @param duals one for each row, as {@link #duals()} defines them
   */
  public Result withDuals(double[] duals) {
    return new Result(
        outcome, values, duals.clone(), ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with a ray}
   *
   * @param ray as {@link #ray()} defines it
   */
  public Result withRay(double[] ray) {
    return new Result(
        outcome, values, duals, ray.clone(), basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with a basis}
   *
   * @param basis the last basis
   */
  public Result withBasis(Basis basis) {
    return new Result(outcome, values, duals, ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with a number of iterations}
   *
   * @param iterations how many the solve took
   */
  public Result withIterations(long iterations) {
    return new Result(outcome, values, duals, ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with a number of nodes}
   *
   * @param nodes how many the search solved
   */
  public Result withNodes(long nodes) {
    return new Result(outcome, values, duals, ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with a bound}
   *
   * @param bound as {@link #bound()} defines it
   */
  public Result withBound(double bound) {
    return new Result(outcome, values, duals, ray, basis, iterations, nodes, bound, attachment);
  }

  /**
   * {@return this result with further evidence, such as statistics or a log} The attachment of the
   * last attempt reaches {@link dev.modeler.Solution#evidence()} as it is, so it speaks of the
   * backend's program.
   *
   * @param attachment an immutable object
   */
  public Result withAttachment(Object attachment) {
    return new Result(outcome, values, duals, ray, basis, iterations, nodes, bound, attachment);
  }

  private static Optional<double[]> copy(double @Nullable [] array) {
    return array == null ? Optional.empty() : Optional.of(array.clone());
  }
}
