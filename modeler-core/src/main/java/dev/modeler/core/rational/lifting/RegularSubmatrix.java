package dev.modeler.core.rational.lifting;

import com.google.common.math.IntMath;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A largest square and regular part of some rows and columns of a matrix, ready for exact solves.
 * Vectors keep the indices of the whole matrix.
 */
public final class RegularSubmatrix {
  /** Below this, a residue times 2³² leaves room in a word for the rest of a sum. */
  private static final int PRIME_LIMIT = 1 << 30;

  private final int[] rowTurns;
  private final int[] columnTurns;
  private final int rank;
  private final DixonLifting direct;
  private final DixonLifting transposed;

  private RegularSubmatrix(IntegerMatrix matrix, ModularElimination elimination, Monitor monitor) {
    rowTurns = elimination.rowTurns;
    columnTurns = elimination.columnTurns;
    rank = elimination.rank;
    Radix radix = new Radix(elimination.prime);
    List<ResidueTriplets> layers = new ArrayList<>();
    List<ResidueTriplets> mirrored = new ArrayList<>();
    int entryBits = 0;
    for (int column = 0; column < matrix.width; column++) {
      Stopped.poll(monitor, column);
      for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
        int row = matrix.rows[entry];
        if (hasColumn(column) && hasRow(row)) {
          int[] digits = radix.digits(matrix.values[entry]);
          PadicExpansion.addToLayers(layers, rowTurns[row], columnTurns[column], digits);
          PadicExpansion.addToLayers(mirrored, columnTurns[column], rowTurns[row], digits);
          entryBits = Math.max(entryBits, matrix.values[entry].bitLength());
        }
      }
    }
    int normBits = entryBits + Integer.SIZE - Integer.numberOfLeadingZeros(rank);
    ResidueTriplets lower = elimination.lower();
    ResidueTriplets upper = elimination.upper();
    direct =
        new DixonLifting(
            radix, layers, normBits, solver(elimination, lower, upper, false), monitor);
    transposed =
        new DixonLifting(
            radix, mirrored, normBits, solver(elimination, upper, lower, true), monitor);
  }

  /**
   * Factorises modulo a random prime. One that divides a determinant makes the rank seem less, so
   * any loss of rank is confirmed with a second.
   *
   * @throws Stopped here or in a solve, if the monitor says so
   */
  public static RegularSubmatrix of(
      IntegerMatrix matrix,
      IntPredicate rows,
      IntPredicate columns,
      RandomGenerator random,
      Monitor monitor) {
    ModularElimination best = new ModularElimination(matrix, rows, columns, prime(random), monitor);
    if (best.rank < IntStream.range(0, matrix.width).filter(columns).count()) {
      ModularElimination second =
          new ModularElimination(matrix, rows, columns, prime(random), monitor);
      best = second.rank > best.rank ? second : best;
    }
    return new RegularSubmatrix(matrix, best, monitor);
  }

  /** Returns whether a row is in the part. */
  public boolean hasRow(int row) {
    return rowTurns[row] >= 0;
  }

  /** Returns whether a column is in the part. */
  public boolean hasColumn(int column) {
    return columnTurns[column] >= 0;
  }

  /**
   * Returns x with B·x = b, and zero outside the part.
   *
   * @param guess a positive number that becomes a factor of the denominator. That of an earlier
   *     solve saves most of the work, since both divide the determinant.
   */
  public RationalVector solve(BigInteger[] right, BigInteger guess) {
    return scatter(direct.solve(gather(right, rowTurns), guess), columnTurns);
  }

  /** Returns y with Bᵀ·y = c, as {@link #solve} does. */
  public RationalVector solveTransposed(BigInteger[] right, BigInteger guess) {
    return scatter(transposed.solve(gather(right, columnTurns), guess), rowTurns);
  }

  static int prime(RandomGenerator random) {
    while (true) {
      int candidate = random.nextInt(PRIME_LIMIT - PRIME_LIMIT / 16, PRIME_LIMIT);
      if (IntMath.isPrime(candidate)) {
        return candidate;
      }
    }
  }

  private static Consumer<int[]> solver(
      ModularElimination elimination,
      ResidueTriplets first,
      ResidueTriplets last,
      boolean transposed) {
    int size = elimination.rank;
    int prime = elimination.prime;
    int[] inversePivots = elimination.inversePivots;
    ModularTriangle forward = new ModularTriangle(size, first, transposed, true, prime);
    ModularTriangle backward = new ModularTriangle(size, last, transposed, false, prime);
    return vector -> {
      forward.solve(vector);
      for (int turn = 0; turn < size; turn++) {
        vector[turn] = (int) ((long) vector[turn] * inversePivots[turn] % prime);
      }
      backward.solve(vector);
    };
  }

  private BigInteger[] gather(BigInteger[] vector, int[] turns) {
    BigInteger[] byTurn = new BigInteger[rank];
    for (int index = 0; index < turns.length; index++) {
      if (turns[index] >= 0) {
        byTurn[turns[index]] = vector[index];
      }
    }
    return byTurn;
  }

  private static RationalVector scatter(RationalVector byTurn, int[] turns) {
    return new RationalVector(
        Arrays.stream(turns)
            .mapToObj(turn -> turn < 0 ? BigInteger.ZERO : byTurn.numerators().get(turn))
            .toList(),
        byTurn.denominator());
  }
}
