package dev.modeler.core.linalg.cholesky;

import static java.lang.invoke.MethodType.methodType;

import com.google.common.base.Throwables;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The dense kernel on the Vector API, which keeps a tile of two vectors by four columns in
 * registers. That API is in an incubating module, and compiling against it would make every build
 * that uses this library warn. So it is called through constant handles, which the JIT inlines.
 * Load this class only if the module is there.
 */
final class VectorProduct extends BlockProduct {
  private static final Calls CALLS = Calls.link();
  private static final int LANES = CALLS.lanes;
  private static final int TILE = 2 * LANES;

  /**
   * The methods of DoubleVector for the preferred species; no lanes if they are not as expected.
   */
  private record Calls(
      int lanes,
      MethodHandle load,
      MethodHandle store,
      MethodHandle broadcast,
      MethodHandle add,
      MethodHandle multiply) {
    static Calls link() {
      try {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        Class<?> doubles = Class.forName("jdk.incubator.vector.DoubleVector");
        Class<?> vector = Class.forName("jdk.incubator.vector.Vector");
        Class<?> kind = Class.forName("jdk.incubator.vector.VectorSpecies");
        Object species = doubles.getField("SPECIES_PREFERRED").get(null);
        return new Calls(
            (Integer) kind.getMethod("length").invoke(species),
            erased(
                lookup
                    .findStatic(
                        doubles, "fromArray", methodType(doubles, kind, double[].class, int.class))
                    .bindTo(species)),
            erased(
                lookup.findVirtual(
                    doubles, "intoArray", methodType(void.class, double[].class, int.class))),
            erased(
                lookup
                    .findStatic(doubles, "broadcast", methodType(doubles, kind, double.class))
                    .bindTo(species)),
            erased(lookup.findVirtual(doubles, "add", methodType(doubles, vector))),
            erased(lookup.findVirtual(doubles, "mul", methodType(doubles, vector))));
      } catch (ReflectiveOperationException changed) {
        MethodHandle none = MethodHandles.zero(void.class);
        return new Calls(0, none, none, none, none, none);
      }
    }

    private static MethodHandle erased(MethodHandle handle) {
      return handle.asType(handle.type().erase());
    }
  }

  /** Tile by tile, and within a tile by columns. */
  private final double[] block = new double[BLOCK * MOST_DEPTH];

  /** With shorter vectors, the loops are as fast. */
  static boolean isUsable() {
    return LANES >= 4 && BLOCK % TILE == 0;
  }

  @Override
  void pack(double[] cells, int corner, int stride, int height, int depth) {
    for (int step = 0; step < depth; step++) {
      for (int top = 0; top < height; top += TILE) {
        int from = corner + step * stride + top;
        int to = top * depth + step * TILE;
        if (top + TILE <= height) {
          System.arraycopy(cells, from, block, to, TILE);
        } else {
          System.arraycopy(cells, from, block, to, height - top);
        }
      }
    }
  }

  @Override
  int multiply(int column, int from, int to, int depth) {
    try {
      for (int top = from - from % TILE; top < to; top += TILE) {
        multiplyTile(column * MOST_DEPTH, top, depth);
      }
    } catch (Throwable thrown) {
      Throwables.throwIfUnchecked(thrown);
      throw new AssertionError(thrown);
    }
    return MOST_COLUMNS;
  }

  private void multiplyTile(int at, int top, int depth) throws Throwable {
    Object upper0 = (Object) CALLS.broadcast.invokeExact(0.0);
    Object upper1 = upper0;
    Object upper2 = upper0;
    Object upper3 = upper0;
    Object lower0 = upper0;
    Object lower1 = upper0;
    Object lower2 = upper0;
    Object lower3 = upper0;
    for (int step = 0; step < depth; step++) {
      Object upper = (Object) CALLS.load.invokeExact((Object) block, top * depth + step * TILE);
      Object lower =
          (Object) CALLS.load.invokeExact((Object) block, top * depth + step * TILE + LANES);
      Object factor = (Object) CALLS.broadcast.invokeExact(multipliers[at + step]);
      upper0 = (Object) CALLS.add.invokeExact(upper0, CALLS.multiply.invokeExact(upper, factor));
      lower0 = (Object) CALLS.add.invokeExact(lower0, CALLS.multiply.invokeExact(lower, factor));
      factor = (Object) CALLS.broadcast.invokeExact(multipliers[at + MOST_DEPTH + step]);
      upper1 = (Object) CALLS.add.invokeExact(upper1, CALLS.multiply.invokeExact(upper, factor));
      lower1 = (Object) CALLS.add.invokeExact(lower1, CALLS.multiply.invokeExact(lower, factor));
      factor = (Object) CALLS.broadcast.invokeExact(multipliers[at + 2 * MOST_DEPTH + step]);
      upper2 = (Object) CALLS.add.invokeExact(upper2, CALLS.multiply.invokeExact(upper, factor));
      lower2 = (Object) CALLS.add.invokeExact(lower2, CALLS.multiply.invokeExact(lower, factor));
      factor = (Object) CALLS.broadcast.invokeExact(multipliers[at + 3 * MOST_DEPTH + step]);
      upper3 = (Object) CALLS.add.invokeExact(upper3, CALLS.multiply.invokeExact(upper, factor));
      lower3 = (Object) CALLS.add.invokeExact(lower3, CALLS.multiply.invokeExact(lower, factor));
    }
    CALLS.store.invokeExact(upper0, (Object) sums[0], top);
    CALLS.store.invokeExact(lower0, (Object) sums[0], top + LANES);
    CALLS.store.invokeExact(upper1, (Object) sums[1], top);
    CALLS.store.invokeExact(lower1, (Object) sums[1], top + LANES);
    CALLS.store.invokeExact(upper2, (Object) sums[2], top);
    CALLS.store.invokeExact(lower2, (Object) sums[2], top + LANES);
    CALLS.store.invokeExact(upper3, (Object) sums[3], top);
    CALLS.store.invokeExact(lower3, (Object) sums[3], top + LANES);
  }
}
