package dev.modeler.core.format.read;

/**
 * An estimate of the memory that a model takes while it is read. A small gzipped file can describe
 * a model beyond any heap; this refuses it before the heap is full and other threads suffer.
 */
public final class MemoryEstimate {
  private static final int ROW_BYTES = 290;
  private static final int ENTRY_BYTES = 32;
  private static final int COLUMN_BYTES = 190;
  private static final int RECORD_BYTES = 64;

  /** The share that generational collectors keep for lasting objects; beyond it they thrash. */
  private long remaining = Runtime.getRuntime().maxMemory() / 3 * 2;

  /** The refusal of a model that was within the limit, but for which the heap had no room. */
  public static Refusal heapIsFull() {
    return tooLarge("is free");
  }

  /** Counts a constraint. */
  public void addRow(String name) throws Refusal {
    add(ROW_BYTES + name.length());
  }

  /** Counts a variable. */
  public void addColumn(String name) throws Refusal {
    add(COLUMN_BYTES + name.length());
  }

  /** Counts a coefficient. */
  public void addEntry() throws Refusal {
    add(ENTRY_BYTES);
  }

  /** Counts a quadratic term, which is sorted and copied on its way into the model. */
  public void addProduct() throws Refusal {
    add(3 * ENTRY_BYTES);
  }

  /** Counts a small object and the reference to it. */
  public void addRecord() throws Refusal {
    add(RECORD_BYTES);
  }

  private void add(int bytes) throws Refusal {
    remaining -= bytes;
    if (remaining < 0) {
      throw tooLarge("the limit of two thirds");
    }
  }

  private static Refusal tooLarge(String share) {
    return new Refusal(
        0,
        "The model needs more than %s of the Java heap of %s MiB. If it is meant to be so large, raise -Xmx."
            .formatted(share, Runtime.getRuntime().maxMemory() >> 20));
  }
}
