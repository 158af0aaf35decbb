package dev.modeler.core.mip.symmetry;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The symmetries that a tree makes use of: orbitopes, and generators that move none of their
 * columns. Read only.
 */
public final class Symmetry {
  /** What the benchmark counts the detection under, and switches it off by. */
  public static final String NAME = "symmetry";

  /** Three blocks are often a small part of a larger group, whose generators are worth more. */
  private static final int SURE_BLOCKS = 4;

  final List<Orbitope> orbitopes = new ArrayList<>();

  // By column: its orbitope or −1, and its block and line there.
  final int[] owners;
  final int[] blocks;
  final int[] lines;

  /** By column: each generator that moves it, followed by the image. */
  final int[][] moves;

  final int generatorCount;

  private Symmetry(List<Permutation> generators, int columns) {
    owners = new int[columns];
    blocks = new int[columns];
    lines = new int[columns];
    Arrays.fill(owners, -1);
    int[][] allMoves = movesOf(generators, columns);
    List<Orbitope> candidates = Orbitope.among(generators, columns);
    candidates.sort(Comparator.comparingInt(orbitope -> -orbitope.blocks.size()));
    for (Orbitope orbitope : candidates) {
      if (isWorthTaking(orbitope, allMoves)
          && orbitope.columns().allMatch(column -> owners[column] < 0)) {
        take(orbitope);
      }
    }
    List<Permutation> others =
        generators.stream()
            .filter(each -> Arrays.stream(each.moved).allMatch(column -> owners[column] < 0))
            .toList();
    moves = movesOf(others, columns);
    generatorCount = others.size();
  }

  /**
   * Returns what is found before the meter reaches a count, or null if that is nothing.
   *
   * @param domain the program's, at level zero
   */
  public static @Nullable Symmetry of(
      IntegerProgram program, Domain domain, WorkMeter meter, long endWork) {
    List<Permutation> generators =
        Automorphisms.of(program, meter, endWork).stream()
            .filter(each -> Arrays.stream(each.moved).anyMatch(column -> program.integer[column]))
            .toList();
    if (generators.isEmpty()) {
      return null;
    }
    Symmetry symmetry = new Symmetry(generators, program.columnCount());
    for (Orbitope orbitope : symmetry.orbitopes) {
      for (int line = 0; line < orbitope.lines(); line++) {
        int column = orbitope.blocks.get(0)[line];
        // What holds for one pair of a line holds for all.
        if (domain.global.isBinary(column)
            && program.lowers[column] == 0
            && program.uppers[column] == 1) {
          domain.push();
          orbitope.packing.set(
              line,
              !(domain.fix(column, 1)
                  && domain.fix(orbitope.blocks.get(1)[line], 1)
                  && domain.propagate()));
          domain.backtrack(0);
        }
      }
    }
    return symmetry;
  }

  /** Returns the copies for the other blocks of a row that speaks of one block alone; else none. */
  public List<SparseRow> imagesOf(SparseRow row) {
    int first = row.columns[0];
    if (owners[first] < 0
        || Arrays.stream(row.columns)
            .anyMatch(
                column -> owners[column] != owners[first] || blocks[column] != blocks[first])) {
      return List.of();
    }
    return orbitopes.get(owners[first]).blocks.stream()
        .filter(block -> block[lines[first]] != first)
        .map(
            block ->
                new SparseRow(
                    Arrays.stream(row.columns).map(column -> block[lines[column]]).toArray(),
                    row.values,
                    row.lower,
                    row.upper))
        .toList();
  }

  @Override
  public String toString() {
    int exchanged = orbitopes.stream().mapToInt(each -> each.blocks.size()).sum();
    return exchanged
        + " identical blocks in "
        + orbitopes.size()
        + " orbitopes, and "
        + generatorCount
        + " other generators";
  }

  private static boolean isWorthTaking(Orbitope orbitope, int[][] moves) {
    int count = orbitope.blocks.size();
    return count >= SURE_BLOCKS
        || orbitope
                .columns()
                .flatMap(
                    column ->
                        IntStream.range(0, moves[column].length / 2)
                            .map(at -> moves[column][2 * at]))
                .distinct()
                .count()
            < count;
  }

  private void take(Orbitope orbitope) {
    for (int block = 0; block < orbitope.blocks.size(); block++) {
      for (int line = 0; line < orbitope.lines(); line++) {
        int column = orbitope.blocks.get(block)[line];
        owners[column] = orbitopes.size();
        blocks[column] = block;
        lines[column] = line;
      }
    }
    orbitopes.add(orbitope);
  }

  private static int[][] movesOf(List<Permutation> generators, int columns) {
    int[] counts = new int[columns];
    generators.forEach(each -> Arrays.stream(each.moved).forEach(column -> counts[column] += 2));
    int[][] moves = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int generator = 0; generator < generators.size(); generator++) {
      Permutation each = generators.get(generator);
      for (int at = 0; at < each.moved.length; at++) {
        int column = each.moved[at];
        moves[column][--counts[column]] = each.images[at];
        moves[column][--counts[column]] = generator;
      }
    }
    return moves;
  }
}
