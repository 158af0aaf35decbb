package dev.modeler;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The pairs of keys that a table has, row by row, as an immutable list. Pass it to {@code vars},
 * {@code constraints} or {@code require} for another table over the same pairs.
 *
 * <pre>{@code
 * VarTable<City, City> trip = model.vars("trip", cities, cities, City::hasRoadTo);
 * model.constraints("limit", trip.keys(), trip::get).le(City::capacityTo);
 * }</pre>
 *
 * @param <R> the type of the row keys
 * @param <C> the type of the column keys
 */
public final class KeyPairs<R, C> extends AbstractList<Map.Entry<R, C>> implements RandomAccess {
  private final Cells<R, C> cells;

  KeyPairs(Cells<R, C> cells) {
    this.cells = cells;
  }

  /** The same pairs for a new family. */
  static <R, C> Cells<R, C> cells(String name, KeyPairs<R, C> pairs) {
    return Objects.requireNonNull(pairs, "The keys are null. For none, pass an empty list.")
        .cells
        .named(name);
  }

  /** {@return the row keys in their order, also those that are in no pair} */
  public List<R> rows() {
    return cells.rows().list();
  }

  /** {@return the column keys in their order, also those that are in no pair} */
  public List<C> columns() {
    return cells.columns().list();
  }

  @Override
  public Map.Entry<R, C> get(int index) {
    Objects.checkIndex(index, size());
    return Map.entry(cells.rowKey(index), cells.columnKey(index));
  }

  @Override
  public int size() {
    return cells.size();
  }

  @Override
  public boolean contains(@Nullable Object pair) {
    if (!(pair instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    int row = rows().indexOf(entry.getKey());
    int column = columns().indexOf(entry.getValue());
    return row >= 0 && column >= 0 && cells.find(row, column) >= 0;
  }
}
