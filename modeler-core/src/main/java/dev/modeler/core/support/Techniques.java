package dev.modeler.core.support;

import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts the calls, work and successes of presolve rules, separators and heuristics by their names,
 * and switches some off, so that a benchmark can show what each is worth. Any thread may count.
 */
public final class Techniques {
  /** Has every technique on, and counts nothing. */
  public static final Techniques UNCOUNTED = new Techniques(Set.of(), null);

  /** What one technique has done. */
  public record Usage(long calls, long work, long successes) {
    /** Returns the sum of two. */
    public Usage plus(Usage other) {
      return new Usage(calls + other.calls, work + other.work, successes + other.successes);
    }
  }

  private final Set<String> off;
  private final @Nullable Map<String, Usage> usages;

  private Techniques(Set<String> off, @Nullable Map<String, Usage> usages) {
    this.off = off;
    this.usages = usages;
  }

  /** Returns an empty table, with the named techniques switched off. */
  public static Techniques countedWithout(Set<String> off) {
    return new Techniques(Set.copyOf(off), new ConcurrentHashMap<>());
  }

  /** Returns whether a technique may run. */
  public boolean isOn(String name) {
    return !off.contains(name);
  }

  /** Adds to the row of a technique. */
  public void count(String name, long calls, long work, long successes) {
    if (usages != null) {
      usages.merge(name, new Usage(calls, work, successes), Usage::plus);
    }
  }

  /** Returns the rows so far, by name. */
  public SortedMap<String, Usage> table() {
    return usages == null ? new TreeMap<>() : new TreeMap<>(usages);
  }
}
