package dev.modeler.core.mip.symmetry;

import com.google.common.primitives.Ints;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.DisjointSets;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds generators of a program's symmetries by individualisation and refinement. Two partitions
 * make the same choices until all cells are single. Then, from the last choice back, the right one
 * chooses another vertex, and only the vertices on which the two now differ are matched. So the
 * work for a generator grows with what it moves (Darga, Sakallah and Markov, 2008).
 */
final class Automorphisms {
  // A match is nearly always found at the first try. These keep a hard graph from taking all the
  // work, or the stack.
  private static final int MOST_FAILURES = 20;
  private static final int MOST_DEPTH = 500;

  private final ProgramGraph graph;
  private final WorkMeter meter;
  private final long endWork;
  private final OrderedPartition left;
  private final OrderedPartition right;
  private final DisjointSets orbits;
  private final int[] images;
  private final IntList moved = new IntList();
  private final List<Permutation> generators = new ArrayList<>();

  /** The splits that the two partitions share. */
  private int shared;

  private int failures;

  private Automorphisms(ProgramGraph graph, OrderedPartition left, WorkMeter meter, long endWork) {
    this.graph = graph;
    this.left = left;
    this.meter = meter;
    this.endWork = endWork;
    right = new OrderedPartition(graph, meter);
    orbits = new DisjointSets(graph.vertices);
    images = IntStream.range(0, graph.vertices).toArray();
  }

  /** Returns the generators that are found before the meter reaches a count. Each is checked. */
  static List<Permutation> of(IntegerProgram program, WorkMeter meter, long endWork) {
    ProgramGraph graph = new ProgramGraph(program);
    OrderedPartition left = new OrderedPartition(graph, meter);
    return Arrays.stream(program.integerColumns)
            .allMatch(column -> left.size(left.cells[column]) == 1)
        ? List.of()
        : new Automorphisms(graph, left, meter, endWork).search();
  }

  private List<Permutation> search() {
    // A small cell stands for one kind of thing, such as bins, so its generators exchange nothing
    // else.
    long[] order =
        IntStream.range(0, graph.vertices)
            .mapToLong(place -> (long) left.size(left.cells[left.elements[place]]) << 32 | place)
            .sorted()
            .toArray();
    int[] vertices = left.elements.clone();
    IntList choices = new IntList();
    IntList marks = new IntList();
    for (int next = 0; next < order.length && meter.work() < endWork; next++) {
      int vertex = vertices[(int) order[next]];
      if (left.size(left.cells[vertex]) > 1) {
        choices.add(vertex);
        marks.add(left.splits.size());
        left.individualise(vertex);
        right.individualise(vertex);
      }
    }
    while (choices.size() > 0 && meter.work() < endWork) {
      shared = marks.removeLast();
      left.undo(shared);
      right.undo(shared);
      completeOrbit(choices.removeLast());
    }
    return generators;
  }

  /** Maps a vertex to each other of its cell, but for one of each orbit that is known. */
  private void completeOrbit(int vertex) {
    int[] others = left.members(left.cells[vertex]);
    int trace = left.individualise(vertex);
    BitSet refused = new BitSet();
    meter.add(3L * others.length);
    for (int other : others) {
      int orbit = orbits.find(other);
      if (orbit != orbits.find(vertex) && !refused.get(orbit) && meter.work() < endWork) {
        failures = 0;
        refused.set(orbit, !(right.individualise(other) == trace && match(shared, 0)));
        right.undo(shared);
      }
    }
  }

  /** Seeks a vertex that has no image yet, in the cells from a split on. */
  private boolean match(int firstSplit, int depth) {
    for (int split = firstSplit; split < left.splits.size(); split++) {
      int cell = left.splits.get(split);
      meter.add(4L * left.size(cell));
      for (int place = cell; place < cell + left.size(cell); place++) {
        int vertex =
            isUnmatched(left.elements[place]) ? left.elements[place] : right.elements[place];
        if (isUnmatched(vertex)) {
          return depth < MOST_DEPTH && tryImages(vertex, split, depth + 1);
        }
      }
    }
    return keepIfAutomorphism();
  }

  private boolean isUnmatched(int vertex) {
    return left.cells[vertex] != right.cells[vertex] && left.size(left.cells[vertex]) > 1;
  }

  /** Tries first the vertex that has this one as its image, which keeps the generator short. */
  private boolean tryImages(int vertex, int split, int depth) {
    int[] candidates = right.members(left.cells[vertex]);
    int first = Math.max(0, Ints.indexOf(candidates, left.elements[right.cells[vertex]]));
    int mark = left.splits.size();
    int trace = left.individualise(vertex);
    boolean found = false;
    meter.add(candidates.length);
    for (int turn = 0; !found && turn < candidates.length && failures < MOST_FAILURES; turn++) {
      found =
          right.individualise(candidates[(first + turn) % candidates.length]) == trace
              && right.splits.size() == left.splits.size()
              && match(split, depth);
      failures += found ? 0 : 1;
      right.undo(mark);
    }
    left.undo(mark);
    return found;
  }

  /**
   * Each vertex that differs is now alone in its cell, and maps to the right one's in its place.
   */
  private boolean keepIfAutomorphism() {
    moved.truncate(0);
    for (int split = shared; split < left.splits.size(); split++) {
      int cell = left.splits.get(split);
      // Whole cycles are taken, so this is a permutation even if two hashes agreed by chance.
      for (int vertex = left.elements[cell];
          left.size(cell) == 1
              && images[vertex] == vertex
              && right.elements[left.places[vertex]] != vertex;
          vertex = images[vertex]) {
        images[vertex] = right.elements[left.places[vertex]];
        moved.add(vertex);
      }
    }
    boolean valid = graph.isAutomorphism(images, moved, meter);
    int[] columns =
        Arrays.stream(moved.toArray()).filter(vertex -> vertex < graph.columns).toArray();
    if (valid && columns.length > 0) {
      generators.add(new Permutation(columns, images));
    }
    for (int vertex : moved.toArray()) {
      orbits.join(vertex, valid ? images[vertex] : vertex);
      images[vertex] = vertex;
    }
    return valid;
  }
}
