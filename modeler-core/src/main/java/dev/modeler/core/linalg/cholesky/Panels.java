package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * The pattern of L, in panels: runs of columns that are stored as one dense block with one list of
 * rows. A panel is a supernode, or a slice of a wide one, and may hold some zeros to be wider
 * (Ashcraft and Grimes, 1989). Its first rows are its own columns.
 */
final class Panels {
  /** A block of rows of this width fits the second-level cache. */
  static final int MOST_WIDTH = 96;

  final int count;

  /** Panel p has the columns from firsts[p] up to firsts[p + 1]. */
  final int[] firsts;

  /** The panel of the first row below the diagonal block, or the count for a root. */
  final int[] parents;

  /** Panel p has the rows from rowStarts[p] up to rowStarts[p + 1], in rising order. */
  final int[] rowStarts;

  final int[] rows;

  /** Panel p takes the updates from updateStarts[p] up to updateStarts[p + 1]. */
  final int[] updateStarts;

  /** For each update, the earlier panel that makes it, in rising order. */
  final int[] sources;

  /** For each update, the place among the source's rows of the first that is a target column. */
  final int[] sourcePlaces;

  Panels(EliminationTree tree, WorkMeter meter) {
    firsts = split(tree);
    count = firsts.length - 1;
    int[] panelOf = new int[tree.order.length + 1];
    panelOf[tree.order.length] = count;
    rowStarts = new int[count + 1];
    for (int panel = 0; panel < count; panel++) {
      Arrays.fill(panelOf, firsts[panel], firsts[panel + 1], panel);
      rowStarts[panel + 1] =
          rowStarts[panel] + width(panel) + tree.counts[firsts[panel + 1] - 1] - 1;
    }
    parents = new int[count];
    Arrays.setAll(parents, panel -> panelOf[tree.parents[firsts[panel + 1] - 1]]);
    rows = new int[rowStarts[count]];
    listRows(tree, panelOf, meter);

    updateStarts = new int[count + 1];
    for (int panel = 0; panel < count; panel++) {
      for (int place = width(panel); place < height(panel); place++) {
        int entry = rowStarts[panel] + place;
        updateStarts[panelOf[rows[entry]]] +=
            panelOf[rows[entry]] != panelOf[rows[entry - 1]] ? 1 : 0;
      }
    }
    for (int panel = 0; panel < count; panel++) {
      updateStarts[panel + 1] += updateStarts[panel];
    }
    sources = new int[updateStarts[count]];
    sourcePlaces = new int[sources.length];
    for (int panel = count - 1; panel >= 0; panel--) {
      for (int place = width(panel); place < height(panel); place++) {
        int entry = rowStarts[panel] + place;
        if (panelOf[rows[entry]] != panelOf[rows[entry - 1]]) {
          int update = --updateStarts[panelOf[rows[entry]]];
          sources[update] = panel;
          sourcePlaces[update] = place;
        }
      }
      meter.spend(6 * height(panel));
    }
  }

  int width(int panel) {
    return firsts[panel + 1] - firsts[panel];
  }

  int height(int panel) {
    return rowStarts[panel + 1] - rowStarts[panel];
  }

  /** A column joins the panel of its child unless that would store too many zeros. */
  private static int[] split(EliminationTree tree) {
    IntList firsts = new IntList();
    long entries = 0;
    int width = 0;
    for (int column = 0; column < tree.order.length; column++) {
      long stored = (width + 1L) * tree.counts[column] + width * (width + 1L) / 2;
      double zeroShare = width < 4 ? 0.3 : width < 16 ? 0.2 : 0.08;
      boolean joins =
          width > 0
              && width < MOST_WIDTH
              && tree.parents[column - 1] == column
              && stored - entries - tree.counts[column] <= zeroShare * stored;
      if (!joins) {
        firsts.add(column);
      }
      width = joins ? width + 1 : 1;
      entries = (joins ? entries : 0) + tree.counts[column];
    }
    firsts.add(tree.order.length);
    return firsts.toArray();
  }

  /** A row is in every panel on the paths from its entries up to its diagonal. */
  private void listRows(EliminationTree tree, int[] panelOf, WorkMeter meter) {
    Graph graph = tree.graph;
    int[] ends = rowStarts.clone();
    int[] latest = new int[count];
    for (int row = 0; row < tree.order.length; row++) {
      rows[ends[panelOf[row]]++] = row;
      latest[panelOf[row]] = row;
      int vertex = tree.order[row];
      for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        int column = tree.columns[graph.neighbours[edge]];
        for (int panel = panelOf[column];
            column < row && latest[panel] != row;
            panel = parents[panel]) {
          latest[panel] = row;
          rows[ends[panel]++] = row;
        }
      }
      meter.spend(10 + 3 * graph.degree(vertex));
    }
  }
}
