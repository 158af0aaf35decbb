package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.CliqueTable;
import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/**
 * Clique cuts: grows a heavy clique greedily from each fractional literal of the conflict graph,
 * and extends the violated ones with literals at zero.
 */
final class CliqueCuts implements Separator {
  /** A barely violated clique moves no bound. */
  private static final double LEAST_WEIGHT = 1.01;

  private final CliqueTable table;
  private final GlobalBounds domain;
  private final CutBuilder builder;
  private final WorkMeter meter;

  /** The literals of the graph, heaviest first. */
  private final ScoreOrder vertices = new ScoreOrder();

  private final IntList clique = new IntList();
  private final IntList touched = new IntList();
  private long[] common = {};
  private long[] neighbours = {};
  private int words;

  /** For each clique of the table, 1 + the place of its set of vertices in {@link #sets}, or 0. */
  private int[] places = {};

  private long[] sets = new long[1];

  CliqueCuts(CutContext context) {
    table = context.implications().cliques;
    domain = context.bounds();
    builder = context.builder();
    meter = context.meter();
  }

  @Override
  public void separate(SolvedRelaxation relaxation, long budget) {
    double[] point = relaxation.values();
    if (table.size() < 2) {
      return;
    }
    int count = buildGraph(point, budget);
    long end = meter.work() + budget;
    boolean[] covered = new boolean[count];
    for (int seed = 0; seed < count; seed++) {
      if (covered[seed] || grow(seed, point) < LEAST_WEIGHT) {
        continue;
      }
      for (int place = 0; place < clique.size(); place++) {
        covered[clique.get(place)] = true;
        clique.set(place, vertices.get(clique.get(place)));
      }
      table.extend(clique, true, end);
      emit();
      meter.poll();
      if (meter.work() > end) {
        return;
      }
    }
  }

  /**
   * The graph is a dense matrix of bits, on as many of the heaviest literals as a budget pays for.
   */
  private int buildGraph(double[] point, long budget) {
    vertices.clear();
    for (int column = 0; column < domain.size(); column++) {
      if (IntegerProgram.isFractional(point[column]) && domain.isBinary(column)) {
        for (int literal = 2 * column; literal < 2 * column + 2; literal++) {
          if (table.degree(literal) > 0) {
            vertices.add(literal, CliqueTable.value(literal, point));
          }
        }
      }
    }
    vertices.sort();
    int count = (int) Math.min(vertices.size(), Math.sqrt((double) Long.SIZE * budget));
    words = (count + 63) >> 6;
    neighbours = new long[count * words];
    common = new long[words];
    if (places.length < table.size()) {
      places = new int[table.size()];
    }
    for (int vertex = 0; vertex < count; vertex++) {
      int literal = vertices.get(vertex);
      for (int place = 0; place < table.degree(literal); place++) {
        int start = setOf(table.membership(literal, place));
        sets[start + (vertex >> 6)] |= 1L << vertex;
      }
    }
    for (int vertex = 0; vertex < count; vertex++) {
      int literal = vertices.get(vertex);
      for (int place = 0; place < table.degree(literal); place++) {
        int start = setOf(table.membership(literal, place));
        for (int word = 0; word < words; word++) {
          neighbours[vertex * words + word] |= sets[start + word];
        }
      }
      neighbours[vertex * words + (vertex >> 6)] &= ~(1L << vertex);
      meter.add((long) table.degree(literal) * (words + 2));
    }
    for (int place = 0; place < touched.size(); place++) {
      places[touched.get(place)] = 0;
    }
    Arrays.fill(sets, 0, touched.size() * words, 0);
    touched.truncate(0);
    meter.add(domain.size());
    return count;
  }

  /** Returns where the vertices of a clique of the table start in {@link #sets}. */
  private int setOf(int number) {
    if (places[number] == 0) {
      touched.add(number);
      places[number] = touched.size();
      if (touched.size() * words > sets.length) {
        sets = Arrays.copyOf(sets, 2 * touched.size() * words);
      }
    }
    return (places[number] - 1) * words;
  }

  /** Fills the clique with vertices, always the heaviest that fits, and returns its weight. */
  private double grow(int seed, double[] point) {
    clique.truncate(0);
    Arrays.fill(common, 0, words, -1L);
    double weight = 0;
    for (int vertex = seed; vertex >= 0; ) {
      clique.add(vertex);
      weight += CliqueTable.value(vertices.get(vertex), point);
      int start = vertex * words;
      vertex = -1;
      for (int word = words - 1; word >= 0; word--) {
        common[word] &= neighbours[start + word];
        if (common[word] != 0) {
          vertex = word << 6 | Long.numberOfTrailingZeros(common[word]);
        }
      }
    }
    meter.add((long) clique.size() * words);
    return weight;
  }

  private void emit() {
    builder.start(1);
    for (int place = 0; place < clique.size(); place++) {
      int literal = clique.get(place);
      boolean complement = CliqueTable.isComplement(literal);
      builder.add(CliqueTable.column(literal), complement ? -1 : 1);
      builder.addConstant(complement ? 1 : 0);
    }
    builder.finish();
  }
}
