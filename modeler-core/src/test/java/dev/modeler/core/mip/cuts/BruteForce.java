package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists, for each value of the integers, the vertices of the feasible continuous columns. An
 * infinite bound is replaced by a finite one. A cut that holds at all of them holds in that box.
 */
final class BruteForce {
  private static final int INTEGER_REACH = 5;
  private static final int CONTINUOUS_REACH = 1000;

  private final IntegerProgram program;
  private final int[] continuous;
  private final double[] point;
  private final List<double[]> points = new ArrayList<>();

  private BruteForce(IntegerProgram program) {
    this.program = program;
    point = new double[program.columnCount()];
    continuous = IntStream.range(0, point.length).filter(at -> !program.integer[at]).toArray();
  }

  static List<double[]> points(IntegerProgram program) {
    BruteForce search = new BruteForce(program);
    search.assign(0);
    return search.points;
  }

  private void assign(int place) {
    if (place == program.integerColumns.length) {
      intersect(planes(), 0, 0, new double[continuous.length][]);
      return;
    }
    int column = program.integerColumns[place];
    double last = Math.min(program.uppers[column], INTEGER_REACH);
    for (double value = Math.max(program.lowers[column], -INTEGER_REACH); value <= last; value++) {
      point[column] = value;
      assign(place + 1);
    }
  }

  /** Each plane has a coefficient for each continuous column, and then its right side. */
  private List<double[]> planes() {
    List<double[]> planes = new ArrayList<>();
    for (int place = 0; place < continuous.length; place++) {
      int column = continuous[place];
      point[column] = 0;
      double[] plane = new double[continuous.length + 1];
      plane[place] = 1;
      addSides(
          planes,
          plane,
          Math.max(program.lowers[column], -CONTINUOUS_REACH),
          Math.min(program.uppers[column], CONTINUOUS_REACH));
    }
    for (SparseRow row : program.rows) {
      double[] plane = new double[continuous.length + 1];
      for (int entry = 0; entry < row.columns.length; entry++) {
        if (!program.integer[row.columns[entry]]) {
          plane[Arrays.binarySearch(continuous, row.columns[entry])] = row.values[entry];
        }
      }
      addSides(planes, plane, row.lower - row.activity(point), row.upper - row.activity(point));
    }
    return planes;
  }

  private static void addSides(List<double[]> planes, double[] plane, double lower, double upper) {
    for (double side : lower == upper ? new double[] {lower} : new double[] {lower, upper}) {
      if (Double.isFinite(side)) {
        plane[plane.length - 1] = side;
        planes.add(plane.clone());
      }
    }
  }

  /** Chooses planes one by one, and eliminates the pivots of the earlier ones from each. */
  private void intersect(List<double[]> planes, int from, int depth, double[][] chosen) {
    if (depth == continuous.length) {
      keepVertex(chosen);
      return;
    }
    for (int next = from; next < planes.size(); next++) {
      double[] plane = planes.get(next).clone();
      double size = Math.abs(plane[pivot(plane)]);
      for (int earlier = 0; earlier < depth; earlier++) {
        int pivot = pivot(chosen[earlier]);
        double factor = plane[pivot] / chosen[earlier][pivot];
        for (int place = 0; place < plane.length; place++) {
          plane[place] -= factor * chosen[earlier][place];
        }
      }
      if (Math.abs(plane[pivot(plane)]) > 1e-9 * size) {
        chosen[depth] = plane;
        intersect(planes, next + 1, depth + 1, chosen);
      }
    }
  }

  private static int pivot(double[] plane) {
    int pivot = 0;
    for (int place = 1; place < plane.length - 1; place++) {
      pivot = Math.abs(plane[place]) > Math.abs(plane[pivot]) ? place : pivot;
    }
    return pivot;
  }

  private void keepVertex(double[][] chosen) {
    for (int column : continuous) {
      point[column] = 0;
    }
    for (int depth = chosen.length - 1; depth >= 0; depth--) {
      double rest = chosen[depth][continuous.length];
      for (int place = 0; place < continuous.length; place++) {
        rest -= chosen[depth][place] * point[continuous[place]];
      }
      int pivot = pivot(chosen[depth]);
      int column = continuous[pivot];
      point[column] = rest / chosen[depth][pivot];
      if (point[column] < program.lowers[column] - 1e-10
          || point[column] > program.uppers[column] + 1e-10) {
        return;
      }
    }
    for (SparseRow row : program.rows) {
      if (row.violation(point) > 1e-10) {
        return;
      }
    }
    points.add(point.clone());
  }
}
