package dev.modeler.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A family laid out with its last two indices as rows and columns, once for each value of the
 * others. Indices at the end that have only one value go into the heading. Every part of a member's
 * name is thus in a heading, a row or a column.
 *
 * @param outer the indices that pick a slice
 */
public record FamilyGrid(
    IndexedFamily family, List<KeyAxis> outer, KeyAxis rows, KeyAxis columns, List<Slice> slices) {
  /** A family with more cells than this for each member reads better as a list. */
  private static final int SPARSEST = 4;

  /** The grid for one value of the outer indices. */
  public static final class Slice {
    private final List<String> key;
    private final Map<Integer, int[]> rows = new TreeMap<>();

    private Slice(List<String> key) {
      this.key = key;
    }

    /** Returns its label in each outer index. */
    public List<String> key() {
      return key;
    }

    /** Returns the rows that have members, by place: the line in each cell, or −1 for none. */
    public Map<Integer, int[]> rows() {
      return rows;
    }

    /** Returns the lines of its members. */
    public int[] lines() {
      return rows.values().stream().flatMapToInt(Arrays::stream).filter(at -> at >= 0).toArray();
    }
  }

  /**
   * Returns null for a family that has one index, is too sparse, needs too many cells or has data
   * in its keys.
   */
  public static @Nullable FamilyGrid of(IndexedFamily family, int mostCells) {
    List<KeyAxis> axes = family.size() > mostCells ? List.of() : identifying(family);
    // An operation is known by its job and its step, so a grid has no place for its machine.
    if (axes.size() < 2
        || family.axes().stream().skip(axes.size()).anyMatch(axis -> axis.size() > 1)) {
      return null;
    }
    List<KeyAxis> outer = axes.subList(0, axes.size() - 2);
    KeyAxis rows = axes.get(axes.size() - 2);
    KeyAxis columns = axes.get(axes.size() - 1);
    long room = Math.min(mostCells, (long) SPARSEST * family.size());
    Map<int[], Slice> slices = new TreeMap<>(Arrays::compare);
    for (int next = 0; next < family.size(); next++) {
      int member = next;
      Slice slice =
          slices.computeIfAbsent(
              outer.stream().mapToInt(axis -> axis.places().get(member)).toArray(),
              unused -> new Slice(family.key(member).subList(0, outer.size())));
      int[] cells = slice.rows.get(rows.places().get(member));
      if (cells == null) {
        room -= columns.size();
        if (room < 0) {
          return null;
        }
        cells = new int[columns.size()];
        Arrays.fill(cells, -1);
        slice.rows.put(rows.places().get(member), cells);
      }
      cells[columns.places().get(member)] = family.lines().get(member);
    }
    return new FamilyGrid(family, outer, rows, columns, new ArrayList<>(slices.values()));
  }

  /** Returns the fewest leading indices that tell the members of a family apart. */
  public static List<KeyAxis> identifying(IndexedFamily family) {
    int[] groups = new int[family.size()];
    int used = 0;
    for (int count = 1; count < groups.length && used < family.axes().size(); used++) {
      KeyAxis axis = family.axes().get(used);
      Map<Long, Integer> finer = new HashMap<>();
      for (int member = 0; member < groups.length; member++) {
        long pair = (long) groups[member] * axis.size() + axis.places().get(member);
        groups[member] = finer.computeIfAbsent(pair, unused -> finer.size());
      }
      count = finer.size();
    }
    return family.axes().subList(0, used);
  }

  /** Returns the indices after the columns, each of which has one value. */
  public List<KeyAxis> fixed() {
    return family.axes().subList(outer.size() + 2, family.axes().size());
  }

  /** Returns the number of cells in all slices. */
  public int cells() {
    return columns.size() * slices.stream().mapToInt(slice -> slice.rows.size()).sum();
  }
}
