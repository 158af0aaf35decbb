package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The sums of a family's variables by group, all made at once in time linear in the family. */
final class Grouping {
  private static final Expr ZERO = Expr.constant(0);

  private final Tuples groups;
  private final Expr[] sums;

  /** Each part gives a member's group along one axis. Without a weight, each member counts once. */
  Grouping(VarRange members, @Nullable IntToDoubleFunction weight, List<IntFunction<?>> parts) {
    List<IntFunction<@Nullable Object>> checked = new ArrayList<>();
    for (IntFunction<?> part : parts) {
      checked.add(member -> checkGroup(part.apply(member), members, member));
    }
    int[] groupOf = new int[members.size()];
    groups = new Tuples(groupOf.length, checked, groupOf);
    double[] weights = weight == null ? null : members.weights(weight);
    // A counting sort, so that each sum is then written in one go and not a term at a time.
    int[] starts = new int[groups.size() + 1];
    for (int group : groupOf) {
      starts[group]++;
    }
    for (int group = 1; group < starts.length; group++) {
      starts[group] += starts[group - 1];
    }
    int[] sorted = new int[groupOf.length];
    for (int member = groupOf.length - 1; member >= 0; member--) {
      sorted[--starts[groupOf[member]]] = member;
    }
    sums = new Expr[groups.size()];
    for (int group = 0; group < sums.length; group++) {
      sums[group] = members.sum(sorted, starts[group], starts[group + 1], weights);
    }
  }

  private static Object checkGroup(@Nullable Object group, VarRange members, int member) {
    if (group == null) {
      throw new NullPointerException(
          "The group of '%s' is null. Look for a key that is missing from your data."
              .formatted(members.get(member)));
    }
    return group;
  }

  Tuples groups() {
    return groups;
  }

  Expr sum(Object... group) {
    int number = find(group);
    return number < 0 ? ZERO : sums[number];
  }

  boolean contains(Object... group) {
    return find(group) >= 0;
  }

  /** The sums as algebra, each after its group; cut short when there are many. */
  @Override
  public String toString() {
    return Algebra.list(
        new AbstractList<String>() {
          @Override
          public String get(int group) {
            List<@Nullable Object> parts = new ArrayList<>();
            for (int axis = 0; axis < groups.axisCount(); axis++) {
              parts.add(groups.values(axis).get(groups.digit(axis, group)));
            }
            return String.join(",", Labels.brief(parts)) + ": " + sums[group];
          }

          @Override
          public int size() {
            return sums.length;
          }
        });
  }

  private int find(Object[] group) {
    for (Object part : group) {
      requireNonNull(part, "The group to sum is null.");
    }
    return groups.find(Arrays.asList(group));
  }
}
