package dev.modeler.analysis;

import dev.modeler.Constraint;
import dev.modeler.Var;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One demand of a model: a side of a constraint, a bound of a variable, that a variable is whole,
 * or a special ordered set. It keeps the numbers that the model had, whatever is edited later.
 * Immutable.
 */
public final class Limit {
  /** What a limit demands. Later releases may add constants. */
  public enum Kind {
    /** At least the value. A semi-continuous variable may be zero instead. */
    LOWER,
    /** At most the value. A semi-continuous variable may be zero instead. */
    UPPER,
    /** That the variable is whole. */
    INTEGER,
    /** That the special ordered set holds. */
    ORDERED_SET
  }

  private final Kind kind;
  private final @Nullable Constraint constraint;
  private final @Nullable Var variable;
  private final double value;
  private final Limits source;
  private final int member;

  Limit(
      Kind kind,
      @Nullable Constraint constraint,
      @Nullable Var variable,
      double value,
      Limits source,
      int member) {
    this.kind = kind;
    this.constraint = constraint;
    this.variable = variable;
    this.value = value;
    this.source = source;
    this.member = member;
  }

  /** {@return what it demands} */
  public Kind kind() {
    return kind;
  }

  /** {@return its constraint; empty for a variable's limit and for a lazy constraint} */
  public Optional<Constraint> constraint() {
    return Optional.ofNullable(constraint);
  }

  /** {@return its variable; empty for a constraint's limit} */
  public Optional<Var> variable() {
    return Optional.ofNullable(variable);
  }

  /** {@return the name of its constraint or variable; a lazy constraint is given one} */
  public String name() {
    return source.name(member);
  }

  /**
   * {@return the bound as it was written, or NaN if this is no bound} It is the number that {@link
   * Constraint#setRhs}, {@link Var#min} or {@link Var#max} replaces.
   */
  public double value() {
    return value;
  }

  /** {@return one line of algebra, such as {@code land: potatoes + grain <= 100}} */
  @Override
  public String toString() {
    return source.algebra(member, /* equation= */ false);
  }

  /** One line for this and the other side of its equation. */
  String asEquation() {
    return source.algebra(member, /* equation= */ true);
  }

  boolean isUncovered() {
    return source.isUncovered(member);
  }

  /** Why it fails all by itself, in words that follow its name; empty if that is not plain. */
  String fault() {
    return isUncovered()
        ? "has nothing to choose from, so nobody can cover it"
        : source.oversizedTasks(member).map(why -> "cannot hold: " + why).orElse("");
  }

  Optional<String> requirement() {
    return source.requirement(member);
  }
}
