package dev.modeler.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import dev.modeler.testing.Optimality;
import dev.modeler.testing.Programs;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stands between the library and a backend, and holds each result to the contract. The library
 * itself would tidy a slightly wrong answer or ask again, and so hide the fault.
 */
final class Audit implements Backend {
  private final Backend backend;
  private final UnaryOperator<Request> onTheWay;

  private volatile boolean stopped;

  /** Passes each request through a function first. */
  Audit(Backend backend, UnaryOperator<Request> onTheWay) {
    this.backend = backend;
    this.onTheWay = onTheWay;
  }

  /** Whether the last result was {@code STOPPED}. */
  boolean hasStopped() {
    return stopped;
  }

  @Override
  public String name() {
    return backend.name();
  }

  @Override
  public Form form() {
    return backend.form();
  }

  @Override
  public Set<Feature> features() {
    return backend.features();
  }

  @Override
  public Result solve(Request original) {
    Request request = onTheWay.apply(original);
    LinearProgram program = request.program();
    Result result = backend.solve(request);
    assertNotNull(result, "the result");
    assertNotEquals(Outcome.FAILED, result.outcome(), "The backend gave up on an easy program");
    assertTrue(
        result.iterations() >= 0 && result.iterations() <= request.iterationLimit(),
        () -> result.iterations() + " iterations, with a limit of " + request.iterationLimit());
    stopped = result.outcome() == Outcome.STOPPED;
    if (program.hasIntegers()) {
      checkSearch(request, result);
    }
    switch (result.outcome()) {
      case OPTIMAL -> checkOptimum(program, result);
      case INFEASIBLE -> {
        result.ray().ifPresent(ray -> Proofs.assertFarkas(program, ray));
        checkUnproved(request, result, "INFEASIBLE");
      }
      case INFEASIBLE_OR_UNBOUNDED -> checkUnproved(request, result, "INFEASIBLE", "UNBOUNDED");
      case UNBOUNDED -> {
        // It claims only a direction: the library looks for a point by itself.
        checkUnproved(request, result, "INFEASIBLE", "UNBOUNDED");
        result.values().ifPresent(values -> Optimality.assertFeasible(program, values));
        result.ray().ifPresent(ray -> Proofs.assertDirection(program, ray));
      }
      case STOPPED ->
          assertTrue(
              request.monitor().shouldStop()
                  || request.iterationLimit() < Integer.MAX_VALUE
                  || request.nodeLimit() < Integer.MAX_VALUE,
              "STOPPED, but there is no limit and the monitor did not ask for it");
      default -> {}
    }
    return result;
  }

  /** The library would put a wrong verdict right, so it is compared with the default solver's. */
  private static void checkUnproved(Request request, Result result, String... allowed) {
    if (result.ray().isEmpty() && request.lazyRows().isEmpty()) {
      String truth = Programs.toModel(request.program()).solve().status().name();
      if (!List.of(allowed).contains(truth)) {
        assertEquals(truth, result.outcome().name(), "the outcome");
      }
    }
  }

  private static void checkSearch(Request request, Result result) {
    LinearProgram program = request.program();
    assertTrue(
        result.nodes() >= 0 && result.nodes() <= request.nodeLimit(),
        () -> result.nodes() + " nodes, with a limit of " + request.nodeLimit());
    if (result.outcome() != Outcome.OPTIMAL && result.outcome() != Outcome.STOPPED) {
      return;
    }
    double sign = program.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] values = result.values().orElse(null);
    double best =
        values == null ? Double.POSITIVE_INFINITY : sign * Optimality.objective(program, values);
    if (values != null) {
      checkWhole(program, values);
      request
          .lazyRows()
          .ifPresent(rows -> assertEquals(List.of(), rows.brokenBy(values), "lazy rows broken"));
      result
          .bound()
          .ifPresent(
              bound -> assertTrue(isAtMost(sign * bound, best), "The point beats the bound"));
    }
    if (result.nodes() > 1) {
      assertTrue(result.bound().isPresent(), "A search that has branched needs a bound");
    }
    double[] start = request.startValues().orElse(null);
    if (start != null && result.nodes() > 0 && isSolution(request, start)) {
      assertTrue(
          isAtMost(best, sign * Optimality.objective(program, start)),
          "The result is worse than its feasible start");
    }
  }

  private static boolean isAtMost(double number, double limit) {
    return number <= limit + 1e-6 * (1 + Math.abs(limit));
  }

  private static boolean isSolution(Request request, double[] point) {
    return request.lazyRows().isEmpty()
        && new AnswerCheck(request.program(), () -> false).flawInPoint(point) == null;
  }

  private static void checkWhole(LinearProgram program, double[] values) {
    Optimality.assertFeasible(program, values);
    IntStream.range(0, values.length)
        .filter(program::isInteger)
        .forEach(at -> assertEquals(Math.rint(values[at]), values[at], 1e-6, "an integer column"));
  }

  private void checkOptimum(LinearProgram program, Result result) {
    assertTrue(result.values().isPresent(), "An optimum needs values");
    double[] values = result.values().get();
    if (program.hasIntegers()) {
      return;
    }
    assertTrue(result.duals().isPresent(), "An optimum needs duals");
    Optimality.assertOptimal(program, values, result.duals().get());
    if (features().contains(Feature.WARM_START)) {
      assertTrue(result.basis().isPresent(), "With WARM_START, an optimum needs a basis");
    }
    result.basis().ifPresent(basis -> checkBasis(program, basis, values));
  }

  private static void checkBasis(LinearProgram program, Basis basis, double[] values) {
    assertEquals(program.columnCount(), basis.columnCount(), "columns in the basis");
    assertEquals(program.rowCount(), basis.rowCount(), "rows in the basis");
    Stream<BasisStatus> all =
        Stream.concat(
            IntStream.range(0, basis.columnCount()).mapToObj(basis::column),
            IntStream.range(0, basis.rowCount()).mapToObj(basis::row));
    assertEquals(
        program.rowCount(), all.filter(BasisStatus.BASIC::equals).count(), "basic members");
    for (int column = 0; column < values.length; column++) {
      double held =
          switch (basis.column(column)) {
            case BASIC -> values[column];
            case AT_LOWER -> program.columnLower(column);
            case AT_UPPER -> program.columnUpper(column);
            case AT_ZERO -> 0;
          };
      double tolerance = 1e-7 * (1 + Math.abs(values[column]));
      assertEquals(held, values[column], tolerance, "a column that the basis holds at a bound");
    }
  }
}
