package dev.modeler;

import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.sum;
import static dev.modeler.Programs.costs;
import static dev.modeler.Programs.matrix;
import static dev.modeler.Programs.range;
import static dev.modeler.ScriptedEngine.optimalAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The large cases would overflow a recursion, and their counted work must stay linear. */
class ExpressionsTest {
  private static final int PERIODS = 30_000;

  private final Model model = Model.named("m");

  /** Quadratic work would be some 15,000 steps for each period. */
  @AfterEach
  void theWorkWasLinear() {
    assertThat(model.rows().steps()).isLessThan(300L * PERIODS);
  }

  @Test
  void repeatedTermsAddUpAndCancel() {
    Var x = model.var("x");
    Var y = model.var("y");
    Expr noise = sum(x.times(0.1), x.times(0.2), x.times(-0.3));
    model.constraint(noise.plus(y).plus(y).plus(3)).le(y.times(5).minus(4));
    model.minimize(noise.plus(y.times(1e-30)).minus(2));
    LinearProgram program = model.compile();
    assertThat(matrix(program)[0]).containsExactly(0, -3);
    assertThat(program.rowUpper(0)).isEqualTo(-7);
    assertThat(costs(program)).containsExactly(0, 1e-30);
    assertThat(program.offset()).isEqualTo(-2);
  }

  @Test
  @Tag("long")
  void millionTermLoop() {
    VarMap<Integer> x = model.vars("x", range(1000));
    Expr leftDeep = constant(0);
    Expr rightDeep = constant(0);
    for (int term = 0; term < 1_000_000; term++) {
      leftDeep = leftDeep.plus(x.get(term % 1000));
      rightDeep = x.get(term % 1000).plus(rightDeep);
    }
    model.minimize(leftDeep);
    model.constraint(rightDeep).le(1);
    assertThat(costs(model.compile())).containsOnly(1000);
    assertThat(matrix(model.compile())[0]).containsOnly(1000);
    assertThat(leftDeep.toString()).startsWith("1000 x[0] + 1000 x[1]").endsWith("980 more");
  }

  @Test
  void recurrenceThatReusesTheLastPeriodTwice() {
    VarMap<Integer> make = model.vars("make", range(PERIODS));
    Expr stock = constant(5);
    for (Var made : make) {
      stock = stock.times(1.5).minus(stock.times(0.5)).plus(made);
    }
    model.constraint(stock).ge(0);
    assertThat(matrix(model.compile())[0]).containsOnly(1);
    assertThat(model.compile().rowLower(0)).isEqualTo(-5);
    double[] twos = DoubleStream.generate(() -> 2).limit(PERIODS).toArray();
    assertThat(model.solve(optimalAt(twos)).value(stock)).isEqualTo(5 + 2 * PERIODS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forwards", "backwards", "shuffled"})
  @Tag("long")
  void recurrenceOverFewVariablesWithOneRowEachPeriod(String order) {
    VarMap<Integer> x = model.vars("x", range(7));
    List<Expr> totals = new ArrayList<>();
    List<Expr> demands = new ArrayList<>();
    Expr total = constant(0);
    Expr demand = constant(0);
    for (int period = 0; period < PERIODS; period++) {
      total = total.plus(x.get(period % 7));
      demand = demand.plus(3);
      totals.add(total);
      demands.add(demand);
    }
    List<Integer> periods = new ArrayList<>(range(PERIODS));
    if (order.equals("backwards")) {
      Collections.reverse(periods);
    } else if (order.equals("shuffled")) {
      Collections.shuffle(periods, new Random(3));
    }
    for (int period : periods) {
      model.constraint(totals.get(period).times(2)).ge(demands.get(period));
    }
    LinearProgram program = model.compile();
    double[][] matrix = matrix(program);
    Solution ones = model.solve(optimalAt(1, 1, 1, 1, 1, 1, 1));
    assertThat(range(PERIODS))
        .allMatch(
            row -> {
              int period = periods.get(row);
              int mondays = period / 7 + 1;
              int sundays = (period + 1) / 7;
              return matrix[row][0] == 2 * mondays
                  && matrix[row][6] == 2 * sundays
                  && program.rowLower(row) == 3 * (period + 1)
                  && ones.value(totals.get(period)) == period + 1;
            });
  }

  @Test
  @Tag("long")
  void coupledRecurrencesWithOneRowEachPeriod() {
    Var x = model.var("x");
    Expr here = x;
    Expr there = x;
    for (int period = 0; period < PERIODS / 2; period++) {
      Expr next = here.plus(there).times(0.5).plus(x);
      there = here.times(0.25).plus(there.times(0.75)).plus(x);
      here = next;
      model.constraint(here).le(1);
    }
    double[][] matrix = matrix(model.compile());
    assertThat(range(PERIODS / 2)).allMatch(row -> matrix[row][0] == row + 2);
  }

  @Test
  void wideSumOverFewVariablesInManyRows() {
    VarMap<Integer> x = model.vars("x", range(2));
    Expr wide = sum(range(1_000_000), term -> x.get(term % 2));
    model.constraints("c", range(PERIODS / 2), wide::plus).le(0);
    assertThat(model.constraints().get(9_999))
        .hasToString("c[9999]: 500000 x[0] + 500000 x[1] + 9999 <= 0");
  }

  @Test
  void laterRowsDoNotChangeTheRoundingOfAnEarlierSolution() {
    Var x = model.var("x");
    Expr total = x;
    for (int period = 0; period < 5000; period++) {
      total = total.times(0.999).plus(x.times(0.1));
    }
    Solution solution = model.solve(optimalAt(0.7));
    double before = solution.value(total);
    model.constraints("c", range(5), total::plus).le(0);
    assertThat(solution.value(total)).isEqualTo(before);
  }

  /** An expression with its value at a point, and that of the same sum with all signs positive. */
  private record Node(Expr expression, double value, double size) {
    Node plus(Node other) {
      return new Node(expression.plus(other.expression), value + other.value, size + other.size);
    }

    Node minus(Node other) {
      return new Node(expression.minus(other.expression), value - other.value, size + other.size);
    }

    Node times(double factor) {
      return new Node(expression.times(factor), value * factor, size * Math.abs(factor));
    }

    void check(double actual) {
      assertThat(actual).isCloseTo(value, within(1e-12 * size));
    }
  }

  @Test
  @Tag("long")
  void randomGraphsAgreeWithDirectEvaluation() {
    long summaries = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Model graph = Model.named("seed " + seed);
      double[] point = random.doubles(1 + random.nextInt(8), -2, 2).toArray();
      List<Node> nodes = new ArrayList<>();
      for (double value : point) {
        nodes.add(new Node(graph.var("x" + nodes.size()), value, Math.abs(value)));
      }
      int reach = 1 + random.nextInt(12);
      for (int step = random.nextInt(400); step > 0; step--) {
        nodes.add(randomNode(random, nodes, reach, point.length));
      }
      Collections.shuffle(nodes, random);
      nodes.forEach(node -> graph.constraint(node.expression).eq(0));
      graph.maximize(nodes.get(0).expression);
      LinearProgram program = graph.compile();
      double[][] matrix = matrix(program);
      Solution solution = graph.solve(optimalAt(point));
      nodes.get(0).check(solution.objective());
      for (int row = 0; row < nodes.size(); row++) {
        double value = -program.rowLower(row);
        for (int column = 0; column < point.length; column++) {
          value += matrix[row][column] * point[column];
        }
        nodes.get(row).check(value);
        nodes.get(row).check(solution.value(nodes.get(row).expression));
      }
      summaries += graph.rows().summaryCount();
    }
    assertThat(summaries).as("summaries that the graphs exercised").isGreaterThan(100);
  }

  private static Node randomNode(Random random, List<Node> nodes, int reach, int variables) {
    Node first = nodes.get(Math.max(0, nodes.size() - 1 - random.nextInt(reach)));
    Node second = nodes.get(Math.max(0, nodes.size() - 1 - random.nextInt(reach)));
    Node leaf = nodes.get(random.nextInt(variables)).times(random.nextInt(5) - 2);
    double number = random.nextDouble(-1, 1);
    double size = Math.abs(number);
    return switch (random.nextInt(7)) {
      case 0 -> first.plus(second).times(0.5);
      case 1 -> first.minus(second).times(number);
      case 2 -> leaf.minus(first);
      case 3 -> new Node(first.expression.minus(number), first.value - number, first.size + size);
      case 4 -> new Node(first.expression.negate(), -first.value, first.size);
      case 5 -> new Node(constant(number), number, size).times(2).plus(first);
      default -> {
        Node total = first.plus(leaf).plus(second);
        Expr all = sum(first.expression, leaf.expression, second.expression);
        yield new Node(all, total.value, total.size).times(0.5);
      }
    };
  }
}
