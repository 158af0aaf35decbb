package dev.modeler.core.mip.heuristics;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One kind of key of the model's families, such as its days or its people, read from the names of
 * the columns: {@code works[ann,3]} has a key of two kinds. Two places in names hold the same kind
 * if they share most of their labels.
 */
final class KeyDimension {
  /** Each dimension is an arm of a bandit, and these have the most columns. */
  private static final int MOST_DIMENSIONS = 4;

  /** The integer columns of each key, in the order in which the keys first appear. */
  final Map<String, IntList> groups = new LinkedHashMap<>();

  /** The columns that have such a key. */
  final BitSet keyed = new BitSet();

  private KeyDimension() {}

  static List<KeyDimension> of(IntegerProgram program) {
    Map<String, KeyDimension> places = new LinkedHashMap<>();
    for (int column : program.integerColumns) {
      String name = program.source.columnName(column);
      int open = name.indexOf('[');
      if (open > 0 && name.endsWith("]")) {
        int place = 0;
        for (String label : Splitter.on(',').split(name.substring(open + 1, name.length() - 1))) {
          places
              .computeIfAbsent(name.substring(0, open + 1) + place++, key -> new KeyDimension())
              .add(label, column);
        }
      }
    }
    List<KeyDimension> found = new ArrayList<>(places.values());
    found.sort(Comparator.comparingInt(each -> -each.keyed.cardinality()));
    List<KeyDimension> merged = new ArrayList<>();
    for (KeyDimension place : found) {
      KeyDimension same = merged.stream().filter(place::isLike).findFirst().orElse(null);
      if (same != null) {
        place.groups.forEach(
            (label, columns) ->
                Arrays.stream(columns.toArray()).forEach(each -> same.add(label, each)));
      } else if (merged.size() < MOST_DIMENSIONS && place.groups.size() > 2) {
        merged.add(place);
      }
    }
    return merged;
  }

  private void add(String label, int column) {
    groups.computeIfAbsent(label, key -> new IntList()).add(column);
    keyed.set(column);
  }

  private boolean isLike(KeyDimension other) {
    int shared = Sets.intersection(groups.keySet(), other.groups.keySet()).size();
    return shared >= 0.8 * Math.max(groups.size(), other.groups.size());
  }
}
