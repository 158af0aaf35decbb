package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import dev.modeler.core.linalg.cholesky.BlockProduct;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The update of one panel of a factor by another, beside the same product in OpenBLAS. */
@Command(name = "kernel", description = "Times the dense kernel beside OpenBLAS, on one thread.")
final class KernelCommand extends Subcommand {
  private static final int WIDTH = BlockProduct.MOST_DEPTH;
  private static final int TURNS = 10;

  // Constants of cblas.h.
  private static final int BY_COLUMNS = 102;
  private static final int AS_IT_IS = 111;

  @Option(names = "--rows", paramLabel = "N", split = ",", description = "The heights of a panel.")
  int[] heights = {400, 1500, 6000};

  @Option(names = "--seconds", paramLabel = "SECONDS", description = "The time for each height.")
  double seconds = 4;

  @Option(names = "--library", paramLabel = "NAME", description = "OpenBLAS, by name or path.")
  String library = "libopenblas.so.0";

  @Override
  public Integer call() {
    checkPositive("--seconds", seconds);
    checkArgument(
        Arrays.stream(heights).allMatch(height -> height >= WIDTH), "Use %s rows or more.", WIDTH);
    NativeLibrary blas;
    try {
      blas = NativeLibrary.getInstance(library);
    } catch (UnsatisfiedLinkError missing) {
      throw new IllegalArgumentException(
          library + " is not installed. Debian has it in libopenblas0-serial.", missing);
    }
    blas.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
    BlockProduct kernel = BlockProduct.create();
    print(
        "%-14s %14s %10s %8s%n",
        "GFlop/s, rows", kernel.getClass().getSimpleName(), "OpenBLAS", "ratio");
    for (int height : heights) {
      race(kernel, blas.getFunction("cblas_dgemm"), height);
    }
    return 0;
  }

  private void race(BlockProduct kernel, Function dgemm, int height) {
    Random random = new Random(height);
    double[] source = random.doubles((long) height * WIDTH).toArray();
    double[] target = new double[source.length];
    int[] places = IntStream.range(0, height).toArray();
    Arrays.setAll(kernel.multipliers, cell -> random.nextDouble());
    Arrays.setAll(kernel.targetColumns, column -> column * height);
    Runnable ours = () -> kernel.subtract(source, 0, height, height, WIDTH, WIDTH, target, places);
    try (Memory left = copy(source);
        Memory right = copy(kernel.multipliers);
        Memory result = copy(target)) {
      Object[] arguments = {
        BY_COLUMNS,
        AS_IT_IS,
        AS_IT_IS,
        height,
        WIDTH,
        WIDTH,
        -1.0,
        left,
        height,
        right,
        WIDTH,
        1.0,
        result,
        height
      };
      Runnable theirs = () -> dgemm.invokeVoid(arguments);
      ours.run();
      theirs.run();
      double[] expected = result.getDoubleArray(0, target.length);
      for (int cell = 0; cell < target.length; cell++) {
        boolean aboveDiagonal = cell % height < cell / height;
        checkState(
            aboveDiagonal || Math.abs(target[cell] - expected[cell]) < 1e-12, "They differ.");
      }
      // The kernel leaves out the cells above the diagonal, so it gets no credit for them.
      double cells = (double) height * WIDTH;
      double ourSpeed = 0;
      double theirSpeed = 0;
      for (int turn = 0; turn < TURNS; turn++) {
        ourSpeed = Math.max(ourSpeed, gigaflops(ours, cells - WIDTH * (WIDTH - 1) / 2.0));
        theirSpeed = Math.max(theirSpeed, gigaflops(theirs, cells));
      }
      print("%-14d %14.1f %10.1f %8.2f%n", height, ourSpeed, theirSpeed, ourSpeed / theirSpeed);
    }
  }

  private double gigaflops(Runnable product, double cells) {
    long start = System.nanoTime();
    long count = 0;
    do {
      product.run();
      count++;
    } while (Measures.secondsSince(start) < seconds / TURNS / 2);
    return 2e-9 * WIDTH * cells * (double) count / Measures.secondsSince(start);
  }

  private static Memory copy(double[] values) {
    Memory memory = new Memory((long) Double.BYTES * values.length);
    memory.write(0, values, 0, values.length);
    return memory;
  }
}
