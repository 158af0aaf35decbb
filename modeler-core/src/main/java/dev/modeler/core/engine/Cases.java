package dev.modeler.core.engine;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.reduce.logic.Disjunction;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cases that a node of a {@link DisjunctionSearch} has left: a run for each disjunction. */
final class Cases {
  /** A row that grows along a ray counts as broken by this much for a unit of growth. */
  private static final double FAR = 1e9;

  /**
   * One child keeps the cases up to a place, and the other those beyond.
   *
   * @param earlyFirst whether the former is nearer to the point
   */
  record Split(int disjunction, int place, boolean earlyFirst) {}

  private final List<Disjunction> all;
  private final int[] from;
  private final int[] to;

  Cases(List<Disjunction> all) {
    this(all, new int[all.size()], all.stream().mapToInt(Disjunction::last).toArray());
  }

  private Cases(List<Disjunction> all, int[] from, int[] to) {
    this.all = all;
    this.from = from;
    this.to = to;
  }

  Cases child(Split split, boolean early) {
    Cases child = new Cases(all, early ? from : from.clone(), early ? to.clone() : to);
    (early ? child.to : child.from)[split.disjunction()] = split.place() + (early ? 0 : 1);
    return child;
  }

  /** Keeps only the case that a start chooses, wherever it chooses one. */
  Cases at(double[] start) {
    Cases chosen = new Cases(all, from.clone(), to.clone());
    for (int at = 0; at < from.length; at++) {
      for (int option = from[at]; option <= to[at]; option++) {
        if (all.get(at).share(option, start) == 1) {
          chosen.from[at] = option;
          chosen.to[at] = option;
        }
      }
    }
    return chosen;
  }

  ProgramCopy imposedOn(LinearProgram program) {
    ProgramCopy copy = new ProgramCopy(program);
    for (int at = 0; at < from.length; at++) {
      all.get(at).restrict(copy, from[at], to[at]);
    }
    return copy;
  }

  /**
   * Keeps of each disjunction the case whose rows a point breaks least, and sets the point's
   * binaries to choose it. Among equals, the binaries decide.
   */
  Cases nearest(double[] point, double @Nullable [] ray) {
    int[] chosen = new int[from.length];
    for (int at = 0; at < chosen.length; at++) {
      chosen[at] = nearest(at, violations(at, point, ray), point);
    }
    for (int at = 0; at < chosen.length; at++) {
      all.get(at).choose(chosen[at], point);
    }
    return new Cases(all, chosen, chosen);
  }

  private int nearest(int at, double[] violations, double[] point) {
    Disjunction choice = all.get(at);
    int best = from[at];
    for (int option = best + 1; option <= to[at]; option++) {
      if (violations[option] < violations[best]
          || (violations[option] == violations[best]
              && choice.share(option, point) > choice.share(best, point))) {
        best = option;
      }
    }
    return best;
  }

  /**
   * Splits the disjunction that a point breaks most, or returns null if it breaks none.
   *
   * @param ray along which the point moves without end, if it does
   * @param asChosen whether the cases count that the point's binaries choose, or else the nearest
   */
  @Nullable Split mostBroken(double[] point, double @Nullable [] ray, boolean asChosen) {
    int worst = -1;
    double most = 0;
    for (int at = 0; at < from.length; at++) {
      if (from[at] < to[at]) {
        double[] violations = violations(at, point, ray);
        double violation = asChosen ? 0 : violations[nearest(at, violations, point)];
        for (int option = from[at]; asChosen && option <= to[at]; option++) {
          violation += all.get(at).share(option, point) * violations[option];
        }
        if (violation > most) {
          most = violation;
          worst = at;
        }
      }
    }
    return worst < 0 ? null : split(worst, point, ray);
  }

  /** Splits the first disjunction that has several cases left, or returns null if none has. */
  @Nullable Split anySplit() {
    for (int at = 0; at < from.length; at++) {
      if (from[at] < to[at]) {
        return new Split(at, (from[at] + to[at] - 1) / 2, true);
      }
    }
    return null;
  }

  /** Splits where the milder child cuts off the most (Beale and Tomlin, 1970), or in the middle. */
  private Split split(int at, double[] point, double @Nullable [] ray) {
    double[] early = new double[to[at] + 1];
    double[] late = new double[to[at] + 1];
    for (Disjunction.Row row : all.get(at).rows()) {
      double violation = violation(at, row, point, ray);
      for (int place = from[at]; violation > 0 && place < to[at]; place++) {
        early[place] += row.holdsIn(from[at], place) ? violation : 0;
        late[place] += row.holdsIn(place + 1, to[at]) ? violation : 0;
      }
    }
    int best = (from[at] + to[at] - 1) / 2;
    for (int place = from[at]; place < to[at]; place++) {
      if (Math.min(early[place], late[place]) > Math.min(early[best], late[best])) {
        best = place;
      }
    }
    return new Split(at, best, nearest(at, violations(at, point, ray), point) <= best);
  }

  /** For each case, the total by which its rows are broken. */
  private double[] violations(int at, double[] point, double @Nullable [] ray) {
    double[] sums = new double[all.get(at).last() + 1];
    for (Disjunction.Row row : all.get(at).rows()) {
      double violation = violation(at, row, point, ray);
      if (violation > 0) {
        row.cases().stream().forEach(option -> sums[option] += violation);
      }
    }
    return sums;
  }

  /** A row that is imposed already has been judged by the check of its solve. */
  private double violation(int at, Disjunction.Row row, double[] point, double @Nullable [] ray) {
    if (row.holdsIn(from[at], to[at])) {
      return 0;
    }
    Linear excess = row.excess();
    double growth = ray == null ? 0 : excess.plus(-excess.constant()).at(ray);
    return Math.max(0, growth != 0 ? FAR * growth : excess.at(point));
  }
}
