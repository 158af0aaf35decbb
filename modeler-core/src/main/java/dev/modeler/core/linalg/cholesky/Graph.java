package dev.modeler.core.linalg.cholesky;

/** The pattern of a symmetric matrix without its diagonal. Each edge is listed at both ends. */
public final class Graph {
  /** Vertex v has the neighbours from starts[v] up to starts[v + 1]. */
  final int[] starts;

  final int[] neighbours;

  /** Takes over the arrays. The neighbours may be in any order, and have spare room at the end. */
  public Graph(int[] starts, int[] neighbours) {
    this.starts = starts;
    this.neighbours = neighbours;
  }

  /** Returns the number of vertices. */
  public int size() {
    return starts.length - 1;
  }

  /** Returns the number of entries off the diagonal, which is twice the number of edges. */
  public int entries() {
    return starts[size()];
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  /** Whether a vertex has so many neighbours that an ordering does best to leave it to the end. */
  boolean isDense(int vertex) {
    return degree(vertex) > 16 + 10 * Math.sqrt(size());
  }

  /**
   * Returns the graph among some vertices, numbered by their places in the list.
   *
   * @param places −1 for every vertex, before and after
   */
  Graph among(int[] vertices, int[] places) {
    int total = 0;
    for (int place = 0; place < vertices.length; place++) {
      places[vertices[place]] = place;
      total += degree(vertices[place]);
    }
    Graph part = new Graph(new int[vertices.length + 1], new int[total]);
    int next = 0;
    for (int place = 0; place < vertices.length; place++) {
      for (int edge = starts[vertices[place]]; edge < starts[vertices[place] + 1]; edge++) {
        if (places[neighbours[edge]] >= 0) {
          part.neighbours[next++] = places[neighbours[edge]];
        }
      }
      part.starts[place + 1] = next;
    }
    for (int vertex : vertices) {
      places[vertex] = -1;
    }
    return part;
  }
}
