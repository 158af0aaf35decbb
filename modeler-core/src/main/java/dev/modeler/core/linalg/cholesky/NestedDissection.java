package dev.modeler.core.linalg.cholesky;

import com.google.common.primitives.Ints;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.Speculation;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Nested dissection (George, 1973). A separator cuts the graph in two and is eliminated after both
 * halves, so no fill joins them. The halves are cut likewise. This only sets the stages: minimum
 * degree orders the vertices within each.
 */
final class NestedDissection {
  // Minimum degree orders smaller parts as well, and the first few separators decide the work.
  private static final int LEAST_PART = 200;
  private static final int LEVELS = 8;

  private final Graph graph;
  private final WorkMeter meter;
  private final SplittableRandom random;
  private final int[] stages;
  private final int[] places;

  private NestedDissection(Graph graph, long seed, WorkMeter meter) {
    this.graph = graph;
    this.meter = meter;
    random = Seeds.stream(seed, 3);
    stages = new int[graph.size()];
    places = new int[graph.size()];
    Arrays.fill(places, -1);
  }

  /**
   * Returns the vertices in the order of their elimination, which is the same for any number of
   * threads. The first two halves are ordered apart, each with the separator as its last stage.
   */
  static int[] order(Graph graph, long seed, int threads, WorkMeter meter) {
    NestedDissection whole = new NestedDissection(graph, seed, meter);
    int[] vertices = whole.sparseAmongFirst(graph.size());
    if (vertices.length < LEAST_PART) {
      return MinimumDegree.order(graph, whole.stages, meter);
    }
    byte[] sides = VertexSeparator.find(graph.among(vertices, whole.places), whole.random, meter);
    int[] separator = onSide(vertices, sides, VertexSeparator.SEPARATOR);
    int[] left = onSide(vertices, sides, 0);
    int[] right = onSide(vertices, sides, 1);
    Graph leftGraph = graph.among(Ints.concat(left, separator), whole.places);
    Graph rightGraph = graph.among(Ints.concat(right, separator), whole.places);
    try (Speculation<int[]> other =
        new Speculation<>(own -> orderHalf(rightGraph, right.length, seed, own), threads > 1)) {
      int[] leftOrder = orderHalf(leftGraph, left.length, seed, meter);
      return Ints.concat(
          inOrder(left, leftOrder, 0),
          inOrder(right, other.get(meter), 0),
          inOrder(separator, leftOrder, left.length),
          IntStream.range(0, graph.size()).filter(graph::isDense).toArray());
    }
  }

  /** The vertices from a count on are the separator. */
  private static int[] orderHalf(Graph half, int count, long seed, WorkMeter meter) {
    NestedDissection dissection = new NestedDissection(half, seed, meter);
    Arrays.fill(dissection.stages, count, half.size(), LEVELS);
    dissection.dissect(dissection.sparseAmongFirst(count), LEVELS - 1);
    return MinimumDegree.order(half, dissection.stages, meter);
  }

  /** Sorts vertices by the order of a half, in which they are numbered from an offset on. */
  private static int[] inOrder(int[] vertices, int[] order, int offset) {
    return Arrays.stream(order)
        .filter(place -> place >= offset && place < offset + vertices.length)
        .map(place -> vertices[place - offset])
        .toArray();
  }

  private int[] sparseAmongFirst(int count) {
    return IntStream.range(0, count).filter(vertex -> !graph.isDense(vertex)).toArray();
  }

  private void dissect(int[] vertices, int stage) {
    if (vertices.length < LEAST_PART || stage == 0) {
      return;
    }
    byte[] sides = VertexSeparator.find(graph.among(vertices, places), random, meter);
    int[] left = onSide(vertices, sides, 0);
    int[] right = onSide(vertices, sides, 1);
    if (left.length > 0 && right.length > 0) {
      for (int vertex : onSide(vertices, sides, VertexSeparator.SEPARATOR)) {
        stages[vertex] = stage;
      }
      dissect(left, stage - 1);
      dissect(right, stage - 1);
    }
  }

  private static int[] onSide(int[] vertices, byte[] sides, int side) {
    return IntStream.range(0, vertices.length)
        .filter(place -> sides[place] == side)
        .map(place -> vertices[place])
        .toArray();
  }
}
