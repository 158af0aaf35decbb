package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Fixes the integer columns one by one near their relaxed values and propagates, so that later ones
 * make up for earlier ones (Gamrath, Berthold, Heinz and Winkler, 2019). One solve then settles the
 * continuous columns.
 */
final class FixAndPropagate implements Heuristic {
  private final SearchView search;
  private final Domain domain;
  private final Locks locks;

  FixAndPropagate(SearchView search) {
    this.search = search;
    locks = search.locks();
    domain = search.domain();
  }

  @Override
  public boolean run(double[] point, long endWork) {
    IntegerProgram program = search.program();
    int level = domain.level();
    search.save();
    if (!fixAll(point, endWork)) {
      domain.backtrack(level);
    } else if (program.integerColumns.length == program.columnCount()) {
      search.offer(domain.lowers);
      domain.backtrack(level);
    } else {
      if (search.solve(Diving.MOST_PIVOTS) == NodeStatus.SOLVED) {
        search.offer(search.values());
      }
      search.returnTo(level);
    }
    return true;
  }

  /** Columns in use go first: a choice implies much, and a refusal little until it is too late. */
  private boolean fixAll(double[] point, long endWork) {
    int[] integers = search.program().integerColumns;
    List<Integer> used = new ArrayList<>();
    for (int column : integers) {
      if (point[column] > domain.lowers[column] + IntegerProgram.TOLERANCE) {
        used.add(column);
      }
    }
    used.sort(Comparator.comparingDouble(column -> domain.lowers[column] - point[column]));
    search.meter().add(2L * integers.length + 50L * used.size());
    for (int place = 0; place < used.size() + integers.length; place++) {
      int column = place < used.size() ? used.get(place) : integers[place - used.size()];
      if (!domain.isFixed(column)
          && (search.meter().work() > endWork || !fixNear(column, point[column]))) {
        return false;
      }
    }
    return true;
  }

  private boolean fixNear(int column, double value) {
    // The way that breaks no row if there is one, else the nearer.
    boolean freeUp = locks.against(column, false) == 0;
    boolean up =
        freeUp == (locks.against(column, true) == 0) ? value - Math.floor(value) >= 0.5 : freeUp;
    double rounded =
        up
            ? Math.ceil(value - IntegerProgram.TOLERANCE)
            : Math.floor(value + IntegerProgram.TOLERANCE);
    double whole = Math.max(domain.lowers[column], Math.min(domain.uppers[column], rounded));
    boolean below =
        whole == domain.uppers[column] || (value < whole && whole > domain.lowers[column]);
    return Fixings.fix(domain, column, whole)
        || Fixings.fix(domain, column, below ? whole - 1 : whole + 1);
  }
}
