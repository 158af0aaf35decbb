package dev.modeler;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.internal.HiddenPrices;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.Optional;

/** A result in a {@link SerialForm}: all of it but a backend's own attachment. */
final class StoredResult {
  private StoredResult() {}

  static void write(Encoder out, Result result) {
    out.constant(result.outcome()).whole(result.iterations()).whole(result.nodes());
    out.number(result.bound().orElse(Double.NaN));
    writeVector(out, result.values());
    writeVector(out, result.duals());
    writeVector(out, result.ray());
    writeVector(out, result.attachment(HiddenPrices.class).map(all -> all.byColumn().toArray()));
    out.flag(result.basis().isPresent());
    result.basis().ifPresent(basis -> writeBasis(out, basis));
  }

  static Result read(Decoder in, LinearProgram program) {
    int rows = program.rowCount();
    int columns = program.columnCount();
    Result result =
        Result.of(in.constant(Outcome.class))
            .withIterations(in.whole())
            .withNodes(in.whole())
            .withBound(in.number());
    if (in.flag()) {
      result = result.withValues(readVector(in, columns));
    }
    if (in.flag()) {
      result = result.withDuals(readVector(in, rows));
    }
    if (in.flag()) {
      result =
          result.withRay(readVector(in, result.outcome() == Outcome.INFEASIBLE ? rows : columns));
    }
    if (in.flag()) {
      result =
          result.withAttachment(
              new HiddenPrices(ImmutableDoubleArray.copyOf(readVector(in, columns))));
    }
    return in.flag() ? result.withBasis(readBasis(in)) : result;
  }

  static void writeBasis(Encoder out, Basis basis) {
    out.natural(basis.columnCount());
    for (int column = 0; column < basis.columnCount(); column++) {
      out.constant(basis.column(column));
    }
    out.natural(basis.rowCount());
    for (int row = 0; row < basis.rowCount(); row++) {
      out.constant(basis.row(row));
    }
  }

  static Basis readBasis(Decoder in) {
    return Basis.of(readStatuses(in), readStatuses(in));
  }

  private static BasisStatus[] readStatuses(Decoder in) {
    BasisStatus[] statuses = new BasisStatus[in.count()];
    for (int index = 0; index < statuses.length; index++) {
      statuses[index] = in.constant(BasisStatus.class);
    }
    return statuses;
  }

  private static void writeVector(Encoder out, Optional<double[]> vector) {
    out.flag(vector.isPresent());
    vector.ifPresent(numbers -> out.natural(numbers.length).numbers(numbers));
  }

  private static double[] readVector(Decoder in, int length) {
    Decoder.check(in.natural() == length, "a result does not match its program");
    return in.finiteNumbers(length);
  }
}
