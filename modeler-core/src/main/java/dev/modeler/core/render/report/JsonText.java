package dev.modeler.core.render.report;

import dev.modeler.core.support.Escapes;
import dev.modeler.internal.Text;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes public records as JSON by RFC 8259. The records alone state the shape, so it cannot differ
 * from what a JSON library makes of them. A list of records has a line for each.
 */
public final class JsonText {
  private final Appendable out;
  private final Map<Class<?>, RecordComponent[]> components = new HashMap<>();

  private JsonText(Appendable out) {
    this.out = out;
  }

  /** Writes a record of records, maps, lists, strings, enums, finite numbers, flags and nulls. */
  public static void write(Record data, Appendable out) throws IOException {
    new JsonText(out).value(data, "\n");
    out.append('\n');
  }

  /** The margin begins a line at the value's depth, and is empty within a line. */
  private void value(@Nullable Object value, String margin) throws IOException {
    if (value instanceof Record record) {
      object(fields(record), margin);
    } else if (value instanceof Map<?, ?> map) {
      object(map, margin);
    } else if (value instanceof List<?> list) {
      array(list, margin);
    } else if (value instanceof String || value instanceof Enum<?>) {
      out.append(Escapes.json(value.toString()));
    } else {
      out.append(value instanceof Double number ? Text.exact(number) : String.valueOf(value));
    }
  }

  private void object(Map<?, ?> fields, String margin) throws IOException {
    String inner = margin.isEmpty() ? "" : margin + "  ";
    String separator = inner;
    out.append('{');
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      out.append(separator).append(Escapes.json(String.valueOf(field.getKey()))).append(": ");
      value(field.getValue(), inner);
      separator = inner.isEmpty() ? ", " : "," + inner;
    }
    out.append(fields.isEmpty() ? "" : margin).append('}');
  }

  private void array(List<?> items, String margin) throws IOException {
    String inner = margin.isEmpty() ? "" : margin + "  ";
    String separator = inner;
    out.append('[');
    for (Object item : items) {
      out.append(separator);
      value(item, "");
      separator = inner.isEmpty() ? ", " : "," + inner;
    }
    out.append(items.isEmpty() ? "" : margin).append(']');
  }

  private Map<String, @Nullable Object> fields(Record record) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    try {
      for (RecordComponent component :
          components.computeIfAbsent(record.getClass(), Class::getRecordComponents)) {
        fields.put(component.getName(), component.getAccessor().invoke(record));
      }
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("The records of a report are public.", impossible);
    }
    return fields;
  }
}
