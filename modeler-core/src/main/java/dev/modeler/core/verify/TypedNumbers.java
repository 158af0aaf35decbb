package dev.modeler.core.verify;

import com.google.common.collect.Streams;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.spi.LinearProgram;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads the numbers of a program as the fractions that its author {@linkplain Fractions#typed
 * typed}.
 */
public final class TypedNumbers {
  private TypedNumbers() {}

  /** {@return a program as the checker reads it, with its numbers as typed and no way to stop} */
  public static RationalProgram of(LinearProgram program) {
    return new RationalProgram(program, Fractions::typed, () -> {});
  }

  /** {@return a number of a program that is read as a fraction which does not round to it} */
  public static OptionalDouble firstMoved(LinearProgram program) {
    RationalProgram rationalProgram = of(program);
    return Streams.concat(
            DoubleStream.of(program.offset()),
            IntStream.range(0, program.columnCount()).mapToDouble(program::cost),
            IntStream.range(0, program.columnCount()).mapToDouble(program::columnLower),
            IntStream.range(0, program.columnCount()).mapToDouble(program::columnUpper),
            IntStream.range(0, program.rowCount()).mapToDouble(program::rowLower),
            IntStream.range(0, program.rowCount()).mapToDouble(program::rowUpper),
            IntStream.range(0, program.entryCount()).mapToDouble(program::entryValue))
        .filter(
            number ->
                Double.isFinite(number) && rationalProgram.read(number).doubleValue() != number)
        .findFirst();
  }
}
