package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * An ordering with the elimination tree of its factor L (Liu, 1990) and the length of each column
 * (Gilbert, Ng and Peyton, 1994). So the size and the work of L are known in about the time that it
 * takes to read the matrix. The columns are in postorder, with the longest child last.
 */
public final class EliminationTree {
  /** A dense kernel does this many multiply-adds in one unit of counted work. */
  private static final double DENSE_SPEED = 20;

  final Graph graph;

  /** The vertex of each column. */
  final int[] order;

  /** The column of each vertex. */
  final int[] columns;

  /** By column; the number of columns for a root. */
  final int[] parents;

  /** The entries of each column, with the diagonal. */
  final int[] counts;

  private long entries;
  private double products;

  private EliminationTree(Graph graph, int[] order, WorkMeter meter) {
    this.graph = graph;
    this.order = order;
    columns = new int[order.length];
    parents = new int[order.length];
    counts = new int[order.length];
    for (int column = 0; column < order.length; column++) {
      columns[order[column]] = column;
    }
    findParents(meter);
    postorder();
    count(meter);
    postorder();
  }

  /** Orders a graph by minimum degree. */
  public static EliminationTree byMinimumDegree(Graph graph, WorkMeter meter) {
    return new EliminationTree(
        graph, MinimumDegree.order(graph, new int[graph.size()], meter), meter);
  }

  /** Orders a graph by nested dissection, which takes about {@link #dissectionWork}. */
  public static EliminationTree byDissection(Graph graph, long seed, int threads, WorkMeter meter) {
    return new EliminationTree(graph, NestedDissection.order(graph, seed, threads, meter), meter);
  }

  /** Returns the graph that is ordered. */
  public Graph graph() {
    return graph;
  }

  /** Returns the column that a vertex has become. */
  public int columnOf(int vertex) {
    return columns[vertex];
  }

  /** Returns the number of entries of L. */
  public long entries() {
    return entries;
  }

  /** Returns the counted work of one factorisation. */
  public long factorWork() {
    return (long) (products / DENSE_SPEED) + 8 * entries + 40L * order.length;
  }

  /** Returns the counted work of one solve. */
  public long solveWork() {
    return 3 * entries / 2 + 10L * order.length;
  }

  /** Returns an estimate of the counted work of ordering the graph by nested dissection. */
  public long dissectionWork() {
    return 200L * graph.entries() + 2000L * order.length;
  }

  private void findParents(WorkMeter meter) {
    int size = order.length;
    int[] ancestors = new int[size];
    Arrays.fill(parents, size);
    Arrays.fill(ancestors, size);
    for (int row = 0; row < size; row++) {
      for (int edge = graph.starts[order[row]]; edge < graph.starts[order[row] + 1]; edge++) {
        for (int column = columns[graph.neighbours[edge]]; column < row; ) {
          int next = ancestors[column];
          ancestors[column] = row;
          parents[column] = next == size ? row : parents[column];
          column = next;
        }
      }
      meter.spend(30 + 3 * graph.degree(order[row]));
    }
  }

  private void postorder() {
    int size = order.length;
    int[] descendants = new int[size + 1];
    int[] longest = new int[size + 1];
    Arrays.fill(longest, -1);
    for (int column = 0; column < size; column++) {
      int parent = parents[column];
      descendants[parent] += descendants[column] + 1;
      if (longest[parent] < 0 || counts[column] >= counts[longest[parent]]) {
        longest[parent] = column;
      }
    }
    // Each subtree gets a range of places. The next child of a column ends just before its cursor.
    int[] places = new int[size + 1];
    int[] cursors = new int[size + 1];
    places[size] = size;
    for (int column = size; column >= 0; column--) {
      if (column < size && longest[parents[column]] == column) {
        places[column] = places[parents[column]] - 1;
      } else if (column < size) {
        places[column] = cursors[parents[column]] - 1;
        cursors[parents[column]] -= descendants[column] + 1;
      }
      cursors[column] =
          places[column] - (longest[column] < 0 ? 0 : descendants[longest[column]] + 1);
    }
    int[] oldOrder = order.clone();
    int[] oldParents = parents.clone();
    int[] oldCounts = counts.clone();
    for (int column = 0; column < size; column++) {
      order[places[column]] = oldOrder[column];
      columns[oldOrder[column]] = places[column];
      parents[places[column]] = places[oldParents[column]];
      counts[places[column]] = oldCounts[column];
    }
  }

  /**
   * A row of L is the union of the paths from the row's entries up to its diagonal. Each entry adds
   * one to all its ancestors, and the common ancestor with the entry before takes that one back.
   */
  private void count(WorkMeter meter) {
    int size = order.length;
    int[] sums = new int[size + 1];
    int[] latest = new int[size];
    int[] ancestors = new int[size + 1];
    Arrays.fill(latest, -1);
    Arrays.setAll(ancestors, column -> column);
    for (int column = 0; column < size; column++) {
      int vertex = order[column];
      for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        int row = columns[graph.neighbours[edge]];
        if (row > column) {
          sums[column]++;
          int common = latest[row];
          while (common >= 0 && ancestors[common] != common) {
            ancestors[common] = ancestors[ancestors[common]];
            common = ancestors[common];
          }
          sums[common < 0 ? size : common]--;
          latest[row] = column;
        }
      }
      counts[column] = sums[column] + (latest[column] < 0 ? 1 : 0);
      sums[parents[column]] += counts[column] - 1;
      ancestors[column] = parents[column];
      entries += counts[column];
      products += 0.5 * counts[column] * counts[column];
      meter.spend(30 + 3 * graph.degree(vertex));
    }
  }
}
