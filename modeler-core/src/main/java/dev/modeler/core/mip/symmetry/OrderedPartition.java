package dev.modeler.core.mip.symmetry;

import dev.modeler.core.support.IndexQueue;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vertices in cells, kept equitable: two of one cell have edges of the same colours into each
 * other cell (McKay and Piperno, 2014). A cell is a range of places and is named by the first. No
 * step depends on the numbering of the vertices, so an automorphism that maps the choices of one
 * partition to those of another also maps each cell to the cell of the same name.
 */
final class OrderedPartition {
  /** The vertex at each place. */
  final int[] elements;

  /** The place of each vertex. */
  final int[] places;

  /** The cell of each vertex. */
  final int[] cells;

  /** The cells that were split off, in order. */
  final IntList splits = new IntList();

  private final ProgramGraph graph;
  private final WorkMeter meter;

  private final int[] ends;

  /** The cells whose edges have yet to split the others. */
  private final IndexQueue waiting;

  // The touched vertices of a cell are at its end, each with the sum of the colours that reached
  // it.
  private final int[] touchedCounts;
  private final int[] sums;
  private final ScoreOrder touchedCells = new ScoreOrder();
  private final long[] keys;
  private int trace;

  OrderedPartition(ProgramGraph graph, WorkMeter meter) {
    this.graph = graph;
    this.meter = meter;
    int count = graph.vertices;
    elements = IntStream.range(0, count).toArray();
    places = elements.clone();
    cells =
        IntStream.range(0, count)
            .map(vertex -> vertex < graph.columns ? 0 : graph.columns)
            .toArray();
    ends = new int[count];
    waiting = new IndexQueue(count);
    touchedCounts = new int[count];
    sums = new int[count];
    keys = new long[count];
    for (int vertex = 0; vertex < count; vertex++) {
      ends[cells[vertex]] = vertex + 1;
      waiting.add(cells[vertex]);
    }
    for (int vertex = 0; vertex < count; vertex++) {
      touch(vertex, graph.colour(vertex));
    }
    refine();
  }

  int size(int cell) {
    return ends[cell] - cell;
  }

  int[] members(int cell) {
    return Arrays.copyOfRange(elements, cell, ends[cell]);
  }

  /** Gives a vertex a cell of its own, and returns a hash of the splits that follow. */
  int individualise(int vertex) {
    trace = 0;
    touch(vertex, 1);
    refine();
    return trace;
  }

  /** Undoes the splits after the first so many. */
  void undo(int mark) {
    while (splits.size() > mark) {
      int cell = splits.removeLast();
      int before = cells[elements[cell - 1]];
      ends[before] = ends[cell];
      label(cell, before);
    }
  }

  private void label(int cell, int name) {
    for (int place = cell; place < ends[cell]; place++) {
      cells[elements[place]] = name;
    }
    meter.add(5 + size(cell));
  }

  private void refine() {
    for (splitTouched(); !waiting.isEmpty(); splitTouched()) {
      int cell = waiting.remove();
      // The graph is bipartite, so no edge reorders the cell that it comes from.
      for (int place = cell; place < ends[cell]; place++) {
        int vertex = elements[place];
        for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
          touch(graph.targets[edge], graph.edgeColours[edge]);
        }
        meter.spend(4 * (graph.starts[vertex + 1] - graph.starts[vertex]));
      }
    }
  }

  private void touch(int vertex, int colour) {
    int cell = cells[vertex];
    int last = ends[cell] - touchedCounts[cell] - 1;
    if (size(cell) > 1 && places[vertex] <= last) {
      if (touchedCounts[cell]++ == 0) {
        touchedCells.add(cell, 0);
      }
      put(elements[last], places[vertex]);
      put(vertex, last);
      sums[vertex] = 0;
    }
    sums[vertex] += colour;
  }

  private void put(int vertex, int place) {
    elements[place] = vertex;
    places[vertex] = place;
  }

  private void splitTouched() {
    touchedCells.sort();
    for (int place = 0; place < touchedCells.size(); place++) {
      split(touchedCells.get(place));
    }
    touchedCells.clear();
  }

  /**
   * The edges of one piece follow from those of the rest, so the largest is spared (Hopcroft,
   * 1971).
   */
  private void split(int cell) {
    int end = ends[cell];
    int first = end - touchedCounts[cell];
    touchedCounts[cell] = 0;
    for (int place = first; place < end; place++) {
      keys[place] = (long) sums[elements[place]] << 32 | elements[place];
    }
    Arrays.sort(keys, first, end);
    meter.add(20 + 12L * (end - first));
    for (int place = first; place < end; place++) {
      put((int) keys[place], place);
    }
    for (int place = end - 1; place >= first && place > cell; place--) {
      if (place == first || sums[elements[place]] != sums[elements[place - 1]]) {
        ends[place] = ends[cell];
        ends[cell] = place;
        label(place, place);
        splits.add(place);
        trace = ProgramGraph.mix(trace + sums[elements[place]], place);
      }
    }
    int spared = cell;
    for (int piece = cell; piece < end && !waiting.contains(cell); piece = ends[piece]) {
      spared = size(piece) > size(spared) ? piece : spared;
    }
    for (int piece = cell; piece < end; piece = ends[piece]) {
      if (piece != spared) {
        waiting.add(piece);
      }
    }
  }
}
