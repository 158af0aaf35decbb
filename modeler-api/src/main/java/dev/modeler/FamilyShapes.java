package dev.modeler;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.IndexedFamily;
import dev.modeler.internal.KeyAxis;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the keys of a model's families apart into indices, for grids, charts and JSON. */
final class FamilyShapes {
  private FamilyShapes() {}

  /** Returns the families of variables with at most some members, in order of creation. */
  static List<IndexedFamily> of(Compilation solved, int largest) {
    List<IndexedFamily> families = new ArrayList<>();
    IntStream.Builder others = IntStream.builder();
    for (int column = 0; column < solved.variableCount; ) {
      VarRange range = solved.columns().variable(column).range();
      if (range == null) {
        others.add(column++);
        continue;
      }
      int end = column + range.size();
      if (range.size() <= largest) {
        ImmutableIntArray lines = ImmutableIntArray.copyOf(IntStream.range(column, end));
        families.add(new IndexedFamily(range.family.name(), lines, axes(range.family)));
      }
      column = end;
    }
    families.addAll(IndexedFamily.byName(others.build(), solved.program()::columnName, largest));
    families.sort(Comparator.comparingInt(family -> family.lines().get(0)));
    return families;
  }

  private static List<KeyAxis> axes(Family family) {
    if (family instanceof Cells<?, ?> cells) {
      return List.of(
          KeyAxis.whole(labels(cells.rows())).spread(cells.size(), cells::row),
          KeyAxis.whole(labels(cells.columns())).spread(cells.size(), cells::column));
    }
    Keys<?> keys = (Keys<?>) family;
    List<String> labels = labels(keys);
    if (keys.get(0) instanceof String && !keys.hasOwnLabels()) {
      return List.of(KeyAxis.whole(labels));
    }
    List<KeyAxis> components = components(keys);
    return spells(components, labels) ? components : KeyAxis.split(labels);
  }

  private static List<String> labels(Keys<?> keys) {
    return IntStream.range(0, keys.size()).mapToObj(keys::label).toList();
  }

  /** An index for each component that is not a measure; none unless the keys are of one record. */
  private static List<KeyAxis> components(Keys<?> keys) {
    Class<?> type = keys.get(0).getClass();
    List<KeyAxis> axes = new ArrayList<>();
    for (int part = 0; type.isRecord() && part < type.getRecordComponents().length; part++) {
      RecordComponent component = type.getRecordComponents()[part];
      List<Object> parts = read(keys, component.getAccessor());
      if (parts == null) {
        return List.of();
      } else if (!(parts.get(0) instanceof Double || parts.get(0) instanceof Float)) {
        axes.add(KeyAxis.of(component.getName(), parts, Labels::of, axes));
      }
    }
    return axes;
  }

  private static @Nullable List<Object> read(Keys<?> keys, Method accessor) {
    if (!accessor.trySetAccessible()) {
      return null;
    }
    List<Object> parts = new ArrayList<>(keys.size());
    try {
      for (int member = 0; member < keys.size(); member++) {
        Object part = accessor.invoke(keys.get(member));
        parts.add(part == null ? "null" : part);
      }
    } catch (ReflectiveOperationException | IllegalArgumentException ofAnotherClass) {
      return null;
    }
    return parts;
  }

  /** A name, a {@code toString} or a label function may call a key by other than its components. */
  private static boolean spells(List<KeyAxis> axes, List<String> labels) {
    for (int next = 0; next < labels.size(); next++) {
      int member = next;
      List<String> parts = axes.stream().map(axis -> axis.labelOf(member)).toList();
      if (parts.isEmpty() || !String.join(",", parts).equals(labels.get(member))) {
        return false;
      }
    }
    return true;
  }
}
