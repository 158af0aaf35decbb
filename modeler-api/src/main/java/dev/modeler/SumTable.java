package dev.modeler;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums of a family's variables by two indices, created by {@code sumBy}. It is immutable.
 *
 * @param <R> the type of the first index
 * @param <C> the type of the second index
 */
public final class SumTable<R, C> {
  private final Grouping grouping;

  SumTable(Grouping grouping) {
    this.grouping = grouping;
  }

  /**
   * {@return the sum of a group, in constant time; zero if no variable is in it}
   *
   * @param first any value of the first index
   * @param second any value of the second index
   */
  public Expr get(R first, C second) {
    return grouping.sum(first, second);
  }

  /**
   * {@return whether any variable is in a group}
   *
   * @param first any value of the first index
   * @param second any value of the second index
   */
  public boolean contains(R first, C second) {
    return grouping.contains(first, second);
  }

  /**
   * {@return the groups that have a variable, row by row} The values of each index are in the order
   * of their first variables. Pass them to {@code constraints} for one constraint on each sum.
   */
  @SuppressWarnings("unchecked") // The values came from functions to R and C, and none is null.
  public KeyPairs<R, C> keys() {
    Tuples groups = grouping.groups();
    Keys<R> rows = new Keys<>("sumBy", (List<R>) groups.values(0));
    Keys<C> columns = new Keys<>("sumBy", (List<C>) groups.values(1));
    long[] positions =
        IntStream.range(0, groups.size())
            .mapToLong(at -> (long) groups.digit(0, at) * columns.size() + groups.digit(1, at))
            .sorted()
            .toArray();
    return new KeyPairs<>(new Cells<>(positions, rows, columns));
  }

  /** {@return the sums as algebra; cut short when there are many} */
  @Override
  public String toString() {
    return grouping.toString();
  }
}
