package dev.modeler.core.linalg.cholesky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.testing.OwnJvm;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SupernodalLdlTest {
  private static WorkMeter meter() {
    return new WorkMeter(Stopped.NEVER);
  }

  /** Quasi-definite: the diagonal dominates, and is negative for every third vertex. */
  private static double[][] matrix(int size, BiPredicate<Integer, Integer> joined) {
    Random random = new Random(size);
    double[][] matrix = new double[size][size];
    for (int row = 0; row < size; row++) {
      matrix[row][row] = row % 3 == 0 ? -size : size;
      for (int column = 0; column < row; column++) {
        matrix[row][column] = joined.test(row, column) ? random.nextDouble(0.1, 1) : 0;
        matrix[column][row] = matrix[row][column];
      }
    }
    return matrix;
  }

  private static double[][] random(int size, double density) {
    Random random = new Random(size);
    return matrix(size, (row, column) -> random.nextDouble() < density);
  }

  private static Graph graph(double[][] matrix) {
    int[] starts = new int[matrix.length + 1];
    IntStream.Builder neighbours = IntStream.builder();
    for (int row = 0; row < matrix.length; row++) {
      starts[row + 1] = starts[row];
      for (int column = 0; column < matrix.length; column++) {
        if (column != row && matrix[row][column] != 0) {
          neighbours.add(column);
          starts[row + 1]++;
        }
      }
    }
    return new Graph(starts, neighbours.build().toArray());
  }

  /** Solves for a vector of ones, and checks the residual. */
  private static double[] solve(double[][] matrix, EliminationTree tree, int threads) {
    SupernodalLdl factor = new SupernodalLdl(tree, threads, meter());
    factor.factorize(
        new SupernodalLdl.LowerTriangle() {
          @Override
          public void addColumn(int column, double[] cells, int offset, int[] places) {
            for (int row = column; row < matrix.length; row++) {
              double entry = matrix[tree.order[column]][tree.order[row]];
              if (entry != 0) {
                cells[offset + places[row]] += entry;
              }
            }
          }

          @Override
          public boolean isPositive(int column) {
            return tree.order[column] % 3 != 0;
          }
        });
    double[] vector = new double[matrix.length];
    Arrays.fill(vector, 1);
    factor.solve(vector);
    double[] solution = new double[matrix.length];
    Arrays.setAll(solution, vertex -> vector[tree.columnOf(vertex)]);
    for (double[] row : matrix) {
      assertThat(Vectors.dot(row, solution)).isCloseTo(1, within(1e-12));
    }
    return solution;
  }

  private static long entriesByElimination(double[][] matrix, EliminationTree tree) {
    BitSet[] columns = new BitSet[matrix.length];
    Arrays.setAll(columns, column -> new BitSet());
    long entries = 0;
    for (int column = 0; column < columns.length; column++) {
      BitSet rows = columns[column];
      for (int row = column; row < columns.length; row++) {
        rows.set(row, rows.get(row) || matrix[tree.order[row]][tree.order[column]] != 0);
      }
      entries += rows.cardinality();
      rows.clear(column);
      if (!rows.isEmpty()) {
        columns[rows.nextSetBit(0)].or(rows);
      }
    }
    return entries;
  }

  @Test
  @Tag("long")
  void bothOrdersSolveAndKnowTheirSize() {
    for (int size : new int[] {0, 1, 2, 7, 40, 130, 420}) {
      for (double density : new double[] {0, 0.01, 0.1, 1}) {
        double[][] matrix = random(size, density);
        for (EliminationTree tree :
            new EliminationTree[] {
              EliminationTree.byMinimumDegree(graph(matrix), meter()),
              EliminationTree.byDissection(graph(matrix), 0, 1 + size % 3, meter())
            }) {
          assertThat(tree.entries()).isEqualTo(entriesByElimination(matrix, tree));
          solve(matrix, tree, 1);
        }
      }
    }
  }

  @Test
  void aDenseBorderGoesLastAndAddsNoFill() {
    double[][] matrix = matrix(300, (row, column) -> column < 40);
    EliminationTree tree = EliminationTree.byMinimumDegree(graph(matrix), meter());
    assertThat(tree.entries()).isEqualTo(260 * 41 + 40 * 41 / 2);
    solve(matrix, tree, 1);
  }

  @Test
  @Tag("long")
  void dissectionKeepsACubeFarBelowItsBand() {
    int side = 13;
    double[][] matrix =
        matrix(
            side * side * side,
            (row, column) ->
                IntStream.of(1, side, side * side)
                    .anyMatch(step -> row - column == step && row / step % side > 0));
    EliminationTree alone = EliminationTree.byDissection(graph(matrix), 0, 1, meter());
    assertThat(alone.entries()).isLessThan((long) matrix.length * side * side / 3);
    assertThat(EliminationTree.byDissection(graph(matrix), 0, 2, meter()).order)
        .isEqualTo(alone.order);
  }

  private static int hashOfALargeSolve(int threads) {
    double[][] matrix = random(900, 0.02);
    return Arrays.hashCode(
        solve(matrix, EliminationTree.byMinimumDegree(graph(matrix), meter()), threads));
  }

  static final class WithVectors {
    public static void main(String[] arguments) {
      System.out.println("hash " + hashOfALargeSolve(1) + ".");
    }
  }

  @Test
  @Tag("long")
  void theBitsAreTheSameForAnyThreadsAndEitherKernel() throws IOException, InterruptedException {
    int hash = hashOfALargeSolve(1);
    assertThat(hashOfALargeSolve(2)).isEqualTo(hash);
    assertThat(hashOfALargeSolve(5)).isEqualTo(hash);
    assertThat(OwnJvm.output(WithVectors.class, "--add-modules=jdk.incubator.vector"))
        .contains("hash " + hash + ".");
  }
}
