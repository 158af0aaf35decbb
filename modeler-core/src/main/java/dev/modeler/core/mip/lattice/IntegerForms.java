package dev.modeler.core.mip.lattice;

import com.google.common.math.LongMath;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a basis of the combinations of some equations that have whole coefficients on the integer
 * columns and none on the others. Rounding may spoil the basis, but its members are always whole.
 */
final class IntegerForms {
  /** A difference this small beside its terms is zero. */
  private static final double CANCELLATION = 1e-11;

  /** How closely a fraction must match a ratio. */
  private static final double MATCH = 1e-14;

  private static final long LARGEST_COEFFICIENT = 100_000_000;
  private static final int MOST_BITS = 512;

  private IntegerForms() {}

  /** Returns the coefficients from {@code firstInteger} on. The equations are overwritten. */
  static List<long[]> of(List<double[]> equations, int firstInteger) {
    List<BigInteger[]> rows = new ArrayList<>();
    for (double[] equation : eliminate(equations, firstInteger)) {
      long[] whole = cleared(Arrays.copyOfRange(equation, firstInteger, equation.length));
      if (whole != null) {
        rows.add(Arrays.stream(whole).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new));
      }
    }
    return saturate(rows);
  }

  /** Gauss-Jordan elimination. Returns the rows whose pivot, now 1, is on an integer column. */
  private static List<double[]> eliminate(List<double[]> equations, int firstInteger) {
    List<double[]> open = new ArrayList<>(equations);
    List<double[]> done = new ArrayList<>();
    for (int column = 0; !open.isEmpty() && column < equations.get(0).length; column++) {
      int best = 0;
      for (int row = 1; row < open.size(); row++) {
        best = Math.abs(open.get(row)[column]) > Math.abs(open.get(best)[column]) ? row : best;
      }
      double size = open.get(best)[column];
      if (size != 0) {
        double[] pivot = open.remove(best);
        Arrays.setAll(pivot, place -> pivot[place] / size);
        subtract(pivot, column, open);
        subtract(pivot, column, done);
        if (column >= firstInteger) {
          done.add(pivot);
        }
      }
    }
    return done;
  }

  private static void subtract(double[] pivot, int column, List<double[]> rows) {
    for (double[] row : rows) {
      double factor = row[column];
      for (int place = column; factor != 0 && place < row.length; place++) {
        double rest = row[place] - factor * pivot[place];
        row[place] = Math.abs(rest) < CANCELLATION * Math.abs(row[place]) ? 0 : rest;
      }
    }
  }

  /** The least multiple of a row that is whole, or null if it is too large. */
  private static long @Nullable [] cleared(double[] row) {
    long multiple = 1;
    for (double value : row) {
      multiple = LongMath.saturatedMultiply(multiple, denominator(Math.abs(value * multiple)));
    }
    long[] whole = new long[row.length];
    for (int place = 0; place < row.length; place++) {
      if (!(Math.abs(row[place] * multiple) <= LARGEST_COEFFICIENT)) {
        return null;
      }
      whole[place] = Math.round(row[place] * multiple);
    }
    return whole;
  }

  /** The denominator of the first convergent of the continued fraction that matches a ratio. */
  private static long denominator(double ratio) {
    double earlier = 0;
    double current = 1;
    double rest = ratio;
    while (current <= LARGEST_COEFFICIENT) {
      double product = ratio * current;
      // Elimination loses digits, but a near miss by a small denominator is no accident.
      double allowed = Math.max(MATCH * product, Math.min(CANCELLATION * product, 1e-4 / current));
      if (Math.abs(product - Math.rint(product)) <= allowed) {
        return (long) current;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * current + earlier;
      earlier = current;
      current = next;
    }
    return Long.MAX_VALUE;
  }

  /**
   * Column operations bring independent rows B to their Hermite normal form, BU = [H 0]. The rows
   * of H⁻¹B are then rows of the unimodular U⁻¹, so they are whole, and every whole vector in the
   * span of B is a whole combination of them (Schrijver, "Theory of Linear and Integer
   * Programming", 1986).
   */
  private static List<long[]> saturate(List<BigInteger[]> rows) {
    List<BigInteger[]> hermite = rows.stream().map(BigInteger[]::clone).toList();
    List<long[]> basis = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      BigInteger[] triangle = hermite.get(index);
      if (Arrays.stream(triangle).anyMatch(entry -> entry.bitLength() > MOST_BITS)) {
        break;
      }
      reduce(hermite.subList(index, rows.size()), index);
      long[] form = new long[triangle.length];
      for (int place = 0; place < form.length; place++) {
        BigInteger sum = rows.get(index)[place];
        for (int earlier = 0; earlier < index; earlier++) {
          if (triangle[earlier].signum() != 0) {
            BigInteger entry = BigInteger.valueOf(basis.get(earlier)[place]);
            sum = sum.subtract(triangle[earlier].multiply(entry));
          }
        }
        form[place] = sum.divide(triangle[index]).longValueExact();
      }
      if (Arrays.stream(form).anyMatch(entry -> Math.abs(entry) > LARGEST_COEFFICIENT)) {
        break;
      }
      basis.add(form);
    }
    return basis;
  }

  /** Euclid's algorithm clears the first row beyond the diagonal, and shrinks it before it. */
  private static void reduce(List<BigInteger[]> rows, int diagonal) {
    BigInteger[] first = rows.get(0);
    for (int column = diagonal + 1; column < first.length; column++) {
      while (first[column].signum() != 0) {
        subtractMultiple(rows, column, diagonal);
        for (BigInteger[] row : rows) {
          BigInteger held = row[column];
          row[column] = row[diagonal];
          row[diagonal] = held;
        }
      }
    }
    if (first[diagonal].signum() < 0) {
      rows.forEach(row -> row[diagonal] = row[diagonal].negate());
    }
    for (int column = 0; column < diagonal; column++) {
      subtractMultiple(rows, diagonal, column);
    }
  }

  /** Leaves the first row's entry in one column as its remainder by that in another. */
  private static void subtractMultiple(List<BigInteger[]> rows, int divisor, int column) {
    BigInteger quotient = rows.get(0)[column].divide(rows.get(0)[divisor]);
    if (quotient.signum() != 0) {
      for (BigInteger[] row : rows) {
        row[column] = row[column].subtract(quotient.multiply(row[divisor]));
      }
    }
  }
}
