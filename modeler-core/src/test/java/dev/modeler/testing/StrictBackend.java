package dev.modeler.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.backend.Backends;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Asserts that each request fits the form and features that it declares, remembers the requests,
 * and leaves the solving to a function.
 */
public final class StrictBackend implements Backend {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Form form;
  private final Set<Feature> features;
  private final Function<Request, Result> solver;
  private final List<Request> requests = new ArrayList<>();

  /** A backend that answers as a function says. */
  public StrictBackend(Form form, Function<Request, Result> solver, Feature... features) {
    this.form = form;
    this.solver = solver;
    this.features = Set.of(features);
  }

  /** A backend that answers truly. */
  public static StrictBackend of(Form form, Feature... features) {
    return new StrictBackend(form, StrictBackend::solveTruly, features);
  }

  /** Solves with the default backend, which knows only minimisations. */
  public static Result solveTruly(Request request) {
    if (request.program().sense() == Sense.MINIMIZE) {
      return Backends.revisedSimplex().solve(request);
    }
    Reduction negated = Reduction.toMinimization(request.program(), () -> false);
    return negated.undo(solveTruly(request.withProgram(negated.program())));
  }

  /** The requests so far, in order. */
  public List<Request> requests() {
    return requests;
  }

  @Override
  public String name() {
    return "strict";
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public Set<Feature> features() {
    return features;
  }

  @Override
  public Result solve(Request request) {
    LinearProgram program = request.program();
    assertThat(program.sense())
        .isEqualTo(form == Form.INEQUALITY_MAX ? Sense.MAXIMIZE : Sense.MINIMIZE);
    assertThat(program.offset()).isZero();
    assertThat(!program.hasIntegers() || features.contains(Feature.INTEGERS)).isTrue();
    assertThat(request.start().isEmpty() || features.contains(Feature.WARM_START)).isTrue();
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      assertThat(form == Form.BOUNDED ? lower <= upper : lower == 0 && upper == INFINITY).isTrue();
    }
    for (int row = 0; row < program.rowCount(); row++) {
      assertThat(fits(program.rowLower(row), program.rowUpper(row))).isTrue();
    }
    requests.add(request);
    return solver.apply(request);
  }

  private boolean fits(double lower, double upper) {
    return switch (form) {
      case INEQUALITY_MAX -> lower == -INFINITY && upper < INFINITY;
      case INEQUALITY_MIN -> lower > -INFINITY && upper == INFINITY;
      case EQUALITY -> lower == upper && lower >= 0;
      case BOUNDED -> lower <= upper;
    };
  }
}
