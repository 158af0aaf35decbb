package dev.modeler.core.verify.exact;

import dev.modeler.core.rational.RationalVector;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/**
 * A claim about a program with its evidence, as a {@link Result} defines them: a feasible point,
 * the duals of an optimum, and a Farkas ray or a direction. What is missing is null.
 */
public record Certificate(
    Outcome outcome,
    @Nullable RationalVector values,
    @Nullable RationalVector duals,
    @Nullable RationalVector ray) {

  /** Returns a claim without evidence. */
  public static Certificate of(Outcome outcome) {
    return new Certificate(outcome, null, null, null);
  }

  /** Returns the evidence of a result, bit for bit. Its numbers must be finite. */
  public static Certificate of(Result result) {
    return new Certificate(
        result.outcome(),
        result.values().map(RationalVector::binary).orElse(null),
        result.duals().map(RationalVector::binary).orElse(null),
        result.ray().map(RationalVector::binary).orElse(null));
  }

  /** Returns the nearest doubles. A ray is scaled first, so that it cannot overflow. */
  public Result rounded() {
    Result result = Result.of(outcome);
    result = values == null ? result : result.withValues(values.rounded());
    result = duals == null ? result : result.withDuals(duals.rounded());
    return ray == null ? result : result.withRay(ray.normalized().rounded());
  }
}
