package dev.modeler.core.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.linalg.sparse.SparseRow;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes columns with one entry that act as the slack of their row, by widening the row's bounds.
 *
 * <p>The rest of the row equals activity − a·x, a {@link MergedVariables} of the row's own variable
 * with the column. This needs the column to have no cost. In an equation any one column can be
 * priced out first, which moves its cost to the others and shifts the row's dual.
 *
 * @param rest the row without these columns
 * @param dualShift the multiple of the equation that was taken from the objective, or zero
 */
record SlackColumns(int row, SparseRow rest, List<Slack> slacks, double dualShift) implements Undo {

  private record Slack(int column, MergedVariables merger) {}

  /** Removes the slacks of every row; those with a cost only if asked. */
  static void sweep(WorkingProgram problem, boolean withCosts) {
    MatrixLines columns = problem.columns;
    boolean[] seen = new boolean[problem.rows.count()];
    problem.meter.spend(columns.count() / 4);
    for (int column = 0; column < columns.count(); column++) {
      if (columns.length(column) != 1) {
        continue;
      }
      int row = columns.index(columns.start(column));
      boolean equation = problem.isEquation(row);
      if (!seen[row] && (equation ? withCosts : problem.cost[column] == 0)) {
        seen[row] = true;
        apply(problem, row);
      }
    }
  }

  private static void apply(WorkingProgram problem, int row) {
    MatrixLines rows = problem.rows;
    problem.meter.spend(rows.length(row));
    List<Slack> slacks = new ArrayList<>(1);
    double dualShift = 0;
    double step = problem.mixed ? Integrality.step(problem, row) : 0;
    int first = problem.isEquation(row) ? bestSlack(problem, row, step) : -1;
    if (first >= 0) {
      dualShift = problem.cost[rows.index(first)] / rows.value(first);
      problem.priceOut(row, dualShift);
      slacks.add(absorb(problem, row, rows.index(first), rows.value(first)));
    }
    // Backwards, because the last entry takes the place of one that goes.
    for (int entry = rows.end(row) - 1; entry >= rows.start(row); entry--) {
      int column = rows.index(entry);
      if (isSlack(problem, column, rows.value(entry), step) && problem.cost[column] == 0) {
        slacks.add(absorb(problem, row, column, rows.value(entry)));
      }
    }
    if (!slacks.isEmpty()) {
      problem.push(new SlackColumns(row, problem.rows.copy(row), slacks, dualShift));
    }
  }

  /** An integer column fills every gap only if the whole row moves in steps of its entry. */
  private static boolean isSlack(WorkingProgram problem, int column, double value, double step) {
    return problem.columns.length(column) == 1
        && (!problem.integer[column] || Math.abs(value) == step);
  }

  /** The entry of the singleton that changes the objective least, or −1 if none is stable. */
  private static int bestSlack(WorkingProgram problem, int row, double step) {
    MatrixLines rows = problem.rows;
    int best = -1;
    double bestShift = POSITIVE_INFINITY;
    for (int entry = rows.start(row); entry < rows.end(row); entry++) {
      int column = rows.index(entry);
      double shift = Math.abs(problem.cost[column] / rows.value(entry));
      if (isSlack(problem, column, rows.value(entry), step) && shift < bestShift) {
        best = entry;
        bestShift = shift;
      }
    }
    boolean stable =
        best < 0
            || bestShift == 0
            || Substitution.isStable(problem, row, rows.index(best), rows.value(best));
    return stable ? best : -1;
  }

  private static Slack absorb(WorkingProgram problem, int row, int column, double value) {
    MergedVariables merger =
        new MergedVariables(problem.rowBounds(row), problem.columnBounds(column), -value);
    Bounds bounds = merger.bounds();
    problem.removeColumn(column);
    problem.setRowBounds(row, bounds.lower(), bounds.upper());
    return new Slack(column, merger);
  }

  @Override
  public void undo(PostsolveSolution solution) {
    double activity = rest.activity(solution.values);
    double dual = solution.duals[row];
    for (int position = slacks.size() - 1; position >= 0; position--) {
      Slack slack = slacks.get(position);
      MergedVariables.Shares shares = slack.merger.share(activity, solution.rowStatus[row]);
      activity = shares.kept();
      solution.rowStatus[row] = shares.keptStatus();
      solution.values[slack.column] = shares.gone();
      solution.columnStatus[slack.column] = shares.goneStatus();
      solution.reducedCosts[slack.column] = slack.merger.scale() * dual;
    }
    if (slacks.get(0).merger.kept().isPoint()) {
      solution.holdEquation(row, dual + dualShift);
    }
  }
}
