package dev.modeler.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One index of a family, such as its months.
 *
 * @param name that of the record component, or empty
 * @param labels its values, in the order of the keys
 * @param places for each member of the family, the place of its value among the labels
 */
public record KeyAxis(String name, ImmutableList<String> labels, ImmutableIntArray places) {
  /** A comma before a space is prose, as in "Paris, Texas". */
  private static final Pattern SEPARATOR = Pattern.compile(",(?! )");

  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,15}");

  /** Returns the one index of keys that have no parts. */
  public static KeyAxis whole(List<String> labels) {
    return new KeyAxis(
        "",
        ImmutableList.copyOf(labels),
        ImmutableIntArray.copyOf(IntStream.range(0, labels.size())));
  }

  /** Returns an index for each part between commas, or one index if the labels differ in those. */
  public static List<KeyAxis> split(List<String> labels) {
    List<String[]> keys = labels.stream().map(label -> SEPARATOR.split(label, -1)).toList();
    int count = keys.isEmpty() ? 1 : keys.get(0).length;
    if (count == 1 || keys.stream().anyMatch(key -> key.length != count)) {
      return List.of(whole(labels));
    }
    List<KeyAxis> axes = new ArrayList<>();
    while (axes.size() < count) {
      int part = axes.size();
      axes.add(of("", keys.stream().map(key -> key[part]).toList(), values -> values, axes));
    }
    return axes;
  }

  /**
   * Returns the index of one part of some keys. If keys were left out, the first appearances of the
   * values do not give their order: the first nurse may be away on Monday. So two neighbouring keys
   * that agree in the earlier parts say which of their values comes first.
   *
   * @param parts that part of each key
   * @param labelling gives the labels of distinct values
   * @param earlier the indices of the parts before it
   */
  public static <T> KeyAxis of(
      String name,
      List<T> parts,
      Function<List<T>, List<String>> labelling,
      List<KeyAxis> earlier) {
    List<T> values = new ArrayList<>(parts.stream().distinct().toList());
    double[] ranks = values.stream().mapToDouble(KeyAxis::naturalRank).toArray();
    boolean ranked = Arrays.stream(ranks).noneMatch(Double::isNaN);
    if (ranked) {
      values.sort(Comparator.comparingDouble(KeyAxis::naturalRank));
    }
    Map<T, Integer> numbers = new HashMap<>();
    values.forEach(value -> numbers.put(value, numbers.size()));
    int[] numbered = parts.stream().mapToInt(part -> numbers.getOrDefault(part, 0)).toArray();

    int[] places = merge(values.size(), numbered, earlier);
    List<T> ordered = new ArrayList<>(values);
    for (int value = 0; value < places.length; value++) {
      ordered.set(places[value], values.get(value));
    }
    return new KeyAxis(
        name,
        ImmutableList.copyOf(labelling.apply(ordered)),
        ImmutableIntArray.copyOf(Arrays.stream(numbered).map(value -> places[value])));
  }

  /** Returns the number of labels. */
  public int size() {
    return labels.size();
  }

  /** Returns the label of a member. */
  public String labelOf(int member) {
    return labels.get(places.get(member));
  }

  /** Returns this index for a family whose members each have one of its keys. */
  public KeyAxis spread(int members, IntUnaryOperator key) {
    IntStream spread = IntStream.range(0, members).map(key).map(places::get);
    return new KeyAxis(name, labels, ImmutableIntArray.copyOf(spread));
  }

  /** Returns this index for some members, without the labels that none of them has. */
  KeyAxis select(int[] members) {
    int[] used = Arrays.stream(members).map(places::get).distinct().sorted().toArray();
    return new KeyAxis(
        name,
        Arrays.stream(used).mapToObj(labels::get).collect(ImmutableList.toImmutableList()),
        ImmutableIntArray.copyOf(
            Arrays.stream(members).map(member -> Arrays.binarySearch(used, places.get(member)))));
  }

  /** A topological sort, in which the least number goes first at a tie and in a cycle. */
  private static int[] merge(int count, int[] numbered, List<KeyAxis> earlier) {
    Map<Integer, Set<Integer>> successors = new HashMap<>();
    int[] waiting = new int[count];
    for (int key = 1; key < numbered.length; key++) {
      if (numbered[key - 1] != numbered[key]
          && agree(earlier, key)
          && successors
              .computeIfAbsent(numbered[key - 1], unused -> new HashSet<>())
              .add(numbered[key])) {
        waiting[numbered[key]]++;
      }
    }
    PriorityQueue<Integer> ready = new PriorityQueue<>();
    IntStream.range(0, count).filter(value -> waiting[value] == 0).forEach(ready::add);
    int[] places = new int[count];
    Arrays.fill(places, -1);
    for (int place = 0, least = 0; place < count; place++) {
      while (places[least] >= 0) {
        least++;
      }
      int value = ready.isEmpty() ? least : ready.remove();
      places[value] = place;
      for (int next : successors.getOrDefault(value, Set.of())) {
        if (--waiting[next] == 0 && places[next] < 0) {
          ready.add(next);
        }
      }
    }
    return places;
  }

  private static boolean agree(List<KeyAxis> axes, int key) {
    for (KeyAxis axis : axes) {
      if (axis.places.get(key - 1) != axis.places.get(key)) {
        return false;
      }
    }
    return true;
  }

  /** NaN for a value that has no order of its own. */
  @SuppressWarnings("EnumOrdinal") // It is the order of the constants, and is not kept.
  private static double naturalRank(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.ordinal();
    } else if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    } else if (value instanceof Number number) {
      return number.doubleValue();
    }
    return value instanceof String text && WHOLE.matcher(text).matches()
        ? Double.parseDouble(text)
        : Double.NaN;
  }
}
