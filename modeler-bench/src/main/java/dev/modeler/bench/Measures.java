package dev.modeler.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Clocks, memory and means. */
final class Measures {
  /** The shift of a mean of times, which keeps trivial instances from deciding it. */
  static final double SHIFT_SECONDS = 0.010;

  record Timed<T>(T result, double seconds) {}

  private Measures() {}

  /** Times some work, after collecting the garbage that is not its own. */
  static <T> Timed<T> time(Supplier<T> work) {
    System.gc();
    long start = System.nanoTime();
    T result = work.get();
    return new Timed<>(result, secondsSince(start));
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  /** The processor time of this JVM so far, over all of its threads. */
  static double cpuSeconds() {
    return ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .map(time -> time.toNanos() / 1e9)
        .orElse(Double.NaN);
  }

  /** The megabytes (10⁶ bytes) of heap that are reachable. */
  static double heapMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }

  /** The same, with an object that the compiler may not let go early. */
  static double heapMegabytesHolding(Object held) {
    try {
      return heapMegabytes();
    } finally {
      Reference.reachabilityFence(held);
    }
  }

  /** Returns (∏ (value + shift))^(1/n) − shift. */
  static <T> double geometricMean(List<T> items, ToDoubleFunction<T> value, double shift) {
    return Math.exp(
            items.stream()
                .mapToDouble(item -> Math.log(value.applyAsDouble(item) + shift))
                .average()
                .orElse(Double.NaN))
        - shift;
  }
}
