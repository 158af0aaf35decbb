package dev.modeler.internal;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Variables or constraints with one name and their keys, taken apart into indices. A member's name
 * is that of the family, and its labels between brackets and commas.
 *
 * @param lines the column or row of each member
 * @param axes none for a single variable or constraint
 */
public record IndexedFamily(String name, ImmutableIntArray lines, List<KeyAxis> axes) {
  /** Returns a single variable or constraint. */
  public static IndexedFamily single(String name, int line) {
    return new IndexedFamily(name, ImmutableIntArray.of(line), List.of());
  }

  /**
   * Finds the families among names such as {@code ship[Berlin,Rome]}. That is all there is to go by
   * for constraints, and for what was read from a file or a stream.
   *
   * @param largest a family with more members is left out
   */
  public static List<IndexedFamily> byName(
      IntStream lines, IntFunction<String> names, int largest) {
    ListMultimap<String, Integer> byStem =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    lines.forEach(
        line -> {
          String name = names.apply(line);
          int bracket = name.indexOf('[');
          if (bracket > 0 && name.endsWith("]")) {
            byStem.put(name.substring(0, bracket), line);
          }
        });
    List<IndexedFamily> families = new ArrayList<>();
    Multimaps.asMap(byStem)
        .forEach(
            (stem, members) -> {
              if (members.size() <= largest) {
                List<String> labels =
                    members.stream()
                        .map(names::apply)
                        .map(name -> name.substring(stem.length() + 1, name.length() - 1))
                        .toList();
                families.add(
                    new IndexedFamily(
                        stem, ImmutableIntArray.copyOf(members), KeyAxis.split(labels)));
              }
            });
    return families;
  }

  /** Returns some families, and a single for each line that is in none, by their first lines. */
  public static List<IndexedFamily> withSingles(
      List<IndexedFamily> families, int count, IntFunction<String> names) {
    IndexedFamily[] owners = new IndexedFamily[count];
    families.forEach(family -> family.lines.forEach(line -> owners[line] = family));
    List<IndexedFamily> all = new ArrayList<>();
    for (int line = 0; line < count; line++) {
      if (owners[line] == null) {
        all.add(single(names.apply(line), line));
      } else if (owners[line].lines.get(0) == line) {
        all.add(owners[line]);
      }
    }
    return all;
  }

  /** Returns the part of this family whose lines pass a test. */
  public IndexedFamily filter(IntPredicate test) {
    int[] kept =
        IntStream.range(0, size()).filter(member -> test.test(lines.get(member))).toArray();
    return kept.length == size()
        ? this
        : new IndexedFamily(
            name,
            ImmutableIntArray.copyOf(IntStream.of(kept).map(lines::get)),
            axes.stream().map(axis -> axis.select(kept)).toList());
  }

  /** Returns the number of members. */
  public int size() {
    return lines.length();
  }

  /** Returns a member's label in each index. */
  public List<String> key(int member) {
    return axes.stream().map(axis -> axis.labelOf(member)).toList();
  }
}
