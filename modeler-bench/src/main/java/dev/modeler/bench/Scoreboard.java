package dev.modeler.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The results of a race, and their summary. */
final class Scoreboard {
  private record Line(String instance, ImmutableMap<Entrant, Run> runs) {
    Run of(Entrant entrant) {
      return requireNonNull(runs.get(entrant));
    }
  }

  private final ImmutableSet<Entrant> entrants;
  private final double limit;
  private final List<Line> lines = new ArrayList<>();

  Scoreboard(ImmutableSet<Entrant> entrants, double limit) {
    this.entrants = entrants;
    this.limit = limit;
  }

  void add(String instance, Map<Entrant, Run> runs) {
    lines.add(new Line(instance, ImmutableMap.copyOf(runs)));
  }

  boolean modelerIsAlwaysRight() {
    return entrants.stream()
        .allMatch(entrant -> entrant.isPeer() || count(entrant, Run.Verdict.RIGHT) == lines.size());
  }

  String summary() {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    for (Line line : lines) {
      line.runs()
          .forEach(
              (entrant, run) -> {
                if (!run.isRight()) {
                  out.printf(
                      "%s on %s: %s, %s%n", entrant, line.instance(), run.verdict(), run.note());
                }
              });
    }
    out.printf(
        Locale.ROOT,
        "%nGeometric mean shifted by 10 ms; all but a right answer is charged %s s%n",
        limit);
    for (Entrant entrant : entrants) {
      out.printf(
          Locale.ROOT,
          "  %-20s %10.2f ms   %d of %d right and proven, %d wrong%n",
          entrant,
          1e3 * mean(entrant),
          count(entrant, Run.Verdict.RIGHT),
          lines.size(),
          count(entrant, Run.Verdict.WRONG));
    }
    entrants.stream().filter(entrant -> !entrant.isPeer()).forEach(ours -> compare(ours, out));
    return text.toString();
  }

  private void compare(Entrant ours, PrintWriter out) {
    List<Entrant> others =
        entrants.stream()
            .filter(other -> other.isPeer() || (other == Entrant.MODELER && other != ours))
            .toList();
    if (others.isEmpty()) {
      return;
    }
    out.printf("%nTime of %s as a ratio to%n", ours);
    for (Entrant other : others) {
      ToDoubleFunction<Line> ratio = line -> charged(line, ours) / charged(line, other);
      List<Line> bothRight =
          lines.stream()
              .filter(line -> line.of(ours).isRight() && line.of(other).isRight())
              .toList();
      Line worst = Collections.max(lines, Comparator.comparingDouble(ratio));
      out.printf(
          Locale.ROOT,
          "  %-32s %6.2fx   %.2fx where both are right   worst %.2fx on %s%n",
          other,
          mean(ours) / mean(other),
          mean(bothRight, ours) / mean(bothRight, other),
          ratio.applyAsDouble(worst),
          worst.instance());
    }
    List<Entrant> peers = others.stream().filter(Entrant::isPeer).toList();
    if (peers.size() > 1) {
      Entrant fastest = Collections.min(peers, Comparator.comparingDouble(this::mean));
      double portfolio =
          mean(
              lines,
              line -> peers.stream().mapToDouble(peer -> charged(line, peer)).min().orElseThrow());
      out.printf(
          Locale.ROOT,
          "  %-32s %6.2fx%n",
          "the fastest peer, " + fastest,
          mean(ours) / mean(fastest));
      out.printf(
          Locale.ROOT, "  %-32s %6.2fx%n", "the fastest on each instance", mean(ours) / portfolio);
    }
  }

  private long count(Entrant entrant, Run.Verdict verdict) {
    return lines.stream().filter(line -> line.of(entrant).verdict() == verdict).count();
  }

  private double charged(Line line, Entrant entrant) {
    return line.of(entrant).charged(limit);
  }

  private double mean(Entrant entrant) {
    return mean(lines, entrant);
  }

  private double mean(List<Line> some, Entrant entrant) {
    return mean(some, line -> charged(line, entrant));
  }

  private static double mean(List<Line> some, ToDoubleFunction<Line> seconds) {
    return Measures.geometricMean(some, seconds, Measures.SHIFT_SECONDS);
  }
}
