package dev.modeler.core.mip.tree;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.mip.tree.Puzzle.Column;
import dev.modeler.core.mip.tree.Puzzle.Line;
import dev.modeler.spi.Outcome;
import dev.modeler.testing.ExactOracle;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Solves a puzzle by trying every choice of its integers. */
final class BruteForce {
  /** +∞ if there is no point, and −∞ if there is no least objective. */
  double optimum = POSITIVE_INFINITY;

  /** The optimal point, if {@link #isUnique}. */
  double[] best = {};

  private final Puzzle puzzle;
  private final double[] point;
  private final int[] others;

  /** Whether some row has two of the other columns, so that they take a linear program. */
  private final boolean coupled;

  private double runnerUp = POSITIVE_INFINITY;

  BruteForce(Puzzle puzzle) {
    this.puzzle = puzzle;
    point = new double[puzzle.columns.size()];
    others =
        IntStream.range(0, point.length)
            .filter(column -> !puzzle.columns.get(column).isEnumerated())
            .toArray();
    coupled =
        puzzle.lines.stream()
            .anyMatch(
                line -> Arrays.stream(others).filter(at -> line.values()[at] != 0).count() > 1);
    enumerate(0, new double[puzzle.lines.size()], puzzle.offset);
  }

  Outcome outcome() {
    if (Double.isFinite(optimum)) {
      return Outcome.OPTIMAL;
    }
    return optimum > 0 ? Outcome.INFEASIBLE : Outcome.UNBOUNDED;
  }

  boolean isUnique() {
    return !coupled && Double.isFinite(optimum) && runnerUp > optimum + 1e-3;
  }

  private void enumerate(int index, double[] activities, double cost) {
    if (index == point.length || !puzzle.columns.get(index).isEnumerated()) {
      double objective = coupled ? solveExactly() : cost + placeOthers(activities);
      runnerUp = Math.min(runnerUp, Math.max(optimum, objective));
      if (objective < optimum) {
        optimum = objective;
        best = point.clone();
      }
      return;
    }
    Column column = puzzle.columns.get(index);
    double[] next = new double[activities.length];
    for (double value = column.first(); value <= column.last(); value++) {
      point[index] = value;
      for (int row = 0; row < next.length; row++) {
        next[row] = activities[row] + value * puzzle.lines.get(row).values()[index];
      }
      enumerate(index + 1, next, cost + value * column.cost());
    }
  }

  /** Puts each other column at the cheaper end of the interval that its rows leave it. */
  private double placeOthers(double[] activities) {
    for (int row = 0; row < activities.length; row++) {
      Line line = puzzle.lines.get(row);
      boolean broken = activities[row] < line.lower() || activities[row] > line.upper();
      for (int index : others) {
        broken &= line.values()[index] == 0;
      }
      if (broken) {
        return POSITIVE_INFINITY;
      }
    }
    double cost = 0;
    for (int index : others) {
      Column column = puzzle.columns.get(index);
      double lower = column.lower();
      double upper = column.upper();
      for (int row = 0; row < activities.length; row++) {
        Line line = puzzle.lines.get(row);
        if (line.values()[index] != 0) {
          double one = (line.lower() - activities[row]) / line.values()[index];
          double other = (line.upper() - activities[row]) / line.values()[index];
          lower = Math.max(lower, Math.min(one, other));
          upper = Math.min(upper, Math.max(one, other));
        }
      }
      if (lower > upper) {
        return POSITIVE_INFINITY;
      }
      point[index] = column.cost() > 0 ? lower : upper;
      cost += column.cost() * point[index];
    }
    return cost;
  }

  private double solveExactly() {
    Puzzle fixed = new Puzzle();
    fixed.offset = puzzle.offset;
    fixed.lines.addAll(puzzle.lines);
    for (int index = 0; index < point.length; index++) {
      Column column = puzzle.columns.get(index);
      boolean set = column.isEnumerated();
      double lower = set ? point[index] : column.lower();
      fixed.columns.add(
          new Column(column.cost(), lower, set ? lower : column.upper(), false, 0, 0));
    }
    ExactOracle.Verdict status = ExactOracle.solve(fixed.program());
    return switch (status.outcome()) {
      case OPTIMAL -> status.objective();
      case UNBOUNDED -> NEGATIVE_INFINITY;
      default -> POSITIVE_INFINITY;
    };
  }
}
