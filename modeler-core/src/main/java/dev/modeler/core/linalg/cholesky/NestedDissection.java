package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.Seeds;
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

  /** Returns the stage of each vertex. */
  static int[] stages(Graph graph, long seed, WorkMeter meter) {
    NestedDissection dissection = new NestedDissection(graph, seed, meter);
    dissection.dissect(
        IntStream.range(0, graph.size()).filter(vertex -> !graph.isDense(vertex)).toArray(),
        LEVELS);
    return dissection.stages;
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
