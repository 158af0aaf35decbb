package dev.modeler.core.linalg.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every solve is judged by multiplying its result with the basis. */
final class FactorizationTest {
  private final Random random = new Random(7);
  private final WorkMeter meter = new WorkMeter(() -> false);

  /** From triangular bases over a sparse nucleus to one that is dense from the start. */
  @ParameterizedTest
  @CsvSource({"1, 1", "5, 2", "64, 2", "130, 3", "200, 6", "70, 70"})
  void solvesStayRightThroughUpdates(int size, int entriesPerColumn) {
    SparseMatrix matrix = randomMatrix(size, 3 * size, entriesPerColumn);
    int[] heading = IntStream.range(0, size).toArray();
    Factorization factors = new Factorization(matrix, meter);
    LuSolver solver = new LuSolver(factors);
    factors.factorize(heading);
    for (int step = 0; step < 400; step++) {
      if (factors.room() == 0 || step % 150 == 149) {
        assertThat(factors.factorize(heading)).isZero();
      }
      assertSolves(matrix, heading, solver);
      exchange(matrix, heading, solver);
    }
  }

  @ParameterizedTest
  @CsvSource({"6, 6", "40, 40", "90, 8"})
  void replacesExactlyTheDependentColumns(int size, int entriesPerColumn) {
    SparseMatrix matrix = randomMatrix(size, size, entriesPerColumn);
    int[] heading = IntStream.range(0, size).toArray();
    Factorization factors = new Factorization(matrix, meter);
    assertThat(factors.factorize(heading)).isZero();
    heading[1] = heading[0];
    heading[4] = heading[3];

    assertThat(factors.factorize(heading)).isEqualTo(2);

    assertThat(heading).doesNotHaveDuplicates().contains(0, 3);
    assertSolves(matrix, heading, new LuSolver(factors));
  }

  @Test
  void rollingBackRestoresEarlierBases() {
    int size = 100;
    SparseMatrix matrix = randomMatrix(size, 3 * size, 3);
    int[] heading = IntStream.range(0, size).toArray();
    Factorization factors = new Factorization(matrix, meter);
    LuSolver solver = new LuSolver(factors);
    factors.factorize(heading);
    for (int kept = 0; kept < 40; kept++) {
      int[] trial = heading.clone();
      for (int step = 0; step < 15; step++) {
        exchange(matrix, trial, solver);
      }
      assertSolves(matrix, trial, solver);
      factors.rollBack(kept);
      assertSolves(matrix, heading, solver);
      exchange(matrix, heading, solver);
    }
  }

  @Test
  void passesOverATinyPivot() {
    // [1e-9 1; 1 1]: eliminating with the corner would lose nine digits.
    SparseMatrix matrix =
        new SparseMatrix(
            2,
            new int[] {0, 2, 4, 5, 6},
            new int[] {0, 1, 0, 1, 0, 1},
            new double[] {1e-9, 1, 1, 1, 1, 1});
    for (int[] heading : new int[][] {{0, 1}, {1, 0}}) {
      Factorization factors = new Factorization(matrix, meter);
      factors.factorize(heading);
      assertSolves(matrix, heading, new LuSolver(factors));
    }
  }

  @Test
  void aSparseSolveCostsFarLessThanTheSize() {
    int size = 64_000;
    SparseMatrix matrix = randomMatrix(size, size, 1);
    Factorization factors = new Factorization(matrix, meter);
    factors.factorize(IntStream.range(0, size).toArray());
    LuSolver solver = new LuSolver(factors);

    solver.enteringColumn(5, new SparseVector(size));

    assertThat(solver.takeWork()).isLessThan(size / 10);
  }

  @Test
  void stopsInsideAFactorisation() {
    SparseMatrix matrix = randomMatrix(300, 300, 20);
    Factorization factors = new Factorization(matrix, new WorkMeter(() -> true));

    assertThatThrownBy(() -> factors.factorize(IntStream.range(0, 300).toArray()))
        .isInstanceOf(Stopped.class);
  }

  /** Brings a random column into the basis, on its largest pivot. */
  private void exchange(SparseMatrix matrix, int[] heading, LuSolver solver) {
    SparseVector column = new SparseVector(heading.length);
    SparseVector row = new SparseVector(heading.length);
    int entering = random.nextInt(matrix.columns());
    solver.enteringColumn(entering, column);
    int position = 0;
    while (Math.abs(column.values[position]) < column.largestMagnitude()) {
      position++;
    }
    assertThat(solver.leavingPivot(position) / column.values[position])
        .isBetween(1 - 1e-8, 1 + 1e-8);
    solver.leavingRow(position, row);
    assertThat(matrix.dot(entering, row.values) / column.values[position])
        .isBetween(1 - 1e-8, 1 + 1e-8);
    solver.update(position, column.values[position]);
    heading[position] = entering;
  }

  private void assertSolves(SparseMatrix matrix, int[] heading, LuSolver solver) {
    int size = heading.length;
    SparseVector right = new SparseVector(size);
    double density = random.nextBoolean() ? 1 : 2.0 / size;
    for (int index = 0; index < size; index++) {
      if (random.nextDouble() < density) {
        right.append(index, random.nextGaussian());
      }
    }
    SparseVector result = new SparseVector(size);
    double error = 0;

    solver.ftran(right, result);
    double[] product = new double[size];
    for (int place = 0; place < result.count; place++) {
      int position = result.indices[place];
      matrix.addTo(product, heading[position], result.values[position]);
    }
    for (int row = 0; row < size; row++) {
      error = Math.max(error, Math.abs(product[row] - right.values[row]));
    }
    assertThat(error).isLessThan(1e-10 * (1 + result.largestMagnitude()));

    solver.btran(right, result);
    error = 0;
    for (int position = 0; position < size; position++) {
      double value = matrix.dot(heading[position], result.values);
      error = Math.max(error, Math.abs(value - right.values[position]));
    }
    assertThat(error).isLessThan(1e-10 * (1 + result.largestMagnitude()));
  }

  /** Column j has an entry in row j mod size, so the first columns are a basis. */
  private SparseMatrix randomMatrix(int size, int structurals, int entriesPerColumn) {
    int[] starts = new int[structurals + size + 1];
    int[] indices = new int[structurals * entriesPerColumn + size];
    double[] values = new double[indices.length];
    int count = 0;
    for (int column = 0; column < structurals; column++) {
      IntStream candidates = IntStream.concat(IntStream.of(column % size), random.ints(0, size));
      for (int row : candidates.distinct().limit(entriesPerColumn).toArray()) {
        indices[count] = row;
        values[count++] = (random.nextBoolean() ? 1 : -1) * (0.5 + random.nextDouble());
      }
      starts[column + 1] = count;
    }
    Arrays.fill(values, count, values.length, 1);
    for (int row = 0; row < size; row++) {
      indices[count++] = row;
      starts[structurals + row + 1] = count;
    }
    return new SparseMatrix(size, starts, indices, values);
  }
}
