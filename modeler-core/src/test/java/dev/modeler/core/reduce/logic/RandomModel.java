package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.RandomFormulas.plus;

import com.google.common.collect.Lists;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.reduce.logic.RandomFormulas.Cell;
import dev.modeler.core.reduce.logic.RandomFormulas.Node;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.testing.ExactOracle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A small random model with everything that can be stated, and its optimum by brute force. */
final class RandomModel {
  private static final double TOLERANCE = 1e-6;

  /** excess ≤ 0 when the condition is 1. */
  private record Rule(Node excess, Node condition) {}

  final Model model = Model.named("random");
  final Node objective;

  /** The factor that makes the objective one to minimise. */
  final int sign;

  private final Random random;
  private final RandomFormulas formulas;
  private final List<Rule> rules = new ArrayList<>();
  private final List<Integer> members = new ArrayList<>();
  private final int size;
  private int width;

  /** If given, brute force visits only the cells that improve without end along it. */
  private double @Nullable [] ray;

  /** With continuous variables, brute force takes a linear program for each cell. */
  RandomModel(long seed, boolean continuous) {
    this(seed, continuous, 0);
  }

  /** Unless {@code far} is zero, most bounds of continuous variables move out to ±far. */
  RandomModel(long seed, boolean continuous, double far) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<Integer> binaries =
        IntStream.range(0, random.nextInt(continuous ? 3 : 4)).boxed().toList();
    size = binaries.size() + 2 + random.nextInt(2);
    for (int index = 0; index < size; index++) {
      Var variable = model.var("x" + index);
      if (index < binaries.size()) {
        variable.binary();
      } else {
        int lower = random.nextInt(7) - 4;
        variable.min(lower).max(lower + 1 + random.nextInt(3));
        if (!continuous) {
          variable.integer();
        }
        if (random.nextInt(4) == 0) {
          variable.orZero();
        }
      }
    }
    formulas = new RandomFormulas(random, model.variables(), binaries, continuous ? 2 : 6);
    if (continuous && random.nextInt(3) == 0) {
      boundByRowsAlone(size - 1, size - 2);
    }
    sign = random.nextBoolean() ? 1 : -1;
    objective = formulas.expression(2);
    if (sign > 0) {
      model.minimize(objective.expr());
    } else {
      model.maximize(objective.expr());
    }
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      addConstraint(!binaries.isEmpty());
    }
    if (random.nextInt(4) == 0) {
      addOrderedSet();
    }
    for (Var variable : model.variables()) {
      if (far > 0 && !variable.isInteger()) {
        int sides = random.nextInt(6);
        variable.min(sides == 1 || sides == 2 ? -far : variable.lowerBound());
        variable.max(sides >= 2 ? far : variable.upperBound());
      }
    }
  }

  /** Returns the optimum, which may be infinite, or NaN if there is no feasible point. */
  double bruteForce() {
    List<List<Integer>> axes = new ArrayList<>();
    boolean allInteger = model.variables().stream().allMatch(Var::isInteger);
    for (Var variable : model.variables()) {
      List<Integer> values = new ArrayList<>(List.of(1));
      if (variable.isInteger()) {
        values = new ArrayList<>(range((int) variable.lowerBound(), (int) variable.upperBound()));
      }
      if (variable.isSemiContinuous()) {
        values.add(0);
      }
      axes.add(values);
    }
    if (!allInteger) {
      axes.add(range(0, Math.max(0, members.size() - width)));
      formulas.pieceCounts.forEach(count -> axes.add(range(0, count - 1)));
    }
    double best = Double.POSITIVE_INFINITY;
    for (List<Integer> choice : Lists.cartesianProduct(axes)) {
      double[] point = choice.subList(0, size).stream().mapToDouble(value -> value).toArray();
      if (!allInteger) {
        int[] pieces = choice.stream().skip(size + 1).mapToInt(piece -> piece).toArray();
        best =
            Math.min(best, optimumIn(new Cell(point, pieces, new ArrayList<>()), choice.get(size)));
      } else if (allows(point)) {
        best = Math.min(best, sign * objective.value().applyAsDouble(point));
      }
    }
    return best == Double.POSITIVE_INFINITY ? Double.NaN : sign * best;
  }

  /** Whether some cell is unbounded along a direction. */
  boolean allowsDirection(Map<Var, Double> steps) {
    ray = model.variables().stream().mapToDouble(v -> steps.getOrDefault(v, 0.0)).toArray();
    boolean unbounded = Double.isInfinite(bruteForce());
    ray = null;
    return unbounded;
  }

  private static boolean keeps(LinearProgram cell, double[] ray) {
    double[] growth = new double[cell.rowCount()];
    double cost = 0;
    boolean keeps = true;
    for (int column = 0; column < ray.length; column++) {
      cost += cell.cost(column) * ray[column];
      keeps &= allowsGrowth(cell.columnLower(column), ray[column], cell.columnUpper(column));
      for (int entry = cell.columnStart(column); entry < cell.columnEnd(column); entry++) {
        growth[cell.entryRow(entry)] += cell.entryValue(entry) * ray[column];
      }
    }
    return keeps
        && cost < -TOLERANCE
        && IntStream.range(0, growth.length)
            .allMatch(row -> allowsGrowth(cell.rowLower(row), growth[row], cell.rowUpper(row)));
  }

  private static boolean allowsGrowth(double lower, double growth, double upper) {
    return Math.abs(growth) <= TOLERANCE || Double.isInfinite(growth > 0 ? upper : lower);
  }

  boolean allows(double[] point) {
    for (int index = 0; index < size; index++) {
      Var variable = model.variables().get(index);
      double value = point[index];
      boolean within = value >= variable.lowerBound() && value <= variable.upperBound();
      if (!(within || (value == 0 && variable.isSemiContinuous()))
          || (variable.isInteger() && value != Math.rint(value))) {
        return false;
      }
    }
    int[] used =
        IntStream.range(0, members.size()).filter(at -> point[members.get(at)] != 0).toArray();
    return (used.length == 0 || used[used.length - 1] - used[0] < width)
        && rules.stream()
            .allMatch(
                rule ->
                    rule.condition().value().applyAsDouble(point) == 0
                        || rule.excess().value().applyAsDouble(point) <= TOLERANCE);
  }

  /** In the cell's point, a continuous variable is 0 if it is switched off and 1 if not. */
  private double optimumIn(Cell cell, int window) {
    double[] costs = objective.form().apply(cell);
    for (Rule rule : rules) {
      if (rule.condition().value().applyAsDouble(cell.point()) == 1) {
        double[] excess = rule.excess().form().apply(cell);
        cell.limits().add(plus(formulas.level(0), -1, excess));
      }
    }
    LinearProgram.Builder builder = LinearProgram.builder(0, size, 0);
    for (int index = 0; index < size; index++) {
      Var variable = model.variables().get(index);
      double value = cell.point()[index];
      boolean fixed = variable.isInteger() || value == 0;
      builder.addColumn(
          sign * costs[index],
          fixed ? value : variable.lowerBound(),
          fixed ? value : variable.upperBound());
    }
    for (int member = 0; member < members.size(); member++) {
      if (member < window || member >= window + width) {
        builder.addEntry(builder.addRow(0, 0), members.get(member), 1);
      }
    }
    for (double[] limit : cell.limits()) {
      int row = builder.addRow(-limit[size], Double.POSITIVE_INFINITY);
      for (int index = 0; index < size; index++) {
        builder.addEntry(row, index, limit[index]);
      }
    }
    LinearProgram program = builder.build();
    if (ray != null && !keeps(program, ray)) {
      return Double.POSITIVE_INFINITY;
    }
    ExactOracle.Verdict verdict = ExactOracle.solve(program);
    if (verdict.outcome() == Outcome.UNBOUNDED) {
      return Double.NEGATIVE_INFINITY;
    }
    return verdict.outcome() == Outcome.INFEASIBLE
        ? Double.POSITIVE_INFINITY
        : verdict.objective() + sign * costs[size];
  }

  /** Leaves two variables in a diamond, whose bounds no single row gives. */
  private void boundByRowsAlone(int first, int second) {
    for (int index : List.of(first, second)) {
      model.variables().get(index).min(Double.NEGATIVE_INFINITY).max(Double.POSITIVE_INFINITY);
    }
    for (int factor : List.of(1, -2)) {
      Node sum = plus(formulas.variable(first), factor, formulas.variable(second));
      relate(sum, -1 - random.nextInt(4), random.nextInt(4), formulas.constant(1));
    }
  }

  private void addConstraint(boolean hasBinaries) {
    int kind = random.nextInt(hasBinaries ? 6 : 2);
    if (kind == 5) {
      Node condition = formulas.condition(2);
      model.require(condition.expr());
      rules.add(new Rule(plus(formulas.constant(1), -1, condition), formulas.constant(1)));
      return;
    }
    Node left = formulas.expression(2);
    double[] corner =
        model.variables().stream()
            .mapToDouble(
                v -> Math.max(-1, v.lowerBound()) + (v.isInteger() ? random.nextInt(2) : 0))
            .toArray();
    double near = left.value().applyAsDouble(corner) + random.nextInt(3) - 1;
    int relation = random.nextInt(6);
    double lower = relation < 2 ? Double.NEGATIVE_INFINITY : near;
    double upper =
        relation == 2 || relation == 3 ? Double.POSITIVE_INFINITY : near + (relation == 4 ? 2 : 0);
    Node condition = kind < 2 ? formulas.constant(1) : formulas.condition(kind - 2);
    Constraint constraint = relate(left, lower, upper, condition);
    if (kind >= 2) {
      constraint.when(condition.expr());
    }
  }

  private Constraint relate(Node left, double lower, double upper, Node condition) {
    if (Double.isFinite(upper)) {
      rules.add(new Rule(plus(left, -1, formulas.constant(upper)), condition));
    }
    if (Double.isFinite(lower)) {
      rules.add(new Rule(plus(formulas.constant(lower), -1, left), condition));
    }
    return model.constraint(left.expr()).between(lower, upper);
  }

  private void addOrderedSet() {
    members.addAll(range(0, size - 1));
    Collections.shuffle(members, random);
    width = 1 + random.nextInt(2);
    members.subList(Math.min(size, width + 2), size).clear();
    List<Var> variables = members.stream().map(model.variables()::get).toList();
    if (width == 1) {
      model.sos1("set", variables);
    } else {
      model.sos2("set", variables);
    }
  }

  private static List<Integer> range(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}
