package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Operator.Count;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Combines conditions. A condition is a binary variable or a result of one of these methods, and is
 * an expression with the value 1 if it is true and 0 if it is false. So it can be {@linkplain
 * Model#require(String, Expr) required}, {@linkplain Constraint#when switch a constraint on}, or
 * carry a cost.
 *
 * <pre>{@code
 * model.require("one port", exactlyOne(rotterdam, hamburg, antwerp));
 * model.require("night crew", implies(and(nights, not(robots)), crew));
 * }</pre>
 *
 * <p>Each method throws {@link IllegalArgumentException} for an argument that is not a condition.
 */
public final class Logic {
  /** The word of an implication: an "or" whose first argument is the opposite of the premise. */
  static final String IMPLIES = "implies(";

  private Logic() {}

  /**
   * {@return whether a condition is false}
   *
   * @param condition a condition
   */
  public static Expr not(Expr condition) {
    return opposite(check(condition));
  }

  /**
   * {@return whether all conditions are true; true if there are none}
   *
   * @param conditions the conditions
   */
  public static Expr and(Expr... conditions) {
    return and(Arrays.asList(conditions));
  }

  /**
   * {@return whether all conditions are true; true if there are none}
   *
   * @param conditions the conditions
   */
  public static Expr and(Iterable<? extends Expr> conditions) {
    List<Expr> all = Call.copy(conditions);
    return count("and(", all.size(), Integer.MAX_VALUE, all);
  }

  /**
   * {@return whether any condition is true; false if there are none}
   *
   * @param conditions the conditions
   */
  public static Expr or(Expr... conditions) {
    return or(Arrays.asList(conditions));
  }

  /**
   * {@return whether any condition is true; false if there are none}
   *
   * @param conditions the conditions
   */
  public static Expr or(Iterable<? extends Expr> conditions) {
    return count("or(", 1, Integer.MAX_VALUE, conditions);
  }

  /**
   * {@return whether the premise is false or the conclusion is true}
   *
   * @param premise a condition
   * @param conclusion a condition
   */
  public static Expr implies(Expr premise, Expr conclusion) {
    return count(IMPLIES, 1, Integer.MAX_VALUE, Arrays.asList(not(premise), conclusion));
  }

  /**
   * {@return whether no more than some conditions are true}
   *
   * @param most zero or more
   * @param conditions the conditions
   */
  public static Expr atMost(int most, Expr... conditions) {
    return atMost(most, Arrays.asList(conditions));
  }

  /**
   * {@return whether no more than some conditions are true}
   *
   * @param most zero or more
   * @param conditions the conditions
   */
  public static Expr atMost(int most, Iterable<? extends Expr> conditions) {
    return count("atMost(" + checkCount(most) + ", ", 0, most, conditions);
  }

  /**
   * {@return whether no fewer than some conditions are true}
   *
   * @param least zero or more
   * @param conditions the conditions
   */
  public static Expr atLeast(int least, Expr... conditions) {
    return atLeast(least, Arrays.asList(conditions));
  }

  /**
   * {@return whether no fewer than some conditions are true}
   *
   * @param least zero or more
   * @param conditions the conditions
   */
  public static Expr atLeast(int least, Iterable<? extends Expr> conditions) {
    return count("atLeast(" + checkCount(least) + ", ", least, Integer.MAX_VALUE, conditions);
  }

  /**
   * {@return whether one condition is true and the others are false}
   *
   * @param conditions the conditions
   */
  public static Expr exactlyOne(Expr... conditions) {
    return exactlyOne(Arrays.asList(conditions));
  }

  /**
   * {@return whether one condition is true and the others are false}
   *
   * @param conditions the conditions
   */
  public static Expr exactlyOne(Iterable<? extends Expr> conditions) {
    return count("exactlyOne(", 1, 1, conditions);
  }

  /** Returns its argument if that is a condition, with the bounds that its variable has now. */
  static Expr check(Expr condition) {
    Expr opposite = negated(requireNonNull(condition, "A condition is null."));
    Expr atom = opposite != null ? opposite : condition;
    if (atom instanceof Var variable) {
      if (!variable.isBinary()) {
        throw new IllegalArgumentException(
            "Variable '%s' is used as a condition, but is not binary. Say binary() first."
                .formatted(variable));
      }
    } else if (countOf(atom) == null && !isTruthValue(atom)) {
      throw new IllegalArgumentException(
          "'%s' is not a condition. Use a binary variable, or combine some with Logic."
              .formatted(condition));
    }
    return condition;
  }

  /** Returns 1 − condition, without a check. */
  static Expr opposite(Expr condition) {
    Expr opposite = negated(condition);
    return opposite != null ? opposite : new Affine(condition, -1, 1).folded();
  }

  /** Returns c if an expression has the shape 1 − c, and otherwise null. */
  static @Nullable Expr negated(Expr expression) {
    return expression instanceof Affine affine ? affine.complemented() : null;
  }

  static @Nullable Count countOf(Expr expression) {
    return expression instanceof Call call && call.operator instanceof Count count ? count : null;
  }

  /** The conditions whose sum a requirement limits: those of a count, or else the one itself. */
  static Expr tally(Expr condition) {
    Expr stated = DecidedCount.asStated(check(condition));
    return countOf(stated) != null ? Expr.sum(((Call) stated).arguments) : condition;
  }

  /** The limits that a requirement puts on its {@link #tally}. */
  static Count limits(Expr condition) {
    Count count = countOf(DecidedCount.asStated(condition));
    return count != null ? count : new Count("", 1, Integer.MAX_VALUE);
  }

  private static boolean isTruthValue(Expr expression) {
    double value = expression.witness() == null ? Evaluation.ofConstant(expression) : Double.NaN;
    return value == 0 || value == 1;
  }

  private static Expr count(String word, int least, int most, Iterable<? extends Expr> conditions) {
    List<Expr> arguments = Call.copy(conditions);
    arguments.forEach(Logic::check);
    Call count = new Call(new Count(word, least, most), arguments);
    return count.witness() != null ? count : new DecidedCount(count);
  }

  private static int checkCount(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "The number of true conditions is " + count + ". Use zero or more.");
    }
    return count;
  }
}
