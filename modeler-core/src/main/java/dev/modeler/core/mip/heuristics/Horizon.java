package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.BitSet;

/**
 * Shows that a schedule needs no times beyond the grid, although some have no bound there.
 *
 * <p>Fix the other columns and the orders of the tasks. If each row then bounds one such time or
 * the difference of two, what is left is the dual of a network problem. Unless it is unbounded, it
 * has a best point in which each time is reached from an anchor by a path of tight differences.
 */
final class Horizon {
  private final ScheduleProgram schedule;
  private final Grid grid;
  private final IntegerProgram stated;

  /** The columns that the grid may cut off. */
  private final BitSet cut = new BitSet();

  /** By column, in steps: the greatest size of one that is not cut off. */
  private final double[] sizes;

  private double anchor;
  private double path;

  private Horizon(ScheduleProgram schedule, IntegerProgram stated, Domain known) {
    this.schedule = schedule;
    this.stated = stated;
    grid = schedule.grid;
    sizes = new double[stated.columnCount()];
    for (int column = 0; column < sizes.length; column++) {
      cut.set(column, !grid.holds(column, known.lowers[column], known.uppers[column]));
      double lower = (cut.get(column) ? stated.lowers : known.lowers)[column];
      double upper = (cut.get(column) ? stated.uppers : known.uppers)[column];
      sizes[column] = Math.max(Grid.finite(lower), Grid.finite(upper));
      if (cut.get(column) || schedule.times.get(column)) {
        anchor = Math.max(anchor, sizes[column]);
      }
    }
  }

  /**
   * Returns whether a best point of the program, if it has one, lies on the grid.
   *
   * @param stated the {@linkplain Grid#scaledSource program without the grid}
   * @param known bounds of it that all points of interest have
   */
  static boolean suffices(ScheduleProgram schedule, IntegerProgram stated, Domain known) {
    return schedule.grid.integral && new Horizon(schedule, stated, known).suffices();
  }

  private boolean suffices() {
    if (!grid.program.rows.stream().allMatch(this::addRow)) {
      return cut.isEmpty();
    }
    for (ScheduleProgram.Stepped resource : schedule.resources) {
      for (Task task : resource.group().tasks()) {
        // A path passes a task at most once, on two edges.
        path += 2 * (task.duration() + Math.abs(task.start().constant()));
      }
    }
    return cut.stream().allMatch(this::holdsPaths);
  }

  /** A slack makes up for a side and two times. */
  private boolean holdsPaths(int column) {
    double most = (grid.isSlack(column) ? 3 : 1) * (anchor + path);
    return grid.program.integer[column]
        && grid.holds(
            column, Math.max(-most, stated.lowers[column]), Math.min(most, stated.uppers[column]));
  }

  /** Returns false if the row is of another kind. */
  private boolean addRow(SparseRow row) {
    double rest = Math.max(Grid.finite(row.lower), Grid.finite(row.upper));
    double weight = 0;
    int times = 0;
    double balance = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      double value = row.values[entry];
      if (!cut.get(column)) {
        rest += Math.abs(value) * sizes[column];
      } else if (weight != 0 && weight != Math.abs(value)) {
        return false;
      } else {
        weight = Math.abs(value);
        times += grid.isSlack(column) ? 0 : 1;
        balance += grid.isSlack(column) ? 0 : value;
      }
    }
    if (times == 2) {
      path += rest / weight + 1;
    } else if (weight != 0) {
      anchor = Math.max(anchor, rest / weight + 1);
    }
    return times < 2 || (times == 2 && balance == 0);
  }
}
