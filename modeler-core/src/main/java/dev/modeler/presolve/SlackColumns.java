package dev.modeler.presolve;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;

/**
 * Removes columns with one entry that act as the slack of their row, by widening the row's bounds.
 *
 * <p>The rest of the row equals activity − a·x, a {@link Merger} of the row's own variable with the
 * column. This needs the column to have no cost. In an equation any one column can be priced out
 * first, which moves its cost to the others and shifts the row's dual.
 *
 * @param rest the row without these columns
 * @param dualShift the multiple of the equation that was taken from the objective, or zero
 */
record SlackColumns(int row, Slice rest, List<Slack> slacks, double dualShift) implements Undo {

  private record Slack(int column, Merger merger) {}

  /** Removes the slacks of every row; those with a cost only if asked. */
  static void sweep(Problem problem, boolean withCosts) {
    Lines columns = problem.columns;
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

  private static void apply(Problem problem, int row) {
    Slice entries = problem.rows.copy(row);
    problem.meter.spend(entries.length());
    List<Slack> slacks = new ArrayList<>();
    double dualShift = 0;
    double step = problem.mixed ? Integrality.step(problem, row) : 0;
    int first = problem.isEquation(row) ? bestSlack(problem, row, entries, step) : -1;
    if (first >= 0) {
      dualShift = problem.cost[entries.index(first)] / entries.value(first);
      problem.priceOut(row, dualShift);
      slacks.add(absorb(problem, row, entries.index(first), entries.value(first)));
    }
    for (int position = 0; position < entries.length(); position++) {
      int column = entries.index(position);
      if (isSlack(problem, column, entries.value(position), step) && problem.cost[column] == 0) {
        slacks.add(absorb(problem, row, column, entries.value(position)));
      }
    }
    if (!slacks.isEmpty()) {
      problem.push(new SlackColumns(row, problem.rows.copy(row), slacks, dualShift));
    }
  }

  /** An integer column fills every gap only if the whole row moves in steps of its entry. */
  private static boolean isSlack(Problem problem, int column, double value, double step) {
    return problem.columns.length(column) == 1
        && (!problem.integer[column] || Math.abs(value) == step);
  }

  /** The position of the singleton that changes the objective least, or −1 if none is stable. */
  private static int bestSlack(Problem problem, int row, Slice entries, double step) {
    int best = -1;
    double bestShift = POSITIVE_INFINITY;
    for (int position = 0; position < entries.length(); position++) {
      int column = entries.index(position);
      double shift = Math.abs(problem.cost[column] / entries.value(position));
      if (isSlack(problem, column, entries.value(position), step) && shift < bestShift) {
        best = position;
        bestShift = shift;
      }
    }
    boolean stable =
        best < 0
            || bestShift == 0
            || Substitution.isStable(problem, row, entries.index(best), entries.value(best));
    return stable ? best : -1;
  }

  private static Slack absorb(Problem problem, int row, int column, double value) {
    Merger merger = new Merger(problem.rowBounds(row), problem.columnBounds(column), -value);
    Interval bounds = merger.bounds();
    problem.removeColumn(column);
    problem.setRowBounds(row, bounds.lower(), bounds.upper());
    return new Slack(column, merger);
  }

  @Override
  public void undo(Restoration solution) {
    double activity = rest.dot(solution.values);
    double dual = solution.duals[row];
    for (int position = slacks.size() - 1; position >= 0; position--) {
      Slack slack = slacks.get(position);
      Merger.Shares shares = slack.merger.share(activity, solution.rowStatus[row]);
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
