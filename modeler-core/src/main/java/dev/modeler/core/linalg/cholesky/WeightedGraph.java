package dev.modeler.core.linalg.cholesky;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose vertices and edges each stand for several of a finer one. */
final class WeightedGraph {
  private static final int NONE = -1;

  final Graph graph;
  final int[] weights;
  final int totalWeight;
  private final int[] edgeWeights;

  /** Gives every vertex and edge the weight one. */
  WeightedGraph(Graph graph) {
    this(graph, new int[graph.size()], new int[graph.entries()], graph.size());
    Arrays.fill(weights, 1);
    Arrays.fill(edgeWeights, 1);
  }

  private WeightedGraph(Graph graph, int[] weights, int[] edgeWeights, int totalWeight) {
    this.graph = graph;
    this.weights = weights;
    this.edgeWeights = edgeWeights;
    this.totalWeight = totalWeight;
  }

  /**
   * Contracts a matching of heavy edges (Karypis and Kumar, 1998).
   *
   * @param images gets the coarse vertex of each vertex
   * @param mostWeight the limit on a coarse vertex
   */
  WeightedGraph coarsen(int[] images, int mostWeight, SplittableRandom random) {
    int[] mates = match(mostWeight, random);
    int size = 0;
    for (int vertex = 0; vertex < mates.length; vertex++) {
      images[vertex] = mates[vertex] < vertex ? images[mates[vertex]] : size++;
    }
    WeightedGraph coarse =
        new WeightedGraph(
            new Graph(new int[size + 1], new int[graph.entries()]),
            new int[size],
            new int[graph.entries()],
            totalWeight);
    int[] edgeTo = new int[size];
    Arrays.fill(edgeTo, NONE);
    for (int vertex = 0; vertex < mates.length; vertex++) {
      if (mates[vertex] >= vertex) {
        coarse.graph.starts[images[vertex] + 1] = coarse.graph.starts[images[vertex]];
        addTo(coarse, vertex, images, edgeTo);
        if (mates[vertex] > vertex) {
          addTo(coarse, mates[vertex], images, edgeTo);
        }
      }
    }
    return coarse;
  }

  private void addTo(WeightedGraph coarse, int vertex, int[] images, int[] edgeTo) {
    int image = images[vertex];
    int start = coarse.graph.starts[image];
    int end = coarse.graph.starts[image + 1];
    for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
      int other = images[graph.neighbours[edge]];
      if (other != image) {
        if (edgeTo[other] < start) {
          edgeTo[other] = end;
          coarse.graph.neighbours[end++] = other;
        }
        coarse.edgeWeights[edgeTo[other]] += edgeWeights[edge];
      }
    }
    coarse.graph.starts[image + 1] = end;
    coarse.weights[image] += weights[vertex];
  }

  /** Returns the mate of each vertex, which may be itself. */
  private int[] match(int mostWeight, SplittableRandom random) {
    int[] visits = new int[weights.length];
    for (int vertex = 0; vertex < visits.length; vertex++) {
      int place = random.nextInt(vertex + 1);
      visits[vertex] = visits[place];
      visits[place] = vertex;
    }
    int[] mates = new int[weights.length];
    Arrays.fill(mates, NONE);
    // By neighbour, a vertex that found no mate. Two such are paired, or a star would not shrink.
    int[] waiting = new int[weights.length + 1];
    Arrays.fill(waiting, NONE);
    for (int vertex : visits) {
      if (mates[vertex] != NONE) {
        continue;
      }
      int mate = vertex;
      int hub = weights.length;
      int heaviest = 0;
      int heaviestToHub = 0;
      for (int edge = graph.starts[vertex]; edge < graph.starts[vertex + 1]; edge++) {
        int other = graph.neighbours[edge];
        if (edgeWeights[edge] > heaviest) {
          if (mates[other] == NONE && weights[vertex] + weights[other] <= mostWeight) {
            mate = other;
            heaviest = edgeWeights[edge];
          } else if (edgeWeights[edge] > heaviestToHub) {
            hub = other;
            heaviestToHub = edgeWeights[edge];
          }
        }
      }
      if (mate == vertex) {
        boolean pairs =
            waiting[hub] != NONE && weights[vertex] + weights[waiting[hub]] <= mostWeight;
        mate = pairs ? waiting[hub] : vertex;
        waiting[hub] = pairs ? NONE : vertex;
      }
      mates[vertex] = mate;
      mates[mate] = vertex;
    }
    return mates;
  }
}
