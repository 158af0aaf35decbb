package dev.modeler.analysis;

import dev.modeler.backend.Backends;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Form;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.PlainBackend;
import java.util.stream.IntStream;

/**
 * Answers as an interior-point method does: without a basis, and often with values and duals that
 * are no vertex. They are the mean of those of two simplex methods.
 */
final class MidpointBackend implements Backend {
  private final Backend plain = new PlainBackend();

  @Override
  public String name() {
    return "midpoint";
  }

  @Override
  public Form form() {
    return Form.BOUNDED;
  }

  @Override
  public Result solve(Request request) {
    Result first = Backends.revisedSimplex().solve(request);
    Result second = new CheckedEngine().solve(request, plain, false);
    return Result.of(Outcome.OPTIMAL)
        .withValues(mean(first.values().orElseThrow(), second.values().orElseThrow()))
        .withDuals(mean(first.duals().orElseThrow(), second.duals().orElseThrow()));
  }

  private static double[] mean(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(at -> (first[at] + second[at]) / 2)
        .toArray();
  }
}
