package dev.modeler;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.MemberKey;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of variables and constraints for programs to read. A name is as brief as the other keys
 * of its family allow, but the parts of a key follow from its type alone.
 */
final class MemberKeys {
  /** A family whose members have consecutive columns or serial numbers, from the first on. */
  record Membership(Family family, int first) {}

  private final @Nullable MemberKey[] byLine;
  private final IdentityHashMap<Family, List<List<String>>> known = new IdentityHashMap<>();

  private MemberKeys(int lines) {
    byLine = new MemberKey[lines];
  }

  /** Returns the key of each variable, by column. */
  static List<MemberKey> ofVariables(Compilation solved) {
    MemberKeys keys = new MemberKeys(solved.variableCount);
    for (int column = 0; column < solved.variableCount; ) {
      VarRange range = solved.columns().variable(column).range();
      for (int member = 0; range != null && member < range.size(); member++) {
        keys.put(column + member, range.family, member);
      }
      column += range == null ? 1 : range.size();
    }
    return keys.completedBy(solved.program()::columnName);
  }

  /** Returns the key of each constraint, by row. */
  static List<MemberKey> ofConstraints(Compilation solved) {
    Constraint[] rows = solved.constraints();
    MemberKeys keys = new MemberKeys(rows.length);
    for (int row = 0; row < rows.length; row++) {
      Membership membership = rows[row].membership;
      if (membership != null) {
        keys.put(row, membership.family, rows[row].serial - membership.first);
      }
    }
    return keys.completedBy(solved.program()::rowName);
  }

  private void put(int line, Family family, int member) {
    // The constraints of a stream have only their names, and its variables must match them.
    if (!(family instanceof Cells<?, ?> cells ? cells.rows() : (Keys<?>) family).isFromStream) {
      List<String> parts = known.computeIfAbsent(family, MemberKeys::partsOf).get(member);
      byLine[line] = new MemberKey(family.name(), parts);
    }
  }

  /** What has no family of the user's keys goes by its name. */
  private List<MemberKey> completedBy(IntFunction<String> names) {
    IntStream rest = IntStream.range(0, byLine.length).filter(line -> byLine[line] == null);
    for (IndexedFamily family : IndexedFamily.byName(rest, names, Integer.MAX_VALUE)) {
      for (int member = 0; member < family.size(); member++) {
        byLine[family.lines().get(member)] = new MemberKey(family.name(), family.key(member));
      }
    }
    List<MemberKey> all = new ArrayList<>(byLine.length);
    for (MemberKey key : byLine) {
      all.add(key != null ? key : new MemberKey(names.apply(all.size()), List.of()));
    }
    return all;
  }

  private static List<List<String>> partsOf(Family family) {
    if (family instanceof Cells<?, ?> cells) {
      return IntStream.range(0, cells.size())
          .mapToObj(
              at ->
                  List.of(
                      cells.rows().label(cells.row(at)), cells.columns().label(cells.column(at))))
          .toList();
    }
    Keys<?> keys = (Keys<?>) family;
    List<List<?>> indices = keys.list().stream().<List<?>>map(MemberKeys::indices).toList();
    List<List<String>> parts = new ArrayList<>();
    for (int member = 0; member < keys.size(); member++) {
      parts.add(
          new ArrayList<>(indices.get(member).isEmpty() ? List.of(keys.label(member)) : List.of()));
    }
    int most = indices.stream().mapToInt(List::size).max().orElse(0);
    for (int place = 0; place < most; place++) {
      label(indices, place, parts);
    }
    Multiset<List<String>> uses = HashMultiset.create(parts);
    return IntStream.range(0, keys.size())
        .mapToObj(
            at ->
                uses.count(parts.get(at)) > 1
                    ? withData(keys.get(at), parts.get(at))
                    : parts.get(at))
        .map(List::copyOf)
        .toList();
  }

  /** Adds to each key the label of its index in one place, as a table over those would have it. */
  private static void label(List<List<?>> indices, int place, List<List<String>> parts) {
    Map<@Nullable Object, String> labels = new HashMap<>();
    indices.stream()
        .filter(key -> place < key.size())
        .forEach(key -> labels.put(key.get(place), ""));
    List<?> values = new ArrayList<>(labels.keySet());
    List<String> texts = Labels.of(values);
    for (int value = 0; value < values.size(); value++) {
      labels.put(values.get(value), texts.get(value));
    }
    for (int member = 0; member < parts.size(); member++) {
      if (place < indices.get(member).size()) {
        parts.get(member).add(labels.getOrDefault(indices.get(member).get(place), ""));
      }
    }
  }

  /** Empty for a key that is all one. */
  private static List<?> indices(Object key) {
    if (key instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    return key instanceof List<?> list ? list : components(key, /* data= */ false);
  }

  /** Records that differ only in their data have it after their last part, to tell them apart. */
  private static List<String> withData(Object key, List<String> parts) {
    List<String> longer = new ArrayList<>(parts);
    int last = parts.size() - 1;
    Labels.brief(components(key, /* data= */ true))
        .forEach(text -> longer.set(last, longer.get(last) + "," + text));
    return longer;
  }

  private static List<?> components(Object key, boolean data) {
    if (!(key instanceof Record)) {
      return List.of();
    }
    List<Method> accessors = Labels.fullAccessors(key.getClass());
    return Labels.components(key, accessors.stream().filter(each -> isData(each) == data).toList());
  }

  /** Measures and collections describe a thing, and seldom say which one it is. */
  private static boolean isData(Method accessor) {
    Class<?> type = accessor.getReturnType();
    return Labels.FLOATING.contains(type)
        || type.isArray()
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }
}
