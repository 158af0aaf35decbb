package dev.modeler.core.mip.heuristics;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.SearchView;

/**
 * Rounds each fractional column a way that the slack of its rows allows, the cheaper way first
 * (Wallace, 2010).
 */
record SimpleRounding(SearchView search) implements Heuristic {

  @Override
  public boolean run(double[] point, long endWork) {
    IntegerProgram program = search.program();
    MovingPoint activities = new MovingPoint(program, point, search.meter());
    for (int column : program.integerColumns) {
      double value = point[column];
      if (Math.abs(value - Math.rint(value)) > IntegerProgram.TOLERANCE) {
        double cheaper = program.costs[column] < 0 ? Math.ceil(value) : Math.floor(value);
        double dearer = program.costs[column] < 0 ? cheaper - 1 : cheaper + 1;
        double whole = activities.allows(column, cheaper) ? cheaper : dearer;
        if (!activities.allows(column, whole)) {
          return true;
        }
        activities.move(column, whole);
      }
    }
    search.offer(activities.point);
    return true;
  }
}
