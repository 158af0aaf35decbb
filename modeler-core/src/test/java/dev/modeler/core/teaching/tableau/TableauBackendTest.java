package dev.modeler.core.teaching.tableau;

import static dev.modeler.Expr.sum;
import static dev.modeler.core.teaching.tableau.Tableaux.DEFAULTS;
import static dev.modeler.core.teaching.tableau.Tableaux.moves;
import static dev.modeler.core.teaching.tableau.Tableaux.solve;
import static dev.modeler.core.teaching.tableau.Tableaux.trace;
import static dev.modeler.core.teaching.tableau.Tableaux.using;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.NoSolutionException;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.ExactSolution;
import dev.modeler.backend.Backends;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Rewriting;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Tableau.Move;
import dev.modeler.textbook.TableauOptions;
import dev.modeler.textbook.Trace;
import java.io.File;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TableauBackendTest {
  private final Model model = Model.named("test");

  @Test
  void boundsAndConstantsStayExact() {
    Var x = model.var("x").min(0.1);
    Var y = model.var("y").max(-0.7);
    Constraint row = model.constraint("row", x.times(3).minus(y.times(0.1).times(3))).le(0.9);
    Constraint loose = model.constraint("loose", x.plus(100)).between(0, 100.4);
    model.maximize(x.minus(y.times(0.2)).plus(0.1));
    for (TableauOptions options : Tableaux.allMethods()) {
      ExactSolution exact = solve(model, options);
      assertThat(exact.value(x)).isEqualTo(BigFraction.of(1, 10));
      assertThat(exact.value(y)).hasToString("-2");
      assertThat(exact.objective()).hasToString("3 / 5");
      assertThat(exact.dual(row)).hasToString("2 / 3");
      assertThat(exact.reducedCost(x)).hasToString("-1");
      assertThat(exact.slack(loose)).hasToString("3 / 10");
    }
  }

  @Test
  void roundingHasNoSayInTheVerdict() {
    Var x = model.var("x").min(0.1 * 3).max(0.3);
    assertThat(solve(model, DEFAULTS).value(x)).isEqualTo(BigFraction.of(3, 10));
    model.constraint("hair", x).ge(0.30000000000001);
    assertThat(solve(model, DEFAULTS).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void crossedBoundsAreShownToConflict() {
    Var x = model.var("x").min(2).max(1);
    ExactSolution exact = solve(model, DEFAULTS);
    assertThat(moves(exact)).endsWith(Move.INFEASIBLE);
    assertThat(Trace.of(exact.rounded()).toString())
        .contains("x must be at least 2 and at most 1.");
    assertThatThrownBy(() -> exact.value(x)).isInstanceOf(NoSolutionException.class);
  }

  @Test
  void eachRewritingIsListed() {
    Var a = model.var("a").max(0);
    Var b = model.var("b").min(-1.5).max(2);
    model.constraint("idle", a).le(Double.POSITIVE_INFINITY);
    model.constraint("band", a.plus(b)).between(1, 2);
    model.constraint("tie", a.minus(b)).eq(-2);
    model.maximize(b.plus(7));
    assertThat(trace(model, DEFAULTS).rewritings())
        .map(Rewriting::toString)
        .containsExactly(
            "Drop idle, which has no bound.",
            "Since a <= 0, write a = -a.mirrored.",
            "Turn the bound b >= -3/2 into the row b.min.",
            "Turn the bound b <= 2 into the row b.max.",
            "Since b may be negative, write b = b.plus - b.minus.",
            "Write the range band as the rows band.min and band.max.",
            "Subtract the surplus band.min.surplus from band.min.",
            "Add the slack band.max.slack to band.max.",
            "Subtract the surplus b.min.surplus from b.min.",
            "Add the slack b.max.slack to b.max.",
            "Multiply tie by -1.",
            "Multiply b.min by -1.",
            "Leave the objective's constant 7 out of z.");
    Rewriting split = trace(model, DEFAULTS.withDualSimplex(true)).rewritings().get(6);
    assertThat(split.kind()).isEqualTo(Rewriting.Kind.EQUALITY);
    assertThat(split.subject()).isEqualTo("tie");
    assertThat(split.introduced()).containsExactly("tie.min", "tie.max");
  }

  @Test
  void theObjectiveIsNegatedExactlyWhenTheTableauxShowItSo() {
    Var x = model.var("x").min(1).max(2);
    for (TableauOptions options : Tableaux.allMethods()) {
      model.maximize(x);
      Trace trace = trace(model, options);
      assertThat(trace.tableaux().get(0).objectiveRows()).startsWith("z");
      assertThat(trace.toString()).doesNotContain("Negate");
      model.minimize(x);
      trace = trace(model, options);
      assertThat(trace.tableaux().get(0).objectiveRows()).startsWith("-z");
      assertThat(trace.toString()).containsOnlyOnce("minimising z is maximising -z.");
    }
  }

  @Test
  void anInfeasibleTraceEndsWithItsProof() {
    Var x = model.var("x").min(0);
    Var y = model.var("y").min(0);
    model.constraint("low", x.plus(y.times(3))).le(1);
    Constraint high = model.constraint("high", x.plus(y)).ge(2);
    assertThat(trace(model, DEFAULTS).toString())
        .containsIgnoringWhitespaces(
            "Multipliers: -1 for low, 1 for high. With these, the rows add up to -2 y >= 1, but"
                + " the variables' bounds keep the left side at or below 0.");
    high.setCoefficient(y, 3);
    assertThat(trace(model, DEFAULTS).toString()).contains("0 >= 1, which is false.");
  }

  @Test
  void aRowOfLongNumbersPollsForEachEntry() {
    BigInteger large = BigInteger.TEN.pow(300);
    TableauRow row =
        TableauRow.of(40, column -> BigFraction.of(BigInteger.valueOf(column + 2L), large));
    AtomicInteger polls = new AtomicInteger();
    TableauRow unit = TableauRow.of(40, column -> BigFraction.ONE);
    assertThat(row.cleared(0, unit, polls::incrementAndGet).get(7)).isEqualTo(row.get(5));
    assertThat(polls).hasValueGreaterThan(40);
  }

  @Test
  void aDependentRowIsDropped() {
    Var x = model.var("x").min(0);
    Var y = model.var("y").min(0);
    model.constraint("once", x.plus(y)).eq(2);
    model.constraint("twice", x.plus(y).times(2)).eq(4);
    model.minimize(x.plus(y.times(2)));
    ExactSolution exact = solve(model, DEFAULTS);
    assertThat(moves(exact))
        .containsExactly(Move.PRIMAL_PIVOT, Move.DROP_ROW, Move.FEASIBLE, Move.OPTIMAL);
    assertThat(Iterables.getLast(Trace.of(exact.rounded()).tableaux()).basis())
        .containsExactly("x");
  }

  /** The model is the dual of one on which the primal simplex cycles. */
  @Test
  void theDualSimplexEscapesACycleToo() {
    Var u = model.var("u").min(0);
    Var v = model.var("v").min(0);
    double[][] rows = {{0.4, -7.8, 2.3}, {0.2, -1.4, 2.15}, {-1.4, 7.8, -13.55}, {-0.2, 0.4, -0.4}};
    for (double[] row : rows) {
      model.constraint(u.times(row[0]).plus(v.times(row[1]))).ge(row[2]);
    }
    ExactSolution exact = solve(model, DEFAULTS.withDualSimplex(true));
    assertThat(Trace.of(exact.rounded()).tableaux().get(6).repeats()).hasValue(1);
    assertThat(Trace.of(exact.rounded()).render(Trace.Format.TEXT, Trace.Layout.DICTIONARY))
        .contains("Dictionary 1", "the basis of dictionary 1 again: a cycle of 6 pivots")
        .doesNotContainIgnoringCase("tableau");
    assertThat(exact.status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void theSeedDecidesTheRandomPath() {
    Model random = Programs.toModel(RandomPrograms.solvable(1, 8, 8));
    TableauOptions options = DEFAULTS.withRule(PivotRule.RANDOM).withSeed(5);
    SolveOptions shared = using(options);
    String path = Trace.of(random.solve(shared)).toString();
    assertThat(Trace.of(random.solve(shared))).hasToString(path);
    assertThat(trace(random, options.withSeed(6)).toString()).isNotEqualTo(path);
  }

  @Test
  void everyIterationLimitIsKept() {
    Model random = Programs.toModel(RandomPrograms.solvable(3, 6, 6));
    for (TableauOptions options : Tableaux.allMethods()) {
      long needed = random.solve(using(options)).iterations();
      for (long limit = 0; limit <= needed; limit++) {
        Solution solution = random.solve(using(options).withIterationLimit(limit));
        Tableau last = Iterables.getLast(Trace.of(solution).tableaux());
        assertThat(solution.iterations()).isEqualTo(limit);
        assertThat(last.move()).isEqualTo(limit < needed ? Move.STOPPED : Move.OPTIMAL);
        assertThat(solution.status() != Status.UNKNOWN).isEqualTo(last.isFeasible());
      }
    }
  }

  @Test
  void aCancelledSolveKeepsItsTrace() {
    Model random = Programs.toModel(RandomPrograms.solvable(3, 6, 6));
    for (int polls : IntStream.rangeClosed(0, 20).toArray()) {
      AtomicInteger left = new AtomicInteger(polls);
      Solution solution =
          random.solve(using(DEFAULTS).withCancellation(() -> left.getAndDecrement() <= 0));
      assertThat(solution.stopReason()).isEqualTo(StopReason.CANCELLED);
      assertThat(Trace.of(solution).toString()).contains("Stopped early");
    }
  }

  @Test
  void aLargeModelIsRefusedByName() {
    var x = model.vars("x", IntStream.range(0, 157).boxed().toList()).min(0).max(1);
    model.maximize(sum(x));
    assertThat(model.solve(using(DEFAULTS).withIterationLimit(1)).iterations()).isOne();
    model.var("straw").min(0).max(1);
    assertThatThrownBy(() -> model.solve(using(DEFAULTS)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll("159 rows by 317 columns", "50,000", "revisedSimplex");
  }

  @Test
  @Tag("long")
  void aLongTraceKeepsItsStartAndItsEnd() {
    var x = model.vars("x", IntStream.range(0, 150).boxed().toList()).min(0).max(1);
    model.maximize(sum(x));
    Trace trace = trace(model, DEFAULTS);
    int kept = trace.tableaux().size();
    assertThat(kept).isBetween(20, 100);
    assertThat(trace.omitted()).isEqualTo(151 - kept);
    assertThat(trace.tableaux().get(kept - 2).number()).isEqualTo(kept - 1);
    assertThat(Iterables.getLast(trace.tableaux()).objective()).isEqualTo(BigFraction.of(150));
    assertThat(trace.render(Trace.Format.TEXT, Trace.Layout.DICTIONARY))
        .contains("Dictionaries " + kept + " to 150 were not kept.");
  }

  @Test
  void mistakesNameTheirCause() {
    Var x = model.var("x").min(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Trace.of(model.solve()))
        .withMessageContaining("Backends.tableau()");
    ExactSolution exact = solve(model, DEFAULTS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> exact.value(model.var("late")))
        .withMessageContaining("'late' was added after");
    x.integer();
    assertThatThrownBy(() -> solve(model, DEFAULTS)).hasMessageContaining("'x' is integer");
  }

  @Test
  void anyBackendsAttachmentReachesTheSolution() {
    Backend noting =
        new Backend() {
          @Override
          public String name() {
            return "noting";
          }

          @Override
          public Form form() {
            return Form.EQUALITY;
          }

          @Override
          public Result solve(Request request) {
            return Backends.revisedSimplex().solve(request).withAttachment("note");
          }
        };
    model.maximize(model.var("x").max(4));
    Result result = model.solve(SolveOptions.defaults().withBackend(noting)).evidence().result();
    assertThat(result.attachment(String.class)).hasValue("note");
    assertThat(result.attachment(Integer.class)).isEmpty();
  }

  /** Runs in a class loader of its own. */
  public static final class DefaultSolve implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      Model model = Model.named("plain");
      model.maximize(model.var("x").max(4));
      return model.solve().objective();
    }
  }

  @Test
  void theDefaultBackendRunsWithoutTheLibraryOfFractions() throws Exception {
    List<URL> others = new ArrayList<>();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      if (!entry.contains("commons-numbers")) {
        others.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(others.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThatThrownBy(() -> loader.loadClass(BigFraction.class.getName()))
          .isInstanceOf(ClassNotFoundException.class);
      Object solve = loader.loadClass(DefaultSolve.class.getName()).getConstructor().newInstance();
      assertThat(((DoubleSupplier) solve).getAsDouble()).isEqualTo(4);
    }
  }
}
