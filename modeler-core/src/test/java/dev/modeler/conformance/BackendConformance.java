package dev.modeler.conformance;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * The test suite for a {@link Backend}. Extend it and return yours from {@link #backend()}.
 *
 * <p>Each test solves models of the DSL, so the backend gets them through the reduction layer, in
 * its own form. Every result is also judged as the backend gave it: values, duals, rays and basis.
 */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class BackendConformance {
  private static final int THREADS = 4;

  /** Ends the solve of a backend that cycles. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** For subclasses. */
  protected BackendConformance() {}

  /** {@return the backend to test} It may be a new one for each call. */
  protected abstract Backend backend();

  /** {@return how many seeded random models to compare with an exact solver} */
  protected int randomModels() {
    return 500;
  }

  /** It has a name and a form, and features that its form allows. */
  @Test
  public void declaresItself() {
    Backend backend = backend();
    assertFalse(backend.name().isBlank(), "The name is blank");
    assertNotNull(backend.form(), "the form");
    assertEquals(backend.features(), backend.features(), "the features, asked for twice");
    assertTrue(
        backend.form() == Form.BOUNDED
            || !(has(Feature.PRESOLVE) || has(Feature.WARM_START) || has(Feature.LAZY_ROWS)),
        "PRESOLVE, WARM_START and LAZY_ROWS need the bounded form");
  }

  /** It finds known values, duals and reduced costs, for both senses. */
  @Test
  public void findsValuesAndDuals() {
    for (int sign : List.of(1, -1)) {
      Model model = Model.named("every kind of bound");
      Var free = model.var("free");
      Var boxed = model.var("boxed").min(-1).max(4);
      Var capped = model.var("capped").max(3);
      Var fixed = model.var("fixed").min(2).max(2);
      Constraint equation = model.constraint("equation", free.plus(boxed).plus(fixed)).eq(1);
      Constraint range = model.constraint("range", capped.minus(free)).between(2, 6);
      Constraint loose = model.constraint("loose", boxed.plus(capped)).ge(-9);
      Expr gain = Expr.sum(free, boxed.times(5), capped.times(2), fixed).plus(7);
      if (sign > 0) {
        model.maximize(gain);
      } else {
        model.minimize(gain.negate());
      }
      Solution solution = model.solve(options());
      assertEquals(Status.OPTIMAL, solution.status());
      assertClose(sign * 26, solution.objective(), "the objective");
      assertClose(-5, solution.value(free), "the free variable");
      assertClose(4, solution.value(boxed), "the boxed variable");
      assertClose(1, solution.value(capped), "the capped variable");
      assertClose(sign * 3, solution.dual(equation), "the dual of the equation");
      assertClose(sign * 2, solution.dual(range), "the dual of the range");
      assertClose(0, solution.dual(loose), "the dual of the loose row");
      assertClose(sign * 2, solution.reducedCost(boxed), "the reduced cost");
    }
  }

  /** It tells infeasible from unbounded, and any ray that it gives is a proof. */
  @Test
  public void tellsInfeasibleFromUnbounded() {
    assertSolvesAll(Samples.withoutOptimum());
  }

  /** It takes programs without rows or columns, and with empty ones. */
  @Test
  public void solvesEmptyPrograms() {
    assertSolvesAll(Samples.empty());
  }

  /** It copes with degenerate vertices, dependent rows and programs that make a simplex cycle. */
  @Test
  public void solvesDegeneratePrograms() {
    assertSolvesAll(Samples.degenerate());
  }

  /** It agrees with an exact solver on seeded random models. */
  @Test
  public void solvesRandomModels() {
    for (int seed = 0; seed < randomModels(); seed++) {
      LinearProgram program = seed % 50 == 49 ? medium(seed) : RandomPrograms.small(seed);
      assertSolves("seed " + seed, Programs.toModel(program));
    }
  }

  /** It counts its iterations and stays within their limit. */
  @Test
  public void keepsTheIterationLimit() {
    SolveOptions options = options().withPresolve(false).withWarmStart(false);
    Model model = Programs.toModel(medium(1));
    Solution whole = model.solve(options);
    assertTrue(whole.iterations() > 0, "The backend reports no iterations");
    for (long limit : List.of(0L, whole.iterations() / 2, whole.iterations() - 1)) {
      Solution cut = model.solve(options.withIterationLimit(limit));
      if (limit > 0 && cut.status() == Status.OPTIMAL) {
        assertClose(whole.objective(), cut.objective(), "the objective");
      } else {
        assertEquals(StopReason.ITERATION_LIMIT, cut.stopReason(), "with a limit of " + limit);
      }
    }
  }

  /**
   * It stops when its monitor says so, which is how time limits, cancellation and interrupts reach
   * it. It may finish a small model before it asks, so the models grow.
   */
  @Test
  public void stopsWhenAsked() {
    for (int size : List.of(15, 60, 240, 960)) {
      AtomicBoolean started = new AtomicBoolean();
      Audit audit =
          new Audit(
              backend(),
              request -> {
                started.set(true);
                return request;
              });
      Model model = Programs.toModel(RandomPrograms.solvable(size, size, size));
      SolveOptions options = options().withBackend(audit).withPresolve(false);
      Solution solution = model.solve(options.withCancellation(started::get));
      if (audit.hasStopped()) {
        assertEquals(StopReason.CANCELLED, solution.stopReason());
        assertSolves("after a stop", Programs.toModel(medium(1)), options);
        return;
      }
    }
    fail("The backend never stops when monitor().shouldStop() is true");
  }

  /** The same model gets the very same answer, whatever the backend solved in between. */
  @Test
  public void isDeterministic() {
    SolveOptions options = options();
    List<List<Double>> first = answers(options, 0);
    assertEquals(first, answers(options, 7), "the answers of the same backend");
    assertEquals(first, answers(options().withThreads(THREADS), 0), "the answers with threads");
  }

  /** One backend serves several threads at once. */
  @Test
  public void servesSeveralThreads() throws InterruptedException {
    SolveOptions options = options();
    List<List<Double>> expected = answers(options, 0);
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<List<List<Double>>>> tasks = new ArrayList<>();
    for (int thread = 0; thread < THREADS; thread++) {
      int first = 3 * thread;
      tasks.add(
          () -> {
            start.await();
            return answers(options, first);
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<List<List<Double>>> answers : pool.invokeAll(tasks)) {
        assertEquals(expected, answers.get(), "the answers on several threads");
      }
    } catch (ExecutionException failure) {
      fail("A solve failed while others ran", failure.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * It finds whole values if it declares {@code INTEGERS}; if not, it serves the built-in search.
   */
  @Test
  public void solvesIntegers() {
    Model model = Model.named("whole");
    Var x = model.var("x").min(0).integer();
    Var y = model.var("y").min(0).integer();
    model.constraint(x.times(6).plus(y.times(4))).le(24);
    model.constraint(x.plus(y.times(2))).le(6);
    model.maximize(x.times(5).plus(y.times(4)));
    assertClose(20, model.solve(options()).objective(), "the best whole point");
    model.constraint(x.times(2).minus(y.times(2))).eq(1);
    assertEquals(Status.INFEASIBLE, model.solve(options()).status(), "an even sum that is odd");
  }

  /** With {@code INTEGERS}, it finds what trying every point finds, on seeded random models. */
  @Test
  public void solvesRandomIntegerModels() {
    int count = has(Feature.INTEGERS) ? randomModels() / 10 : 5;
    for (int seed = 0; seed < count; seed++) {
      Searches.assertAgreesWithEnumeration(options(), seed);
    }
  }

  /** It tells infeasible from unbounded where the relaxation does not settle it. */
  @Test
  public void tellsInfeasibleFromUnboundedWithIntegers() {
    Searches.assertTellsInfeasibleFromUnbounded(options());
  }

  /** With {@code INTEGERS}, it counts its nodes, stops at their limit, and gives a true bound. */
  @Test
  public void keepsTheNodeLimitIfDeclared() {
    if (has(Feature.INTEGERS)) {
      Searches.assertKeepsTheNodeLimit(options());
    }
  }

  /** With {@code INTEGERS}, it does no worse than a feasible start, and survives any other. */
  @Test
  public void takesStartsIfDeclared() {
    if (has(Feature.INTEGERS)) {
      Searches.assertTakesStarts(options());
    }
  }

  /** It heeds lazy rows: by itself with {@code LAZY_ROWS}, and otherwise through the library. */
  @Test
  public void heedsLazyRows() {
    Searches.assertHeedsLazyRows(options());
  }

  /** It solves a model again after edits; with {@code WARM_START}, from any start and with gain. */
  @Test
  public void solvesAgainAfterEdits() {
    SolveOptions options = options().withPresolve(false);
    Model model = Programs.toModel(medium(2));
    long cold = model.solve(options).iterations();
    Var first = model.variables().get(0);
    model.constraint(first).le(Double.POSITIVE_INFINITY);
    if (has(Feature.WARM_START)) {
      assertTrue(model.solve(options).iterations() < cold, "An optimal start saves no iteration");
      for (int seed = 0; seed < 40; seed++) {
        Random random = RandomPrograms.generator(seed);
        SolveOptions misled = options(request -> withAnyStart(request, random));
        assertSolves(
            "any start, seed " + seed, Programs.toModel(RandomPrograms.small(seed)), misled);
      }
    }
    model.constraint(Expr.sum(model.variables())).le(10);
    assertSolves("a new row", model, options);
    model.constraints().get(0).setCoefficient(model.var("new").min(0).max(3), 1);
    assertSolves("a new column", model, options);
    model.remove(model.constraints().get(1));
    model.setObjectiveCoefficient(first, 4);
    assertSolves("a row less and a new cost", model, options);
  }

  /** It solves models in odd units if it declares {@code SCALING}, and in mild ones if not. */
  @Test
  public void solvesModelsInOtherUnits() {
    for (int seed = 0; seed < 20; seed++) {
      LinearProgram program = RandomPrograms.solvable(seed, 5, 6);
      // Powers of two change no digit, so the optimum stays exactly what it was.
      double unit = has(Feature.SCALING) ? 0x1p20 : 0x1p4;
      double factor = seed % 2 == 0 ? unit : 1 / unit;
      Model model = Programs.toModel(Programs.rescaled(program, seed, 0, factor, 1 / factor));
      double optimum = ExactOracle.solve(program).objective();
      assertClose(optimum, model.solve(options()).objective(), "seed " + seed);
    }
  }

  /** With {@code PRESOLVE}, it solves what presolve leaves of a model that is large enough. */
  @Test
  public void solvesPresolvedModelsIfDeclared() {
    int size = has(Feature.PRESOLVE) ? 90 : 15;
    for (int seed = 0; seed < 3; seed++) {
      LinearProgram program = RandomPrograms.solvable(seed, size, size);
      Model model = Programs.toModel(program);
      assertOptimal(model, model.solve(options()));
    }
  }

  private boolean has(Feature feature) {
    return backend().features().contains(feature);
  }

  private SolveOptions options() {
    return options(UnaryOperator.identity());
  }

  private SolveOptions options(UnaryOperator<Request> onTheWay) {
    return SolveOptions.defaults()
        .withBackend(new Audit(backend(), onTheWay))
        .withTimeLimit(PATIENCE);
  }

  private void assertSolvesAll(List<Model> models) {
    assertAll(models.stream().map(model -> () -> assertSolves(model.name(), model)));
  }

  /** Solves with the audit and then, as a user does, with nothing between library and backend. */
  private void assertSolves(String title, Model model) {
    SolveOptions cold = options().withWarmStart(false);
    assertSolves(title, model, cold, cold.withBackend(backend()));
  }

  private static void assertSolves(String title, Model model, SolveOptions... ways) {
    try {
      ExactOracle.Verdict verdict = ExactOracle.solve(model.compile());
      for (SolveOptions options : ways) {
        Solution solution = model.solve(options);
        assertEquals(verdict.outcome().name(), solution.status().name(), "the status");
        if (verdict.outcome() == Outcome.OPTIMAL) {
          assertClose(verdict.objective(), solution.objective(), "the objective");
          assertOptimal(model, solution);
        }
      }
    } catch (AssertionError | RuntimeException failure) {
      fail(title + ": " + failure.getMessage() + "\n" + model, failure);
    }
  }

  private static void assertOptimal(Model model, Solution solution) {
    assertEquals(Status.OPTIMAL, solution.status());
    Optimality.assertOptimal(
        model.compile(),
        model.variables().stream().mapToDouble(solution::value).toArray(),
        model.constraints().stream().mapToDouble(solution::dual).toArray());
  }

  private static void assertClose(double expected, double actual, String what) {
    assertEquals(expected, actual, 1e-7 * Math.max(1, Math.abs(expected)), what);
  }

  private static LinearProgram medium(int seed) {
    return RandomPrograms.solvable(seed, 12, 15);
  }

  /** Solves the same models, beginning with any one, and lists all their numbers in one order. */
  private static List<List<Double>> answers(SolveOptions options, int first) {
    int count = 24;
    List<List<Double>> answers = new ArrayList<>();
    IntStream.range(0, count).forEach(seed -> answers.add(new ArrayList<>()));
    for (int turn = 0; turn < count; turn++) {
      int seed = (first + turn) % count;
      Model model = Programs.toModel(RandomPrograms.solvable(seed, 8, 10));
      Solution solution = model.solve(options);
      assertEquals(Status.OPTIMAL, solution.status(), "seed " + seed);
      List<Double> numbers = answers.get(seed);
      numbers.add((double) solution.iterations());
      model.variables().forEach(variable -> numbers.add(solution.value(variable)));
      model.constraints().forEach(constraint -> numbers.add(solution.dual(constraint)));
    }
    return answers;
  }

  /** A start is a hint: it may be singular, of the wrong size or at an infinite bound. */
  private static Request withAnyStart(Request request, Random random) {
    LinearProgram program = request.program();
    return request.withStart(
        Basis.of(statuses(program.columnCount(), random), statuses(program.rowCount(), random)));
  }

  private static BasisStatus[] statuses(int count, Random random) {
    BasisStatus[] all = BasisStatus.values();
    return random.ints(count, 0, all.length).mapToObj(at -> all[at]).toArray(BasisStatus[]::new);
  }
}
