package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.core.explain.iis.ElasticLimit;
import dev.modeler.core.explain.iis.Members;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Timetable;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What it costs a {@link NearestPlan} to move each limit by one of its own units. Immutable: each
 * method returns a changed copy, and a later word on a limit replaces an earlier one.
 *
 * <pre>{@code
 * Weights.relative().holding(land).with(labour, 0.002).withMax(grain, 0.05)
 * }</pre>
 *
 * <p>Unless a bound is named with {@link #withMin} or {@link #withMax}, no variable changes its
 * sign: a bound of zero stays, and others stop at zero. A binary variable stays binary likewise.
 * Integrality, special ordered sets and lazy constraints never give way.
 */
public final class Weights {
  private static final double HELD = Double.POSITIVE_INFINITY;

  /** A limit below this share of its row's largest coefficient counts as zero. */
  private static final double NEGLIGIBLE = 1e-9;

  private enum Rule {
    RELATIVE,
    PER_UNIT,
    NONE
  }

  /** A constraint, whose sides share a weight, or a variable with one of its sides. */
  private record Key(Object owner, int part) {}

  private final Rule rule;
  private final @Nullable Weights earlier;
  private final List<Key> keys;
  private final double weight;

  private Weights(Rule rule, @Nullable Weights earlier, List<Key> keys, double weight) {
    this.rule = rule;
    this.earlier = earlier;
    this.keys = keys;
    this.weight = weight;
  }

  /**
   * {@return the default weights, by which a move costs its share of the limit} So 10% more land
   * costs 0.1, as does 10% more money, in any units. A constraint whose limit is zero, such as a
   * balance, is measured by its largest coefficient instead, which makes it dear.
   */
  public static Weights relative() {
    return new Weights(Rule.RELATIVE, null, List.of(), HELD);
  }

  /** {@return weights by which each unit of any limit costs 1} They suit limits in one unit. */
  public static Weights perUnit() {
    return new Weights(Rule.PER_UNIT, null, List.of(), HELD);
  }

  /** {@return weights by which nothing moves until it is given a weight} */
  public static Weights holdingAll() {
    return new Weights(Rule.NONE, null, List.of(), HELD);
  }

  /**
   * {@return these weights with another for a constraint}
   *
   * @param constraint a constraint of the model
   * @param weight the cost of one unit, above zero; infinite to hold it
   */
  public Weights with(Constraint constraint, double weight) {
    return with(List.of(requireNonNull(constraint, "The constraint is null.")), weight);
  }

  /**
   * {@return these weights with another for some constraints}
   *
   * @param constraints constraints of the model, such as a family
   * @param weight the cost of one unit, above zero; infinite to hold them
   */
  public Weights with(Iterable<Constraint> constraints, double weight) {
    List<Key> named = new ArrayList<>();
    for (Constraint constraint : constraints) {
      named.add(new Key(requireNonNull(constraint, "A constraint is null."), Members.DISCRETE));
    }
    return plus(named, weight);
  }

  /**
   * {@return these weights with another for a variable's lower bound, which may then pass zero}
   *
   * @param variable a variable of the model
   * @param weight the cost of one unit, above zero; infinite to hold the bound
   */
  public Weights withMin(Var variable, double weight) {
    return plus(List.of(key(variable, Members.LOWER)), weight);
  }

  /**
   * {@return these weights with another for a variable's upper bound, which may then pass zero}
   *
   * @param variable a variable of the model
   * @param weight the cost of one unit, above zero; infinite to hold the bound
   */
  public Weights withMax(Var variable, double weight) {
    return plus(List.of(key(variable, Members.UPPER)), weight);
  }

  /**
   * {@return these weights with a constraint that may not move}
   *
   * @param constraint a constraint of the model
   */
  public Weights holding(Constraint constraint) {
    return with(constraint, HELD);
  }

  /**
   * {@return these weights with constraints that may not move}
   *
   * @param constraints constraints of the model, such as a family
   */
  public Weights holding(Iterable<Constraint> constraints) {
    return with(constraints, HELD);
  }

  /**
   * {@return these weights with a variable whose bounds may not move}
   *
   * @param variable a variable of the model
   */
  public Weights holding(Var variable) {
    return withMin(variable, HELD).withMax(variable, HELD);
  }

  /** The limits of a model that may move. */
  List<ElasticLimit> allowances(ModelAccess access, Members members) {
    List<Constraint> constraints = access.constraints();
    Map<Key, Double> named = named(access, members);
    Set<Integer> resources = Timetable.rowsOf(members.program()).keySet();
    List<ElasticLimit> allowances = new ArrayList<>();
    for (int member : members.all().stream().toArray()) {
      int row = members.row(member);
      if (Members.part(member) == Members.DISCRETE || resources.contains(row)) {
        continue;
      }
      Double own =
          named.get(
              row < 0
                  ? key(access.variables().get(Members.line(member)), Members.part(member))
                  : new Key(constraints.get(row), Members.DISCRETE));
      double written = members.bound(member) + (row < 0 ? 0 : access.leftConstant(row));
      double price = own != null ? own : byRule(members, member, written);
      double room = own != null || row >= 0 ? Double.POSITIVE_INFINITY : room(members, member);
      if (price < HELD && room > 0) {
        allowances.add(new ElasticLimit(member, price, room));
      }
    }
    return allowances;
  }

  /** The latest weight of each limit, keyed by the solved model's own variables and constraints. */
  private Map<Key, Double> named(ModelAccess access, Members members) {
    // A solution knows the parts of its model's copies, too.
    Evidence index =
        access
            .solutionOf(members.program(), Result.of(Outcome.STOPPED), StopReason.CANCELLED)
            .evidence();
    List<Constraint> constraints = access.constraints();
    Map<Key, Double> named = new HashMap<>();
    for (Weights link = this; link != null; link = link.earlier) {
      for (Key key : link.keys) {
        try {
          Object own =
              key.owner() instanceof Constraint constraint
                  ? constraints.get(index.row(constraint))
                  : access.variables().get(index.column((Var) key.owner()));
          named.putIfAbsent(new Key(own, key.part()), link.weight);
        } catch (IllegalArgumentException | IllegalStateException unknown) {
          throw new IllegalArgumentException(
              "The weights name '%s', which is not in model '%s'. Use the variables and constraints of the model or of a copy."
                  .formatted(
                      key.owner() instanceof Constraint constraint
                          ? constraint.name()
                          : key.owner(),
                      access.modelName()),
              unknown);
        }
      }
    }
    return named;
  }

  /** A limit of zero may stand for a constant on the left, as in {@code made - 50 >= 0}. */
  private double byRule(Members members, int member, double written) {
    double unit = members.largestCoefficient(member);
    double size = Math.abs(written != 0 ? written : members.bound(member));
    return switch (rule) {
      case RELATIVE -> 1 / (size > NEGLIGIBLE * unit ? size : unit);
      case PER_UNIT -> 1;
      case NONE -> HELD;
    };
  }

  /** How far a variable's bound may move if it is not named. */
  private static double room(Members members, int member) {
    int column = Members.line(member);
    double bound = members.bound(member);
    boolean binary =
        members.program().isInteger(column) && members.program().columnLower(column) >= 0;
    if (binary && bound == 1 && Members.part(member) == Members.UPPER) {
      return 0;
    }
    return Members.outward(member) * bound > 0 ? Double.POSITIVE_INFINITY : Math.abs(bound);
  }

  private static Key key(Var variable, int part) {
    return new Key(requireNonNull(variable, "The variable is null."), part);
  }

  private Weights plus(List<Key> named, double newWeight) {
    checkArgument(
        newWeight > 0,
        "The weight is %s. Use a number above zero, or infinity to hold the limit.",
        newWeight);
    return new Weights(rule, this, named, newWeight);
  }

  /** Whether the caller forbade any move. */
  boolean holdsAny() {
    for (Weights link = this; link != null; link = link.earlier) {
      if (link.weight == HELD && !link.keys.isEmpty()) {
        return true;
      }
    }
    return rule == Rule.NONE;
  }
}
