package dev.modeler;

import java.util.List;

/**
 * The sums of a family's variables by group, created by {@code sumBy}. It is immutable.
 *
 * @param <G> the type of the groups
 */
public final class SumMap<G> {
  private final Grouping grouping;

  SumMap(Grouping grouping) {
    this.grouping = grouping;
  }

  /**
   * {@return the sum of a group, in constant time; zero if no variable is in it}
   *
   * @param group any group
   */
  public Expr get(G group) {
    return grouping.sum(group);
  }

  /**
   * {@return whether any variable is in a group}
   *
   * @param group any group
   */
  public boolean contains(G group) {
    return grouping.contains(group);
  }

  /** {@return the groups that have a variable, in the order of their first variables} */
  @SuppressWarnings("unchecked") // The values came from a function to G, and none is null.
  public List<G> keys() {
    return (List<G>) grouping.groups().values(0);
  }

  /** {@return the sums as algebra; cut short when there are many} */
  @Override
  public String toString() {
    return grouping.toString();
  }
}
