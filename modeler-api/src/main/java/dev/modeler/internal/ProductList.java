package dev.modeler.internal;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects multiples of products of two columns, in any order, and adds up the repeated ones. */
public final class ProductList {
  /** A sum this much smaller than its terms is the rounding error of a cancellation. */
  public static final double CANCELLATION = 0x1p-51;

  private int size;
  private int columns;
  private int[] first = new int[8];
  private int[] second = new int[8];
  private double[] values = new double[8];

  /** Creates an empty list. */
  public ProductList() {}

  /** {@return the number of products that were added, repeated ones included} */
  public int size() {
    return size;
  }

  /**
   * Adds value · x[one] · x[other].
   *
   * @param one a column
   * @param other a column, before or after the first or the same
   * @param value the coefficient
   */
  public void add(int one, int other, double value) {
    if (size == values.length) {
      first = Arrays.copyOf(first, size + (size >> 1));
      second = Arrays.copyOf(second, first.length);
      values = Arrays.copyOf(values, first.length);
    }
    first[size] = Math.min(one, other);
    second[size] = Math.max(one, other);
    columns = Math.max(columns, second[size] + 1);
    values[size++] = value;
  }

  /** {@return the sum, or null if it is zero} It takes time linear in products and columns. */
  public Declared.@Nullable Quadratic sum() {
    int[] order = new int[size];
    Arrays.setAll(order, place -> place);
    order = sorted(sorted(order, second), first);
    ImmutableIntArray.Builder firsts = ImmutableIntArray.builder(size);
    ImmutableIntArray.Builder seconds = ImmutableIntArray.builder(size);
    ImmutableDoubleArray.Builder sums = ImmutableDoubleArray.builder(size);
    for (int place = 0; place < size; ) {
      int one = first[order[place]];
      int other = second[order[place]];
      double sum = 0;
      double magnitude = 0;
      for (; place < size && first[order[place]] == one && second[order[place]] == other; place++) {
        sum += values[order[place]];
        magnitude += Math.abs(values[order[place]]);
      }
      if (sum != 0 && !(Math.abs(sum) < CANCELLATION * magnitude)) {
        firsts.add(one);
        seconds.add(other);
        sums.add(sum);
      }
    }
    ImmutableDoubleArray merged = sums.build().trimmed();
    return merged.isEmpty()
        ? null
        : new Declared.Quadratic(firsts.build().trimmed(), seconds.build().trimmed(), merged);
  }

  /** A stable counting sort. */
  private int[] sorted(int[] order, int[] keys) {
    int[] starts = new int[columns + 1];
    for (int product : order) {
      starts[keys[product] + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      starts[column + 1] += starts[column];
    }
    int[] sorted = new int[size];
    for (int product : order) {
      sorted[starts[keys[product]]++] = product;
    }
    return sorted;
  }
}
