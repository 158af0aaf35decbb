package dev.modeler.lifting;

import com.google.common.math.IntMath;
import dev.modeler.check.Stopped;
import dev.modeler.proof.RationalVector;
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
public final class Subsystem {
  /** Below this, a residue times 2³² leaves room in a word for the rest of a sum. */
  private static final int PRIME_LIMIT = 1 << 30;

  private final int[] rowTurns;
  private final int[] columnTurns;
  private final int rank;
  private final Lifting direct;
  private final Lifting transposed;

  private Subsystem(WholeMatrix matrix, Elimination elimination, Monitor monitor) {
    rowTurns = elimination.rowTurns;
    columnTurns = elimination.columnTurns;
    rank = elimination.rank;
    Radix radix = new Radix(elimination.prime);
    List<Triplets> layers = new ArrayList<>();
    List<Triplets> mirrored = new ArrayList<>();
    int entryBits = 0;
    for (int column = 0; column < matrix.width; column++) {
      Stopped.poll(monitor, column);
      for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
        int row = matrix.rows[entry];
        if (hasColumn(column) && hasRow(row)) {
          int[] digits = radix.digits(matrix.values[entry]);
          Expansion.addToLayers(layers, rowTurns[row], columnTurns[column], digits);
          Expansion.addToLayers(mirrored, columnTurns[column], rowTurns[row], digits);
          entryBits = Math.max(entryBits, matrix.values[entry].bitLength());
        }
      }
    }
    int normBits = entryBits + Integer.SIZE - Integer.numberOfLeadingZeros(rank);
    Triplets lower = elimination.lower();
    Triplets upper = elimination.upper();
    direct =
        new Lifting(radix, layers, normBits, solver(elimination, lower, upper, false), monitor);
    transposed =
        new Lifting(radix, mirrored, normBits, solver(elimination, upper, lower, true), monitor);
  }

  /**
   * Factorises modulo a random prime. One that divides a determinant makes the rank seem less, so
   * any loss of rank is confirmed with a second.
   *
   * @throws Stopped here or in a solve, if the monitor says so
   */
  public static Subsystem of(
      WholeMatrix matrix,
      IntPredicate rows,
      IntPredicate columns,
      RandomGenerator random,
      Monitor monitor) {
    Elimination best = new Elimination(matrix, rows, columns, prime(random), monitor);
    if (best.rank < IntStream.range(0, matrix.width).filter(columns).count()) {
      Elimination second = new Elimination(matrix, rows, columns, prime(random), monitor);
      best = second.rank > best.rank ? second : best;
    }
    return new Subsystem(matrix, best, monitor);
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
      Elimination elimination, Triplets first, Triplets last, boolean transposed) {
    int size = elimination.rank;
    int prime = elimination.prime;
    int[] inversePivots = elimination.inversePivots;
    Triangle forward = new Triangle(size, first, transposed, true, prime);
    Triangle backward = new Triangle(size, last, transposed, false, prime);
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
