package dev.modeler.core.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sets of literals of which at most one is true. A literal is a binary or its complement. */
final class ConflictGraph {
  private static final int MOST_ENTRIES = 2_000_000;
  private static final int[] EMPTY = {};

  private final List<int[]> cliques = new ArrayList<>();
  private final int[][] memberships;
  private final int[] degrees;
  private int entries;

  ConflictGraph(int columns) {
    memberships = new int[2 * columns][];
    Arrays.fill(memberships, EMPTY);
    degrees = new int[2 * columns];
  }

  /** Returns the literal that is true when a binary has a value. */
  static int literal(int binary, boolean value) {
    return 2 * binary + (value ? 1 : 0);
  }

  static int column(int literal) {
    return literal >> 1;
  }

  static boolean isComplement(int literal) {
    return (literal & 1) == 0;
  }

  static double value(int literal, double[] point) {
    return isComplement(literal) ? 1 - point[column(literal)] : point[column(literal)];
  }

  /** Adds a clique of distinct literals, unless it is trivial or the table is full. */
  void add(int[] literals) {
    if (literals.length < 2 || entries + literals.length > MOST_ENTRIES) {
      return;
    }
    entries += literals.length;
    for (int literal : literals) {
      int degree = degrees[literal]++;
      if (degree == memberships[literal].length) {
        memberships[literal] = Arrays.copyOf(memberships[literal], 2 * degree + 4);
      }
      memberships[literal][degree] = cliques.size();
    }
    cliques.add(literals);
  }

  int size() {
    return cliques.size();
  }

  /** Returns the number of cliques that hold a literal. */
  int degree(int literal) {
    return degrees[literal];
  }

  /** Returns the number of one of the cliques that hold a literal. */
  int membership(int literal, int place) {
    return memberships[literal][place];
  }

  int[] members(int clique) {
    return cliques.get(clique);
  }
}
