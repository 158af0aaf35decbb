package dev.modeler.core.mip.symmetry;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * A program as a coloured graph, whose automorphisms are its symmetries. The vertices are the
 * columns and then the rows, and each entry is an edge.
 */
final class ProgramGraph {
  final int columns;
  final int vertices;

  /** The edges of a vertex are those from its start up to the next one's. */
  final int[] starts;

  final int[] targets;
  final int[] edgeColours;

  private final IntegerProgram program;
  private final double[] values;
  private final double[] scattered;

  ProgramGraph(IntegerProgram program) {
    this.program = program;
    columns = program.columnCount();
    vertices = columns + program.rows.size();
    SparseMatrix down = SparseMatrix.of(program.source);
    SparseMatrix across = down.transpose();
    int entries = down.values.length;
    starts =
        Ints.concat(
            Arrays.copyOf(down.starts, columns),
            Arrays.stream(across.starts).map(start -> entries + start).toArray());
    targets =
        Ints.concat(
            Arrays.stream(down.indices).map(row -> columns + row).toArray(), across.indices);
    values = Doubles.concat(down.values, across.values);
    edgeColours = Arrays.stream(values).mapToInt(value -> mix(0, value)).toArray();
    scattered = new double[vertices];
  }

  /** A hash of all that a vertex has besides its edges. Only {@link #isAutomorphism} is exact. */
  int colour(int vertex) {
    return mix(mix(mix(isInteger(vertex) ? 1 : 0, lower(vertex)), upper(vertex)), cost(vertex));
  }

  /** Tests a permutation that maps columns to columns, and moves only the listed vertices. */
  boolean isAutomorphism(int[] images, IntList moved, WorkMeter meter) {
    boolean same = true;
    for (int place = 0; same && place < moved.size(); place++) {
      int vertex = moved.get(place);
      int image = images[vertex];
      same =
          isInteger(vertex) == isInteger(image)
              && lower(vertex) == lower(image)
              && upper(vertex) == upper(image)
              && cost(vertex) == cost(image)
              && degree(vertex) == degree(image);
      for (int edge = starts[image]; edge < starts[image + 1]; edge++) {
        scattered[targets[edge]] = values[edge];
      }
      for (int edge = starts[vertex]; edge < starts[vertex + 1]; edge++) {
        same &= scattered[images[targets[edge]]] == values[edge];
      }
      for (int edge = starts[image]; edge < starts[image + 1]; edge++) {
        scattered[targets[edge]] = 0;
      }
      meter.spend(10 + 3 * degree(vertex));
    }
    return same;
  }

  static int mix(int hash, double number) {
    long bits = Double.doubleToLongBits(number + 0.0) + hash * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD1342543DE82EF95L;
    return (int) (((bits ^ (bits >>> 29)) * 0xD1342543DE82EF95L) >>> 32);
  }

  private int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  private boolean isInteger(int vertex) {
    return vertex < columns && program.integer[vertex];
  }

  private double cost(int vertex) {
    return vertex < columns ? program.costs[vertex] : 0;
  }

  private double lower(int vertex) {
    return vertex < columns ? program.lowers[vertex] : program.rows.get(vertex - columns).lower;
  }

  private double upper(int vertex) {
    return vertex < columns ? program.uppers[vertex] : program.rows.get(vertex - columns).upper;
  }
}
