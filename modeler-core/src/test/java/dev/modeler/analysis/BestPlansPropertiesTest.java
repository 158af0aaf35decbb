package dev.modeler.analysis;

import static dev.modeler.Expr.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.testing.PlainBackend;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the lists of random models against all of their points, evaluated in plain arithmetic. */
class BestPlansPropertiesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 120);

  /** A random model of four integers, beside the same rules and loss as Java functions. */
  private static final class Puzzle {
    final Random random;
    final Model model = Model.named("puzzle");
    final List<Var> variables = new ArrayList<>();
    final List<List<Integer>> domains = new ArrayList<>();
    final List<Predicate<List<Integer>>> rules = new ArrayList<>();
    final List<ToDoubleFunction<List<Integer>>> losses = new ArrayList<>();
    final int sign;
    SolveOptions options = SolveOptions.defaults().withRelativeGap(0);
    Expr loss = Expr.constant(0);

    /** A linear form as an expression and as a function. */
    record Form(Expr expression, List<Integer> weights) {
      int at(List<Integer> point) {
        return IntStream.range(0, weights.size()).map(at -> weights.get(at) * point.get(at)).sum();
      }
    }

    Puzzle(int seed) {
      random = new Random(seed * 7919L);
      sign = random.nextBoolean() ? 1 : -1;
      add(model.var("x0").binary(), List.of(0, 1));
      while (variables.size() < 4) {
        addInteger();
      }
      Form row = form();
      model.constraint(row.expression).le(3);
      rules.add(point -> row.at(point) <= 3);
      Form cost = form();
      charge(cost.expression.plus(7), point -> cost.at(point) + 7);
      addFeatures();
      if (sign == 1) {
        model.minimize(loss);
      } else {
        model.maximize(loss.negate());
      }
    }

    private void addInteger() {
      Var variable = model.var("x" + variables.size()).integer();
      switch (random.nextInt(6)) {
        case 0 -> add(variable.binary(), List.of(0, 1));
        case 1 -> add(variable.min(-1.5).max(2.5), List.of(-1, 0, 1, 2));
        case 2 -> add(variable.min(2).max(3).orZero(), List.of(0, 2, 3));
        case 3 -> add(variable.min(4).max(5), List.of(4, 5));
        case 4 -> add(variable.min(1).max(1), List.of(1));
        default -> {
          model.constraint(Expr.abs(variable)).le(1);
          add(variable, List.of(-1, 0, 1));
        }
      }
    }

    private void addFeatures() {
      if (random.nextInt(3) == 0) {
        Form form = form();
        charge(Expr.abs(form.expression).negate(), point -> -Math.abs(form.at(point)));
      }
      if (random.nextInt(3) == 0) {
        Form form = form();
        model.constraint(form.expression).ge(1).when(variables.get(0));
        rules.add(point -> point.get(0) == 0 || form.at(point) >= 1);
      }
      if (random.nextInt(3) == 0) {
        Form form = form();
        Constraint target = model.constraint(form.expression).le(0.5);
        target.soft(1.5);
        losses.add(point -> 1.5 * Math.max(0, form.at(point) - 0.5));
      }
      if (random.nextInt(3) == 0) {
        Form form = form();
        Var overtime = model.var("overtime").min(0);
        model.constraint(overtime.times(4)).ge(form.expression);
        charge(overtime, point -> Math.max(0, form.at(point) / 4.0));
      }
      if (random.nextInt(4) == 0) {
        Form form = form();
        options =
            options.withLazyConstraints((plan, lazy) -> lazy.constraint(form.expression).le(2));
        rules.add(point -> form.at(point) <= 2);
      }
      int last = random.nextInt(5);
      if (last == 0) {
        Form form = form();
        charge(Expr.square(form.expression.minus(0.5)), at -> Math.pow(form.at(at) - 0.5, 2));
      } else if (last == 1) {
        options = options.withBackend(new PlainBackend());
      }
    }

    private void add(Var variable, List<Integer> domain) {
      variables.add(variable);
      domains.add(domain);
    }

    private Form form() {
      List<Integer> weights = random.ints(variables.size(), -3, 4).boxed().toList();
      return new Form(sum(variables, x -> x.times(weights.get(variables.indexOf(x)))), weights);
    }

    private void charge(Expr term, ToDoubleFunction<List<Integer>> value) {
      loss = loss.plus(term);
      losses.add(value);
    }

    Map<List<Integer>, Double> lossOfEachFeasiblePoint() {
      Map<List<Integer>, Double> all = new HashMap<>();
      for (List<Integer> point : Lists.cartesianProduct(domains)) {
        if (rules.stream().allMatch(rule -> rule.test(point))) {
          all.put(point, losses.stream().mapToDouble(each -> each.applyAsDouble(point)).sum());
        }
      }
      return all;
    }
  }

  @Test
  @Tag("long")
  void eachPlanIsTheBestThatDiffersEnoughFromThoseBefore() {
    int plans = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      plans += check(new Puzzle(seed), "seed " + seed);
    }
    assertThat(plans).isGreaterThan(2 * SEEDS);
  }

  private static int check(Puzzle puzzle, String seed) {
    int count = 1 + puzzle.random.nextInt(12);
    int distance = Math.max(1, puzzle.random.nextInt(4));
    int decisions = Math.min(4, 2 + puzzle.random.nextInt(5));
    int tolerance = puzzle.random.nextInt(3) == 0 ? puzzle.random.nextInt(6) : 1000;
    BestPlans request = BestPlans.upTo(count).byAtLeast(distance);
    request = decisions < 4 ? request.differingIn(puzzle.variables.subList(0, decisions)) : request;
    request = tolerance < 1000 ? request.within(tolerance) : request;
    BestPlans.Result result = request.solve(puzzle.model, puzzle.options);

    Map<List<Integer>, Double> left = puzzle.lossOfEachFeasiblePoint();
    assertThat(result.status())
        .as(seed)
        .isEqualTo(left.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
    double best = least(left);
    left.values().removeIf(loss -> tolerance < 1000 && loss > best + tolerance);
    for (Solution plan : result.plans()) {
      List<Integer> point = puzzle.variables.stream().map(x -> (int) plan.value(x)).toList();
      assertThat(left.get(point)).as(seed).isEqualTo(least(left));
      assertThat(puzzle.sign * plan.objective()).as(seed).isCloseTo(least(left), within(1e-6));
      assertThat(plan.status())
          .as(seed)
          .isEqualTo(least(left) == best ? Status.OPTIMAL : Status.FEASIBLE);
      assertThat(Proof.of(plan).verdict()).as(seed).isNotEqualTo(Proof.Verdict.FAILS);
      left.keySet()
          .removeIf(
              other ->
                  IntStream.range(0, decisions)
                          .filter(at -> !other.get(at).equals(point.get(at)))
                          .count()
                      < distance);
    }
    assertThat(result.plans()).as(seed).hasSize(result.plansProven());
    assertThat(result.plans().size() == count || result.isComplete()).as(seed).isTrue();
    assertThat(result.plans()).as(seed).hasSizeLessThanOrEqualTo(count);
    if (result.isComplete()) {
      assertThat(left).as(seed).isEmpty();
    }
    return result.plans().size();
  }

  private static double least(Map<List<Integer>, Double> losses) {
    return losses.values().stream().mapToDouble(loss -> loss).min().orElse(Double.NaN);
  }
}
