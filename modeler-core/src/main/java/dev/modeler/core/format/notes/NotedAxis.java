package dev.modeler.core.format.notes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;

/** The names and bounds of a file's rows or of its columns, as notes change them. */
final class NotedAxis {
  final String[] names;
  final double[] lower;
  final double[] upper;
  final BitSet dropped = new BitSet();

  private final Map<String, Integer> byNameInFile = new HashMap<>();
  private final Map<Integer, Renaming> renamings = new HashMap<>();

  private record Renaming(String name, long line) {}

  NotedAxis(
      int size, IntFunction<String> name, IntToDoubleFunction least, IntToDoubleFunction most) {
    names = new String[size];
    lower = new double[size];
    upper = new double[size];
    Arrays.setAll(names, name);
    Arrays.setAll(lower, least);
    Arrays.setAll(upper, most);
    for (int index = 0; index < size; index++) {
      byNameInFile.put(names[index], index);
    }
  }

  /** Returns the index of a name in the file, or −1 if it is absent or dropped. */
  int find(String name) {
    int index = byNameInFile.getOrDefault(name, -1);
    return index < 0 || dropped.get(index) ? -1 : index;
  }

  /** Asks for a name, and returns whether that may be granted. */
  boolean rename(int index, String name, long line) {
    return index >= 0
        && !name.isBlank()
        && renamings.putIfAbsent(index, new Renaming(name, line)) == null;
  }

  /** Drops a line, and narrows another by its bounds. */
  void moveBounds(int index, NotedAxis other, int target) {
    other.lower[target] = Math.max(other.lower[target], lower[index]);
    other.upper[target] = Math.min(other.upper[target], upper[index]);
    dropped.set(index);
  }

  /** Grants each name that nothing else has, in the file or by now. */
  void settleNames(LongConsumer skip) {
    Set<String> granted = new HashSet<>();
    for (int index = 0; index < names.length; index++) {
      Renaming renaming = renamings.get(index);
      if (renaming == null) {
        continue;
      }
      if (find(renaming.name()) < 0 && granted.add(renaming.name())) {
        names[index] = renaming.name();
      } else {
        skip.accept(renaming.line());
      }
    }
  }
}
