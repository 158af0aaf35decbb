package dev.modeler.core.teaching.polyhedron;

import com.google.common.collect.ImmutableList;
import dev.modeler.core.rational.Fractions;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One finite bound of a row or of a column: a half-space, or a hyperplane if both bounds are equal.
 *
 * @param isRow whether it comes from a row
 * @param index the row or column
 * @param coefficients a, one for each column
 * @param side 1 for a·x ≥ bound, −1 for a·x ≤ bound, 0 for a·x = bound
 */
public record HalfSpace(
    boolean isRow,
    int index,
    ImmutableList<BigFraction> coefficients,
    int side,
    BigFraction bound) {

  /** Lists those of the columns, then those of the rows. */
  static ImmutableList<HalfSpace> allOf(LinearProgram program) {
    int columns = program.columnCount();
    BigFraction[][] lines = new BigFraction[columns + program.rowCount()][columns];
    Arrays.stream(lines).forEach(line -> Arrays.fill(line, BigFraction.ZERO));
    for (int column = 0; column < columns; column++) {
      lines[column][column] = BigFraction.ONE;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        lines[columns + program.entryRow(entry)][column] =
            Fractions.typed(program.entryValue(entry));
      }
    }
    ImmutableList.Builder<HalfSpace> all = ImmutableList.builder();
    for (int line = 0; line < lines.length; line++) {
      boolean isRow = line >= columns;
      int index = isRow ? line - columns : line;
      double lower = isRow ? program.rowLower(index) : program.columnLower(index);
      double upper = isRow ? program.rowUpper(index) : program.columnUpper(index);
      ImmutableList<BigFraction> terms = ImmutableList.copyOf(lines[line]);
      if (Double.isFinite(lower)) {
        all.add(new HalfSpace(isRow, index, terms, lower == upper ? 0 : 1, Fractions.typed(lower)));
      }
      if (Double.isFinite(upper) && lower != upper) {
        all.add(new HalfSpace(isRow, index, terms, -1, Fractions.typed(upper)));
      }
    }
    return all.build();
  }

  /** {@return a·x − bound} */
  public BigFraction excess(List<BigFraction> point) {
    return dot(coefficients, point).subtract(bound);
  }

  /** {@return whether a point meets this condition} */
  public boolean holdsAt(List<BigFraction> point) {
    int sign = excess(point).signum();
    return sign == 0 || sign == side;
  }

  /** {@return whether a is zero, so that this holds everywhere or nowhere} */
  public boolean isConstant() {
    return coefficients.stream().allMatch(coefficient -> coefficient.signum() == 0);
  }

  /** The function that must be non-negative, or zero for an equation. */
  HomogeneousVector function() {
    List<BigFraction> terms = new ArrayList<>(coefficients);
    terms.add(bound.negate());
    return side < 0 ? HomogeneousVector.of(terms).negate() : HomogeneousVector.of(terms);
  }

  static BigFraction dot(List<BigFraction> left, List<BigFraction> right) {
    BigFraction sum = BigFraction.ZERO;
    for (int index = 0; index < left.size(); index++) {
      sum = sum.add(left.get(index).multiply(right.get(index)));
    }
    return sum;
  }
}
