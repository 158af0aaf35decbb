package dev.modeler;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of keys in a family, numbered row by row. The position of a pair is row · columns +
 * column; a full table stores nothing for its pairs, and a sparse one their ascending positions.
 */
final class Cells<R, C> implements Family {
  private final Keys<R> rows;
  private final Keys<C> columns;
  private final long @Nullable [] positions;
  private final int size;

  Cells(Keys<R> rows, Keys<C> columns, @Nullable BiPredicate<? super R, ? super C> exists) {
    this(exists == null ? null : select(rows, columns, exists), rows, columns);
  }

  Cells(long @Nullable [] positions, Keys<R> rows, Keys<C> columns) {
    this.rows = rows;
    this.columns = columns;
    this.positions = positions;
    long count = positions == null ? (long) rows.size() * columns.size() : positions.length;
    if (count >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "'%s' would have %s members, past the limit of 2^31 - 2. Create only the pairs that exist."
              .formatted(rows.name(), count));
    }
    size = (int) count;
  }

  static Cells<Object, Object> read(Decoder in, boolean withKeys) {
    Keys<Object> rows = Keys.read(in, withKeys);
    Keys<Object> columns = Keys.read(in, withKeys);
    long[] positions = in.flag() ? new long[in.count()] : null;
    for (int member = 0; positions != null && member < positions.length; member++) {
      positions[member] = (long) in.index(rows.size()) * columns.size() + in.index(columns.size());
      Decoder.check(
          member == 0 || positions[member - 1] < positions[member], "pairs are out of order");
    }
    return new Cells<>(positions, rows, columns);
  }

  @Override
  public void write(Encoder out, boolean withKeys) {
    rows.write(out, withKeys);
    columns.write(out, withKeys);
    out.flag(positions != null);
    if (positions != null) {
      out.natural(size);
      for (int member = 0; member < size; member++) {
        out.natural(row(member)).natural(column(member));
      }
    }
  }

  private static <R, C> long[] select(
      Keys<R> rows, Keys<C> columns, BiPredicate<? super R, ? super C> exists) {
    long[] positions = new long[8];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.size(); column++) {
        if (exists.test(rows.get(row), columns.get(column))) {
          positions = count < positions.length ? positions : Arrays.copyOf(positions, 2 * count);
          positions[count++] = (long) row * columns.size() + column;
        }
      }
    }
    return Arrays.copyOf(positions, count);
  }

  @Override
  public String name() {
    return rows.name();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String memberName(int member) {
    return name() + "[" + rows.label(row(member)) + "," + columns.label(column(member)) + "]";
  }

  @Override
  public boolean hasDistinctNames() {
    return rows.list().labelsHaveEqualCommas()
        && rows.hasDistinctNames()
        && columns.hasDistinctNames();
  }

  /** The same pairs for another family. */
  Cells<R, C> named(String name) {
    return new Cells<>(positions, new Keys<>(name, rows.list()), new Keys<>(name, columns.list()));
  }

  Keys<R> rows() {
    return rows;
  }

  Keys<C> columns() {
    return columns;
  }

  R rowKey(int member) {
    return rows.get(row(member));
  }

  C columnKey(int member) {
    return columns.get(column(member));
  }

  boolean contains(R row, C column) {
    return find(rows.indexOf(row, "row key"), columns.indexOf(column, "column key")) >= 0;
  }

  int indexOf(R row, C column) {
    int member = find(rows.indexOf(row, "row key"), columns.indexOf(column, "column key"));
    if (member < 0) {
      throw new IllegalArgumentException(
          "'%s' leaves out the pair (%s, %s). Ask contains(row, column), or use row(key) or column(key)."
              .formatted(name(), row, column));
    }
    return member;
  }

  <M> ImmutableList<M> inRow(R key, List<M> members) {
    int row = rows.indexOf(key, "row key");
    return ImmutableList.copyOf(members.subList(firstOf(row), firstOf(row + 1)));
  }

  <M> ImmutableList<M> inColumn(C key, List<M> members) {
    int column = columns.indexOf(key, "column key");
    ImmutableList.Builder<M> found = ImmutableList.builderWithExpectedSize(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      int member = find(row, column);
      if (member >= 0) {
        found.add(members.get(member));
      }
    }
    return found.build();
  }

  <V> ImmutableTable<R, C, V> toTable(IntFunction<V> value) {
    ImmutableTable.Builder<R, C, V> table = ImmutableTable.builder();
    for (int member = 0; member < size; member++) {
      table.put(rowKey(member), columnKey(member), value.apply(member));
    }
    return table.buildOrThrow();
  }

  /** Returns the member or, if the pair is left out, −1 − the first member after it. */
  int find(int row, int column) {
    long position = (long) row * columns.size() + column;
    return positions == null ? (int) position : Arrays.binarySearch(positions, position);
  }

  private int firstOf(int row) {
    int found = find(row, 0);
    return found >= 0 ? found : -1 - found;
  }

  int row(int member) {
    return (int) ((positions == null ? member : positions[member]) / columns.size());
  }

  int column(int member) {
    return (int) ((positions == null ? member : positions[member]) % columns.size());
  }
}
