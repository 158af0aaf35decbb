package dev.modeler.core.mip.tree;

import dev.modeler.core.support.Log;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Sense;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the log what a search does, with objectives as the user states them. */
public final class SearchLog {
  /** For a search that serves another. */
  static final SearchLog OFF = new SearchLog(null);

  /** Null if nothing is logged. */
  private final @Nullable Sense sense;

  private final long startNanos = System.nanoTime();

  private SearchLog(@Nullable Sense sense) {
    this.sense = sense;
  }

  /** Returns the log for a search whose objective is the user's, negated if that is maximised. */
  public static SearchLog of(Sense sense) {
    return Log.isOn() ? new SearchLog(sense) : OFF;
  }

  /** Returns a table that counts, if there will be a closing table to show it. */
  Techniques counting(Techniques given) {
    return sense != null && given.equals(Techniques.UNCOUNTED)
        ? Techniques.countedWithout(Set.of())
        : given;
  }

  void size(String stage, LinearProgram program) {
    if (sense != null) {
      long integers = IntStream.range(0, program.columnCount()).filter(program::isInteger).count();
      line(
          stage
              + ": "
              + program.columnCount()
              + " variables ("
              + integers
              + " integer), "
              + program.rowCount()
              + " constraints, "
              + program.entryCount()
              + " non-zeros");
    }
  }

  void note(String stage, Object finding) {
    if (sense != null) {
      line(stage + ": " + finding);
    }
  }

  void bound(String stage, double bound) {
    if (sense != null) {
      line(stage + ": bound " + shown(bound));
    }
  }

  void plan(MipSolution plan, double bound) {
    if (sense != null) {
      line("Plan " + shown(plan.objective) + " from " + plan.source + ", bound " + shown(bound));
    }
  }

  void end(Outcome outcome, SearchStatistics statistics, Techniques techniques) {
    if (sense == null) {
      return;
    }
    StringBuilder text =
        new StringBuilder(
            "Search ends as "
                + outcome
                + ": plan "
                + shown(statistics.objective())
                + ", bound "
                + shown(statistics.bound())
                + ", "
                + statistics.nodes
                + " nodes, "
                + statistics.iterations
                + " iterations");
    String row = "%n  %-24s %10s %14s %10s";
    text.append(String.format(Locale.ROOT, row, "technique", "calls", "work", "successes"));
    techniques
        .table()
        .forEach(
            (name, usage) ->
                text.append(
                    usage.calls() == 0
                        ? ""
                        : String.format(
                            Locale.ROOT,
                            row,
                            name,
                            usage.calls(),
                            usage.work(),
                            usage.successes())));
    line(text.toString());
  }

  private String shown(double objective) {
    return Double.isFinite(objective)
        ? new BigDecimal(sense == Sense.MAXIMIZE ? -objective : objective, new MathContext(10))
            .stripTrailingZeros()
            .toPlainString()
        : "none";
  }

  private void line(String text) {
    Log.debug(
        "{0} s  {1}",
        String.format(Locale.ROOT, "%.2f", (System.nanoTime() - startNanos) / 1e9), text);
  }
}
