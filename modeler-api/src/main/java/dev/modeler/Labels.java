package dev.modeler;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Turns keys into the text between the brackets of a name, by the rules in {@link Model}. */
final class Labels {
  static final List<Class<?>> FLOATING =
      List.of(double.class, float.class, Double.class, Float.class);

  private static final Object[] NO_ARGUMENTS = {};

  private static final int MOST_TO_SAMPLE = 1000;
  private static final int SAMPLED_CHARACTERS = 12;

  /** Looking into a record class takes longer than building a small model, so it is done once. */
  private static final class Accessors extends ClassValue<List<Method>> {
    static final Accessors BRIEF = new Accessors(true);
    static final Accessors FULL = new Accessors(false);

    private final boolean brief;

    private Accessors(boolean brief) {
      this.brief = brief;
    }

    @Override
    protected List<Method> computeValue(Class<?> type) {
      return accessors(type, brief);
    }
  }

  private boolean sawRecord;

  private Labels() {}

  /** Labels keys briefly or, if that makes two alike, with all the components of their records. */
  static List<String> of(List<?> keys) {
    Labels labels = new Labels();
    List<String> brief = labels.labelAll(keys, true);
    return !labels.sawRecord || areDistinct(brief) ? brief : labels.labelAll(keys, false);
  }

  /** Labels values as they appear among the components of a brief label. */
  static List<String> brief(List<?> values) {
    return new Labels().labelAll(values, true);
  }

  /** The accessors that make a record's brief label; none if its {@code toString} does. */
  static List<Method> briefAccessors(Class<?> type) {
    return Accessors.BRIEF.get(type);
  }

  /** The accessors of all of a record's components; none if its {@code toString} is its label. */
  static List<Method> fullAccessors(Class<?> type) {
    return Accessors.FULL.get(type);
  }

  /** Refuses the labels of a user's function if two are alike. */
  static void checkDistinct(List<?> keys, List<String> labels) {
    Map<String, Integer> firsts = new HashMap<>();
    for (int index = 0; index < labels.size(); index++) {
      Integer first = firsts.putIfAbsent(labels.get(index), index);
      if (first != null) {
        throw new IllegalArgumentException(
            "The keys '%s' and '%s' both have the label '%s'. Give each key a label of its own."
                .formatted(keys.get(first), keys.get(index), labels.get(index)));
      }
    }
  }

  /** If so, one of the labels with a comma and more text after it splits in only one way. */
  static boolean haveEqualCommas(List<String> labels) {
    for (int index = 1; index < labels.size(); index++) {
      if (commas(labels.get(index)) != commas(labels.get(0))) {
        return false;
      }
    }
    return true;
  }

  private static int commas(String label) {
    return label.length() - label.replace(",", "").length();
  }

  static boolean areDistinct(List<String> labels) {
    return (labels.size() <= MOST_TO_SAMPLE && samplesDiffer(labels))
        || new HashSet<>(labels).size() == labels.size();
  }

  /** Labels differ if the hashes of a few of their characters do, which is cheaper to find out. */
  private static boolean samplesDiffer(List<String> labels) {
    int[] table = new int[4 * Integer.highestOneBit(labels.size() + 1)];
    int shift = Integer.numberOfLeadingZeros(table.length) + 1;
    for (String label : labels) {
      int hash = label.length();
      int step = 1 + label.length() / SAMPLED_CHARACTERS;
      for (int index = label.length() - 1; index >= 0; index -= step) {
        hash = 31 * hash + label.charAt(index);
      }
      hash = (hash * 0x9E3779B9) | 1;
      int slot = hash >>> shift;
      for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
        if (table[slot] == hash) {
          return false;
        }
      }
      table[slot] = hash;
    }
    return true;
  }

  private List<String> labelAll(List<?> keys, boolean brief) {
    List<String> labels = new ArrayList<>(keys.size());
    for (Object key : keys) {
      labels.add(label(key, brief));
    }
    return labels;
  }

  private String label(@Nullable Object key, boolean brief) {
    if (key instanceof String text) {
      return text;
    }
    List<?> parts = List.of();
    if (key instanceof Record record) {
      parts = components(record, brief);
    } else if (key instanceof List<?> list) {
      parts = list;
    } else if (key instanceof Map.Entry<?, ?> entry) {
      parts = Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (parts.isEmpty()) {
      return String.valueOf(key);
    }
    if (parts.size() == 1) {
      return label(parts.get(0), brief);
    }
    StringJoiner label = new StringJoiner(",");
    for (Object part : parts) {
      label.add(label(part, brief));
    }
    return label.toString();
  }

  private List<?> components(Record record, boolean brief) {
    sawRecord = true;
    return components(record, (brief ? Accessors.BRIEF : Accessors.FULL).get(record.getClass()));
  }

  static List<?> components(Object record, List<Method> accessors) {
    List<@Nullable Object> components = new ArrayList<>(accessors.size());
    for (Method accessor : accessors) {
      components.add(component(record, accessor));
    }
    return components;
  }

  static @Nullable Object component(Object record, Method accessor) {
    try {
      return accessor.invoke(record, NO_ARGUMENTS);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("The key " + record + " cannot be read for a name.", e);
    }
  }

  /** Whether a record's author wrote a method. The compiler's are final; theirs hardly ever are. */
  static boolean declares(Class<?> type, String name, Class<?>... parameters) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && Arrays.equals(method.getParameterTypes(), parameters)
          && !Modifier.isFinal(method.getModifiers())) {
        return true;
      }
    }
    return false;
  }

  /** The accessors that make a record's label; none if its {@code toString} is to be used. */
  private static List<Method> accessors(Class<?> type, boolean brief) {
    if (declares(type, "toString")) {
      return List.of();
    }
    List<Method> all = new ArrayList<>();
    List<Method> identifying = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      Method accessor = component.getAccessor();
      if (!accessor.trySetAccessible()) {
        return List.of();
      }
      if (brief && component.getName().equals("name")) {
        return List.of(accessor);
      }
      all.add(accessor);
      if (!FLOATING.contains(component.getType())) {
        identifying.add(accessor);
      }
    }
    return brief && !identifying.isEmpty() ? identifying : all;
  }
}
