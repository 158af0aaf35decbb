package dev.modeler.core.rational.lifting;

/**
 * A sparse row of residues as an open hash table, so that eliminating with a short row costs little
 * even in a very long one. An entry that becomes zero keeps its slot.
 */
final class ResidueRow {
  /** For each slot its column plus one, or zero. */
  private int[] keys = new int[4];

  private int[] values = new int[4];
  private int used;

  int slotCount() {
    return keys.length;
  }

  int column(int slot) {
    return keys[slot] - 1;
  }

  int value(int slot) {
    return values[slot];
  }

  void set(int slot, int value) {
    values[slot] = value;
  }

  /** Returns the number of columns that have a slot. */
  int used() {
    return used;
  }

  int get(int column) {
    return values[find(column)];
  }

  /** Returns the slot of a column, making one if need be. Other slots may move. */
  int claim(int column) {
    int slot = find(column);
    if (keys[slot] != 0) {
      return slot;
    }
    if (2 * ++used > keys.length) {
      grow();
      slot = find(column);
    }
    keys[slot] = column + 1;
    return slot;
  }

  private int find(int column) {
    int mask = keys.length - 1;
    int slot = (column * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    while (keys[slot] != 0 && keys[slot] != column + 1) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] oldKeys = keys;
    int[] oldValues = values;
    keys = new int[2 * oldKeys.length];
    values = new int[keys.length];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldKeys[old] != 0) {
        int slot = find(oldKeys[old] - 1);
        keys[slot] = oldKeys[old];
        values[slot] = oldValues[old];
      }
    }
  }
}
