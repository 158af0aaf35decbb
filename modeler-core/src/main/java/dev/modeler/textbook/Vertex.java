package dev.modeler.textbook;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.modeler.Constraint;
import dev.modeler.Var;
import dev.modeler.core.rational.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/** A corner of a {@link Region}. Immutable. */
public final class Vertex {
  private final ImmutableMap<Var, BigFraction> values;
  private final BigFraction objective;
  private final ImmutableList<Constraint> binding;
  private final boolean degenerate;
  private final boolean optimal;

  Vertex(
      ImmutableMap<Var, BigFraction> values,
      BigFraction objective,
      ImmutableList<Constraint> binding,
      boolean degenerate,
      boolean optimal) {
    this.values = values;
    this.objective = objective;
    this.binding = binding;
    this.degenerate = degenerate;
    this.optimal = optimal;
  }

  /** {@return the value of each variable, in the model's order} */
  public ImmutableMap<Var, BigFraction> values() {
    return values;
  }

  /** {@return the objective here, its constant included} */
  public BigFraction objective() {
    return objective;
  }

  /** {@return the constraints that hold with equality here} */
  public ImmutableList<Constraint> bindingConstraints() {
    return binding;
  }

  /**
   * {@return whether more inequalities and bounds pass through this vertex than it takes to fix it}
   * A basic variable of its tableau is then zero.
   */
  public boolean isDegenerate() {
    return degenerate;
  }

  /** {@return whether no point of the region is better} */
  public boolean isOptimal() {
    return optimal;
  }

  /** {@return the values, as in {@code (3/4, 3/4)}} */
  @Override
  public String toString() {
    return text(values);
  }

  static String text(ImmutableMap<Var, BigFraction> values) {
    return values.values().stream().map(Fractions::text).collect(joining(", ", "(", ")"));
  }
}
