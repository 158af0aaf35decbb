package dev.modeler.core.presolve;

import dev.modeler.core.presolve.CliqueTable.Clique;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Extends each row "at most one of these" by literals that exclude all of its own, and drops the
 * rows that it then contains (Achterberg et al., 2020). If the row is "exactly one of these", such
 * a literal is false. The integer points stay the same.
 */
final class CliqueMerging {
  private static final int WORK_PER_ENTRY = 30;
  private static final int WORK = 3_000_000;

  private final WorkingProgram problem;
  private final CliqueTable table;

  /** Rows that say more than their cliques in the table, and so cannot be dropped for another. */
  private final boolean[] extended;

  /** A literal or a clique is marked if it has the current stamp. */
  private int stamp;

  private final int[] literalStamps;
  private final int[] cliqueStamps;
  private final int[] hits;

  /** The literals that exclude all those of the clique at hand. */
  private final int[] candidates;

  private int candidateCount;

  private CliqueMerging(WorkingProgram problem, CliqueTable table) {
    this.problem = problem;
    this.table = table;
    extended = new boolean[problem.rows.count()];
    literalStamps = new int[2 * problem.columns.count()];
    candidates = new int[literalStamps.length];
    cliqueStamps = new int[table.cliques.size()];
    hits = new int[cliqueStamps.length];
  }

  static void sweep(WorkingProgram problem) {
    CliqueTable table = new CliqueTable(problem);
    List<Clique> rows =
        table.cliques.stream()
            .filter(clique -> clique.row != CliqueTable.NO_ROW)
            .sorted(Comparator.comparingInt(clique -> -clique.literals.length))
            .toList();
    if (rows.isEmpty()) {
      return;
    }
    CliqueMerging merging = new CliqueMerging(problem, table);
    long limit = problem.meter.spent() + Math.min(WORK, WORK_PER_ENTRY * problem.size());
    for (Clique clique : rows) {
      if (!problem.rowRemoved[clique.row] && problem.meter.spent() < limit) {
        merging.merge(clique, limit);
      }
    }
  }

  private void merge(Clique clique, long workLimit) {
    collectNeighbours(clique.literals);
    for (int position = 0; position < clique.literals.length && candidateCount > 0; position++) {
      if (problem.meter.spent() > workLimit) {
        return;
      }
      keepNeighbours(clique.literals[position], 0);
    }
    int added = 0;
    if (problem.isEquation(clique.row)) {
      for (int position = 0; position < candidateCount; position++) {
        int value = candidates[position] & 1;
        if (problem.isBinary(candidates[position] / 2)) {
          problem.setBound(candidates[position] / 2, 2 * value - 1, 1 - value);
        }
      }
    } else {
      while (added < candidateCount && problem.meter.spent() < workLimit) {
        keepNeighbours(candidates[added], ++added);
      }
    }
    int[] literals = Arrays.copyOf(clique.literals, clique.literals.length + added);
    System.arraycopy(candidates, 0, literals, clique.literals.length, added);
    int saved = dropContained(clique.row, literals);
    if (added > 0 && (saved > 0 || added <= clique.literals.length)) {
      extend(clique.row, added);
    }
  }

  /** Starts from the neighbours of the member that is in the fewest cliques. */
  private void collectNeighbours(int[] literals) {
    stamp++;
    int rarest = literals[0];
    for (int literal : literals) {
      literalStamps[literal] = stamp;
      if (table.end(literal) - table.start(literal) < table.end(rarest) - table.start(rarest)) {
        rarest = literal;
      }
    }
    candidateCount = 0;
    for (int position = table.start(rarest); position < table.end(rarest); position++) {
      int[] others = table.cliques.get(table.membership(position)).literals;
      problem.meter.spend(others.length);
      for (int other : others) {
        if (literalStamps[other] != stamp) {
          literalStamps[other] = stamp;
          candidates[candidateCount++] = other;
        }
      }
    }
  }

  /** Keeps, from this position on, only the candidates that share a clique with a literal. */
  private void keepNeighbours(int literal, int from) {
    stamp++;
    int work = table.end(literal) - table.start(literal);
    for (int position = table.start(literal); position < table.end(literal); position++) {
      cliqueStamps[table.membership(position)] = stamp;
    }
    int kept = from;
    for (int next = from; next < candidateCount; next++) {
      int candidate = candidates[next];
      int position = table.start(candidate);
      while (position < table.end(candidate) && cliqueStamps[table.membership(position)] != stamp) {
        position++;
      }
      work += 1 + position - table.start(candidate);
      if (position < table.end(candidate)) {
        candidates[kept++] = candidate;
      }
    }
    candidateCount = kept;
    problem.meter.spend(work);
  }

  /** Drops the other inequalities that have only these literals, and counts them. */
  private int dropContained(int row, int[] literals) {
    stamp++;
    int dropped = 0;
    for (int literal : literals) {
      problem.meter.spend(table.end(literal) - table.start(literal));
      for (int position = table.start(literal); position < table.end(literal); position++) {
        int index = table.membership(position);
        hits[index] = cliqueStamps[index] == stamp ? hits[index] + 1 : 1;
        cliqueStamps[index] = stamp;
        Clique other = table.cliques.get(index);
        if (hits[index] == other.literals.length && other.row != row && canDrop(other.row)) {
          problem.removeRow(other.row);
          dropped++;
        }
      }
    }
    return dropped;
  }

  private boolean canDrop(int row) {
    return row != CliqueTable.NO_ROW
        && !problem.rowRemoved[row]
        && !extended[row]
        && !problem.isEquation(row);
  }

  /** Adds the first candidates to a row, each as x or as 1 − x. */
  private void extend(int row, int count) {
    int side = problem.onlySide(row);
    extended[row] = true;
    for (int position = 0; position < count; position++) {
      int value = candidates[position] & 1;
      CoefficientTightening.replace(
          problem, row, candidates[position] / 2, 0, side * (2 * value - 1), 1 - value);
    }
  }
}
