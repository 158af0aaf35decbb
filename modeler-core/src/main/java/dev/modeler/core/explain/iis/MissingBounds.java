package dev.modeler.core.explain.iis;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Ranks the missing bounds that a direction passes by how likely each is to be the mistake. */
public final class MissingBounds {
  /**
   * Missing bounds, as numbers of {@link Members}.
   *
   * @param bounds the likeliest first
   * @param sufficient those of them of which it is proven that each alone ends all directions
   * @param zeros the lower bounds among them that the linear relaxation is known to allow at zero
   * @param zeroCures how many variables lack a lower bound, if the linear relaxation has an optimum
   *     once all of them have min(0); otherwise zero
   */
  public record Ranking(
      List<Integer> bounds, List<Integer> sufficient, List<Integer> zeros, int zeroCures) {}

  /** Each test is a solve, so only the likeliest are tested. */
  private static final int MOST_TESTED = 8;

  private final LinearProgram plain;
  private final int variables;
  private final ImprovingCone cone;
  private final CheckedSolves solves;

  MissingBounds(LinearProgram plain, int variables, ImprovingCone cone, CheckedSolves solves) {
    this.plain = plain;
    this.variables = variables;
    this.cone = cone;
    this.solves = solves;
  }

  Ranking rank(double[] steps) {
    Set<String> boundedFamilies = new HashSet<>();
    List<Integer> bounds = new ArrayList<>();
    for (int column = 0; column < variables; column++) {
      if (Double.isFinite(plain.columnLower(column))) {
        boundedFamilies.add(familyOf(Members.of(column, Members.LOWER)));
      }
      if (Double.isFinite(plain.columnUpper(column))) {
        boundedFamilies.add(familyOf(Members.of(column, Members.UPPER)));
      }
      if (steps[column] != 0) {
        bounds.add(Members.of(column, steps[column] < 0 ? Members.LOWER : Members.UPPER));
      }
    }
    BitSet oddOnes = new BitSet();
    bounds.forEach(bound -> oddOnes.set(bound, boundedFamilies.contains(familyOf(bound))));
    BitSet totals = totals();
    Comparator<Integer> byLooks =
        Comparator.<Integer, Boolean>comparing(bound -> !couldBeZero(bound))
            .thenComparing(bound -> !oddOnes.get(bound))
            .thenComparing(bound -> totals.get(Members.line(bound)))
            .thenComparing(bound -> -Math.abs(steps[Members.line(bound)]));
    bounds.sort(byLooks);
    List<Integer> tested = bounds.subList(0, Math.min(bounds.size(), MOST_TESTED));
    List<Integer> sufficient =
        tested.stream().filter(bound -> cone.isClosedBy(List.of(bound))).toList();
    List<Integer> zeros =
        tested.stream().filter(bound -> couldBeZero(bound) && allowsZero(List.of(bound))).toList();
    tested.sort(
        Comparator.<Integer, Boolean>comparing(bound -> !zeros.contains(bound))
            .thenComparing(bound -> !oddOnes.get(bound))
            .thenComparing(bound -> totals.get(Members.line(bound)))
            .thenComparing(bound -> !sufficient.contains(bound)));
    return new Ranking(List.copyOf(bounds), sufficient, zeros, zeros.isEmpty() ? 0 : zeroCures());
  }

  private int zeroCures() {
    List<Integer> all =
        IntStream.range(0, variables)
            .mapToObj(column -> Members.of(column, Members.LOWER))
            .filter(this::couldBeZero)
            .toList();
    return cone.isClosedBy(all) && allowsZero(all) ? all.size() : 0;
  }

  private boolean couldBeZero(int bound) {
    int column = Members.line(bound);
    return Members.part(bound) == Members.LOWER
        && Double.isInfinite(plain.columnLower(column))
        && plain.columnUpper(column) > 0;
  }

  /** Whether the linear relaxation stays feasible with some lower bounds of zero. */
  private boolean allowsZero(List<Integer> bounds) {
    ProgramVariant variant = new ProgramVariant(plain);
    variant.withoutObjective();
    bounds.forEach(bound -> variant.setBound(bound, 0));
    return solves.linear(variant.build(), null, CheckedSolves.UNLIMITED).outcome()
        == Outcome.OPTIMAL;
  }

  /** The variables that look like a name for a sum, such as a profit, and are free on purpose. */
  private BitSet totals() {
    BitSet totals = new BitSet();
    for (int column = 0; column < variables; column++) {
      int entry = plain.columnStart(column);
      if (plain.columnEnd(column) == entry + 1 && Math.abs(plain.entryValue(entry)) == 1) {
        int row = plain.entryRow(entry);
        totals.set(column, plain.cost(column) != 0 && plain.rowLower(row) == plain.rowUpper(row));
      }
    }
    return totals;
  }

  /** A side and a name up to its keys: a bound that the rest of a family has was forgotten. */
  private String familyOf(int bound) {
    String name = solves.program().columnName(Members.line(bound));
    int keys = name.indexOf('[');
    return Members.part(bound) + (keys < 0 ? name : name.substring(0, keys + 1));
  }
}
