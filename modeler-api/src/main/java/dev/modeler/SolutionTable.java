package dev.modeler;

import dev.modeler.internal.Declared;
import dev.modeler.internal.FamilyGrid;
import dev.modeler.internal.GridText;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.Nearness;
import dev.modeler.internal.Text;
import dev.modeler.internal.Timetable;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Prints a solution: a table of variables, a grid for each small family of several indices, and a
 * table of constraints. A table that is too long shows the first lines that say something:
 * variables that are not zero, and constraints that are binding.
 */
final class SolutionTable {
  private static final int MOST_LINES = 30;

  /** For all grids together. A family that no longer fits is in the table of variables. */
  private static final int MOST_CELLS = 1000;

  private final StringBuilder text = new StringBuilder();

  /** Without duals, the last cell of each line is left out. */
  private final int omittedCells;

  private SolutionTable(boolean hasDuals) {
    omittedCells = hasDuals ? 0 : 1;
  }

  static String of(
      String headline,
      Solution solution,
      double @Nullable [] duals,
      IntToDoubleFunction reducedCost) {
    Compilation solved = solution.compilation();
    Point point = solution.point();
    LinearProgram program = solved.program();
    SolutionTable table = new SolutionTable(duals != null);
    table.text.append(headline);
    double distance = Nearness.of(solution);
    if (distance > 0 && Double.isFinite(distance)) {
      table.text.append("\nA better plan may exist, by at most " + Text.rounded(distance) + ".");
    }
    table.warnOfLostBounds(solved, point);
    List<FamilyGrid> grids = grids(solved);
    BitSet inGrids = new BitSet();
    grids.forEach(grid -> grid.family().lines().forEach(inGrids::set));
    table.append(
        List.of("variable", "value", "reduced cost"),
        IntStream.range(0, solved.variableCount).filter(column -> !inGrids.get(column)).toArray(),
        column -> point.value(column) != 0,
        "non-zero",
        column ->
            List.of(
                Text.oneLine(program.columnName(column)),
                Text.rounded(point.value(column)),
                duals == null ? "" : Text.rounded(reducedCost.applyAsDouble(column))));
    grids.forEach(grid -> table.text.append("\n\n").append(GridText.of(grid, point::value)));
    Map<Integer, String> sets = describeSets(program, point);
    if (!program.declarations().isEmpty()) {
      Timetable.allOf(program, solution.evidence().result().values().orElseThrow())
          .forEach((row, timetable) -> sets.put(row, timetable.summary()));
    }
    table.append(
        List.of("constraint", "value", "slack", "dual"),
        IntStream.range(0, program.rowCount()).toArray(),
        row -> point.slack(row) == 0,
        "binding",
        row -> {
          String name = Text.oneLine(program.rowName(row));
          String set = sets.get(row);
          return set != null
              ? List.of(name, set, "-", "-")
              : List.of(
                  name,
                  Text.rounded(leftSide(point.activity(row), solved.constraints()[row])),
                  slack(program, point, row),
                  duals == null ? "" : Text.rounded(duals[row]));
        });
    return table.text.toString();
  }

  /** Only if the plan takes a value that a replaced bound had ruled out. */
  private void warnOfLostBounds(Compilation solved, Point point) {
    LostBounds lost = solved.lostBounds();
    for (int column = 0; lost != null && column < solved.variableCount; column++) {
      boolean isOne = point.value(column) > 0.5;
      if (isOne ? lost.upper(column) : lost.lower(column)) {
        text.append(
            "\nWarning: '%s' is %s, since binary() replaced its %s. Say binary() first."
                .formatted(
                    Text.oneLine(solved.program().columnName(column)),
                    isOne ? 1 : 0,
                    isOne ? "max()" : "min()"));
        return;
      }
    }
  }

  private static List<FamilyGrid> grids(Compilation solved) {
    List<FamilyGrid> grids = new ArrayList<>();
    int cellsLeft = MOST_CELLS;
    for (IndexedFamily family : FamilyShapes.of(solved, MOST_CELLS)) {
      FamilyGrid grid = FamilyGrid.of(family, cellsLeft);
      if (grid != null) {
        grids.add(grid);
        cellsLeft -= grid.cells();
      }
    }
    return grids;
  }

  /** With its constant, as the user wrote it; zero if only the rounding of their sum is left. */
  private static double leftSide(double activity, Constraint constraint) {
    double side = activity + constraint.leftConstant();
    return Math.abs(side) <= 1e-13 * Math.abs(activity) ? 0 : side;
  }

  /** The value and slack of a set's row mean nothing, so its line counts the members in use. */
  private static Map<Integer, String> describeSets(LinearProgram program, Point point) {
    Map<Integer, String> sets = new HashMap<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.OrderedSet set) {
        long used = set.columns().stream().filter(column -> point.value(column) != 0).count();
        sets.put(
            set.row(),
            "sos%s, %s of %s non-zero".formatted(set.width(), used, set.columns().length()));
      }
    }
    return sets;
  }

  private static String slack(LinearProgram program, Point point, int row) {
    double violation = point.violation(row);
    if (violation == 0) {
      return Text.rounded(point.slack(row));
    }
    return Text.rounded(violation)
        + (point.activity(row) > program.rowUpper(row) ? " over" : " under");
  }

  private void append(
      List<String> header,
      int[] indices,
      IntPredicate notable,
      String notableWord,
      IntFunction<List<String>> line) {
    int count = indices.length;
    if (count == 0) {
      return;
    }
    List<List<String>> lines = new ArrayList<>(List.of(header));
    int hiddenNotable = 0;
    for (int index : indices) {
      if (count <= MOST_LINES || notable.test(index)) {
        if (lines.size() <= MOST_LINES) {
          lines.add(line.apply(index));
        } else {
          hiddenNotable++;
        }
      }
    }
    lines.replaceAll(cells -> cells.subList(0, header.size() - omittedCells));
    text.append("\n\n").append(Text.table(lines));
    int hidden = count - (lines.size() - 1);
    if (hidden > 0) {
      text.append("\n... %s more, %s of them %s".formatted(hidden, hiddenNotable, notableWord));
    }
  }
}
