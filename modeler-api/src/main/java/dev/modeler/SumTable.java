package dev.modeler;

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

  /** {@return the sums as algebra; cut short when there are many} */
  @Override
  public String toString() {
    return grouping.toString();
  }
}
