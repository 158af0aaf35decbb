package dev.modeler.core.linalg.cholesky;

import dev.modeler.core.support.CountBuckets;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996), in stages: no vertex is
 * eliminated before those of all earlier stages (Liu, 1989).
 *
 * <p>An eliminated vertex becomes an element, which stands for the clique among its members. A
 * variable lists its elements and then its other neighbours, and that list never grows. Variables
 * with the same list are merged, and carry a weight. The pivot is the variable that promises the
 * least fill for each vertex that it stands for (Rothberg and Eisenstat, 1998).
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] ABSORBED = {};

  private final Graph graph;
  private final int[] stages;
  private final WorkMeter meter;

  /** The list of each variable, in the place of its neighbours in the graph. */
  private final int[] lists;

  private final int[] elementCounts;
  private final int[] lengths;
  private final int[][] members;

  /** The vertices that a variable stands for; zero once it is merged or eliminated. */
  private final int[] weights;

  /**
   * For a variable, a bound on the weight of its neighbours; for an element, its members' weight.
   */
  private final int[] degrees;

  /** For an element, the weight of its members outside the newest element. */
  private final int[] outside;

  /** The vertices of a merged variable form a ring. */
  private final int[] rings;

  private final CountBuckets buckets;
  private final int[] scores;
  private final long[] marks;
  private final int[] clique;
  private final int[] hashes;
  private final int[] hashHeads;
  private final int[] hashNext;
  private final int[] order;
  private long mark;
  private int cliqueSize;
  private int ordered;
  private int remaining;
  private int stage = NONE;
  private int leastScore;

  private MinimumDegree(Graph graph, int[] stages, WorkMeter meter) {
    this.graph = graph;
    this.stages = stages;
    this.meter = meter;
    int size = graph.size();
    lists = Arrays.copyOf(graph.neighbours, graph.entries());
    elementCounts = new int[size];
    lengths = new int[size];
    members = new int[size][];
    weights = new int[size];
    degrees = new int[size];
    outside = new int[size];
    rings = new int[size];
    buckets = new CountBuckets(size);
    scores = new int[size];
    marks = new long[size];
    clique = new int[size];
    hashes = new int[size];
    hashHeads = new int[size];
    hashNext = new int[size];
    order = new int[size];
    buckets.reset(size);
    Arrays.fill(hashHeads, NONE);
    for (int vertex = 0; vertex < size; vertex++) {
      rings[vertex] = vertex;
      lengths[vertex] = graph.degree(vertex);
      degrees[vertex] = lengths[vertex];
      scores[vertex] = lengths[vertex];
      weights[vertex] = graph.isDense(vertex) ? 0 : 1;
      remaining += weights[vertex];
    }
  }

  /** Returns the vertices in the order of their elimination. Stages count from zero. */
  static int[] order(Graph graph, int[] stages, WorkMeter meter) {
    return new MinimumDegree(graph, stages, meter).run();
  }

  private int[] run() {
    int size = graph.size();
    leastScore = size + 1;
    while (remaining > 0) {
      if (leastScore > size) {
        openNextStage();
      } else if (buckets.isItem(buckets.first(leastScore))) {
        eliminate(buckets.first(leastScore));
      } else {
        leastScore++;
      }
    }
    for (int vertex = 0; vertex < size; vertex++) {
      if (graph.isDense(vertex)) {
        order[ordered++] = vertex;
      }
    }
    return order;
  }

  private void openNextStage() {
    stage++;
    leastScore = 0;
    for (int vertex = weights.length - 1; vertex >= 0; vertex--) {
      if (stages[vertex] == stage && weights[vertex] > 0) {
        buckets.add(vertex, scores[vertex]);
      }
    }
    meter.spend(3 * weights.length);
  }

  private void eliminate(int pivot) {
    buckets.remove(pivot);
    emit(pivot);
    gatherClique(pivot);
    measureOutsides();
    for (int place = 0; place < cliqueSize; place++) {
      updateList(clique[place], pivot);
    }
    for (int place = 0; place < cliqueSize; place++) {
      mergeTwins(hashes[clique[place]]);
    }
    closeElement(pivot);
    meter.spend(50 + 30 * cliqueSize);
  }

  private void emit(int variable) {
    int vertex = variable;
    do {
      order[ordered++] = vertex;
      vertex = rings[vertex];
    } while (vertex != variable);
    remaining -= weights[variable];
    weights[variable] = 0;
  }

  /** The new element holds the pivot's neighbours and the members of its elements. */
  private void gatherClique(int pivot) {
    mark++;
    cliqueSize = 0;
    int start = graph.starts[pivot];
    for (int place = 0; place < lengths[pivot]; place++) {
      int node = lists[start + place];
      if (place < elementCounts[pivot]) {
        for (int member : members[node]) {
          join(member);
        }
        meter.add(2L * members[node].length);
        members[node] = ABSORBED;
      } else {
        join(node);
      }
    }
  }

  private void join(int variable) {
    if (weights[variable] > 0 && marks[variable] != mark) {
      marks[variable] = mark;
      clique[cliqueSize++] = variable;
      if (stages[variable] == stage) {
        buckets.remove(variable);
      }
    }
  }

  private void measureOutsides() {
    for (int place = 0; place < cliqueSize; place++) {
      int variable = clique[place];
      int start = graph.starts[variable];
      for (int entry = start, end = start + elementCounts[variable]; entry < end; entry++) {
        int element = lists[entry];
        outside[element] =
            (marks[element] == mark ? outside[element] : degrees[element]) - weights[variable];
        marks[element] = mark;
      }
    }
  }

  /** Drops from a list what the new element covers, and sums what is left. */
  private void updateList(int variable, int pivot) {
    int start = graph.starts[variable];
    int firstNeighbour = start + elementCounts[variable];
    int next = start;
    long degree = 0;
    int hash = 0;
    for (int entry = start; entry < firstNeighbour; entry++) {
      int element = lists[entry];
      if (outside[element] == 0) {
        members[element] = ABSORBED;
      } else if (members[element] != ABSORBED) {
        degree += outside[element];
        hash += element;
        lists[next++] = element;
      }
    }
    int elementsEnd = next;
    for (int entry = firstNeighbour, end = start + lengths[variable]; entry < end; entry++) {
      int neighbour = lists[entry];
      if (weights[neighbour] > 0 && marks[neighbour] != mark) {
        degree += weights[neighbour];
        hash += neighbour;
        lists[next++] = neighbour;
      }
    }
    meter.add(3L * lengths[variable]);
    if (next == start && stages[variable] == stage) {
      // It has no neighbour but the clique, so its elimination makes no fill.
      emit(variable);
      return;
    }
    // There is room, since the list has lost the pivot or one of the pivot's elements.
    lists[next] = lists[elementsEnd];
    lists[elementsEnd] = pivot;
    elementCounts[variable] = elementsEnd + 1 - start;
    lengths[variable] = next + 1 - start;
    degrees[variable] = (int) Math.min(degrees[variable], degree);
    hashes[variable] = Math.floorMod(hash, hashes.length);
    hashNext[variable] = hashHeads[hashes[variable]];
    hashHeads[hashes[variable]] = variable;
  }

  private void mergeTwins(int hash) {
    for (int kept = hashHeads[hash]; kept != NONE; kept = hashNext[kept]) {
      if (weights[kept] == 0 || hashNext[kept] == NONE) {
        continue;
      }
      mark++;
      for (int place = 0; place < lengths[kept]; place++) {
        marks[lists[graph.starts[kept] + place]] = mark;
      }
      for (int twin = hashNext[kept]; twin != NONE; twin = hashNext[twin]) {
        if (weights[twin] > 0 && isTwin(twin, kept)) {
          weights[kept] += weights[twin];
          weights[twin] = 0;
          int after = rings[kept];
          rings[kept] = rings[twin];
          rings[twin] = after;
        }
      }
    }
    hashHeads[hash] = NONE;
  }

  private boolean isTwin(int variable, int marked) {
    boolean same = lengths[variable] == lengths[marked] && stages[variable] == stages[marked];
    for (int place = 0; same && place < lengths[variable]; place++) {
      same = marks[lists[graph.starts[variable] + place]] == mark;
    }
    return same;
  }

  private void closeElement(int pivot) {
    int count = 0;
    int total = 0;
    for (int place = 0; place < cliqueSize; place++) {
      if (weights[clique[place]] > 0) {
        total += weights[clique[place]];
        clique[count++] = clique[place];
      }
    }
    members[pivot] = Arrays.copyOf(clique, count);
    degrees[pivot] = total;
    for (int variable : members[pivot]) {
      int weight = weights[variable];
      degrees[variable] = Math.min(degrees[variable] + total, remaining) - weight;
      // The pairs within the new element are joined already. The root keeps the score a degree.
      double degree = degrees[variable];
      double joined = total - weight;
      scores[variable] = (int) Math.sqrt((degree * degree - joined * joined) / weight);
      if (stages[variable] == stage) {
        buckets.add(variable, scores[variable]);
        leastScore = Math.min(leastScore, scores[variable]);
      }
    }
  }
}
