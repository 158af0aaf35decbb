package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.IndexHeap;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds a light set of vertices that cuts a graph into two sides of like weight. The graph is
 * coarsened, cut, and the cut is improved at each finer level (Hendrickson and Rothberg, 1998).
 *
 * <p>A move takes a vertex from the separator to one side, and pulls its neighbours on the other
 * side into the separator. A pass makes the best moves towards one side, also bad ones, and then
 * returns to the best state that it saw (Fiduccia and Mattheyses, 1982; Ashcraft and Liu, 1994).
 */
final class VertexSeparator {
  /** The sides are 0 and 1. */
  static final byte SEPARATOR = 2;

  private static final int COARSEST = 100;
  private static final double LEAST_SHRINKAGE = 0.9;
  private static final int FIRST_CUTS = 6;
  private static final int MOST_PASSES = 12;
  private static final int MOST_BAD_MOVES = 200;

  private final Graph graph;
  private final int[] weights;
  private final byte[] sides;
  private final WorkMeter meter;
  private final long[] sideWeights = new long[3];
  private final IndexHeap gains;

  /** The vertices that changed sides in this pass, in order; ~v for one that was pulled. */
  private final IntList moves = new IntList();

  private VertexSeparator(WeightedGraph weighted, byte[] sides, WorkMeter meter) {
    graph = weighted.graph;
    weights = weighted.weights;
    this.sides = sides;
    this.meter = meter;
    gains = new IndexHeap(sides.length);
    for (int vertex = 0; vertex < sides.length; vertex++) {
      sideWeights[sides[vertex]] += weights[vertex];
    }
  }

  /** Returns the side of each vertex, or {@link #SEPARATOR}. */
  static byte[] find(Graph graph, SplittableRandom random, WorkMeter meter) {
    return find(new WeightedGraph(graph), random, meter).sides;
  }

  private static VertexSeparator find(
      WeightedGraph fine, SplittableRandom random, WorkMeter meter) {
    int size = fine.weights.length;
    meter.add(8L * fine.graph.entries() + 60L * size);
    meter.poll();
    if (size > COARSEST) {
      int[] images = new int[size];
      WeightedGraph coarse = fine.coarsen(images, 2 + 2 * (fine.totalWeight / COARSEST), random);
      if (coarse.weights.length < LEAST_SHRINKAGE * size) {
        byte[] coarseSides = find(coarse, random, meter).sides;
        byte[] sides = new byte[size];
        for (int vertex = 0; vertex < size; vertex++) {
          sides[vertex] = coarseSides[images[vertex]];
        }
        return new VertexSeparator(fine, sides, meter).improve();
      }
    }
    VertexSeparator best = grow(fine, random, meter);
    for (int attempt = 1; attempt < FIRST_CUTS; attempt++) {
      VertexSeparator other = grow(fine, random, meter);
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** Grows one side from a random vertex, by the best moves, until it is the heavier. */
  private static VertexSeparator grow(
      WeightedGraph weighted, SplittableRandom random, WorkMeter meter) {
    int size = weighted.weights.length;
    byte[] sides = new byte[size];
    Arrays.fill(sides, (byte) 1);
    VertexSeparator cut = new VertexSeparator(weighted, sides, meter);
    for (int seed = random.nextInt(size); cut.sideWeights[0] < cut.sideWeights[1]; ) {
      if (!cut.gains.isEmpty()) {
        cut.move(cut.gains.remove(), 0);
      } else if (sides[seed] == 1) {
        cut.pull(seed, 1);
      } else {
        seed = (seed + 1) % size;
      }
    }
    return cut.improve();
  }

  private VertexSeparator improve() {
    int side = sideWeights[0] < sideWeights[1] ? 0 : 1;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, side = 1 - side) {
      idle = pass(side) ? 0 : idle + 1;
    }
    return this;
  }

  /** The weight of the separator for each pair of vertices that it keeps apart. */
  private double cost() {
    return (sideWeights[SEPARATOR] + 1.0) / ((sideWeights[0] + 1e-3) * (sideWeights[1] + 1e-3));
  }

  /** Returns whether the cut has improved. */
  private boolean pass(int side) {
    gains.reset(0);
    moves.truncate(0);
    for (int vertex = 0; vertex < sides.length; vertex++) {
      if (sides[vertex] == SEPARATOR) {
        offer(vertex, 1 - side);
      }
    }
    meter.spend(2 * sides.length);
    double best = cost();
    int kept = 0;
    for (int bad = 0; bad < MOST_BAD_MOVES && !gains.isEmpty(); bad++) {
      move(gains.remove(), side);
      if (sideWeights[side] > 4 * sideWeights[1 - side] + 4) {
        break;
      }
      if (cost() < best) {
        best = cost();
        kept = moves.size();
        bad = 0;
      }
    }
    while (moves.size() > kept) {
      int move = moves.removeLast();
      place(move < 0 ? ~move : move, move < 0 ? 1 - side : SEPARATOR);
    }
    return kept > 0;
  }

  private void move(int vertex, int side) {
    place(vertex, side);
    moves.add(vertex);
    for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
      if (sides[graph.neighbours[edge]] == 1 - side) {
        pull(graph.neighbours[edge], 1 - side);
      }
    }
    meter.add(30 + graph.degree(vertex));
  }

  private void pull(int vertex, int from) {
    place(vertex, SEPARATOR);
    moves.add(~vertex);
    for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
      int other = graph.neighbours[edge];
      if (sides[other] == SEPARATOR) {
        gains.raise(other, gains.key(other) + weights[vertex]);
      }
    }
    meter.add(3L * graph.degree(vertex));
    offer(vertex, from);
  }

  private void offer(int vertex, int from) {
    int gain = weights[vertex];
    for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
      gain -= sides[graph.neighbours[edge]] == from ? weights[graph.neighbours[edge]] : 0;
    }
    gains.raise(vertex, gain);
    gains.add(vertex);
    meter.add(20 + 2L * graph.degree(vertex));
  }

  private void place(int vertex, int side) {
    sideWeights[sides[vertex]] -= weights[vertex];
    sideWeights[side] += weights[vertex];
    sides[vertex] = (byte) side;
  }
}
