package dev.modeler.bench;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The second table of {@code plans}: proofs and bounds, of the first entrant beside each other. */
final class ProofsReport {
  /** Two bounds are level if their distances from the best known differ by no more. */
  private static final double LEVEL = 1e-4;

  private final ImmutableList<Entrant> entrants;
  private final double limit;
  private final List<ModelRuns> rows = new ArrayList<>();

  ProofsReport(ImmutableSet<Entrant> entrants, double limit) {
    this.entrants = entrants.asList();
    this.limit = limit;
  }

  void add(ModelRuns row) {
    rows.add(row);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    try (Formatter out = new Formatter(text, Locale.ROOT)) {
      if (entrants.size() > 1) {
        out.format(
            "%-8s  %-32s %7s %9s %11s %13s%n",
            "part", "proofs", "models", "proven", "time ratio", "nearer bound");
      }
      ModelRuns.parts(rows)
          .forEach(
              (name, part) ->
                  entrants.stream().skip(1).forEach(other -> compare(out, name, part, other)));
      for (ModelRuns row : rows) {
        row.runs()
            .forEach(
                (entrant, run) -> {
                  if (run.denies(row.bestKnown())) {
                    out.format(
                        "WRONG: on %s, the bound %s of %s rules out a plan of %s%n",
                        row.name(), run.bound(), entrant, row.bestKnown());
                  }
                });
      }
    }
    return text.toString();
  }

  private void compare(Formatter out, String name, List<ModelRuns> part, Entrant other) {
    Entrant first = entrants.get(0);
    List<ModelRuns> either =
        part.stream().filter(row -> proves(row, first) || proves(row, other)).toList();
    out.format(
        "%-8s  %-32s %7d %9s %11.2f %13s%n",
        name,
        first + " : " + other,
        part.size(),
        count(part, row -> proves(row, first)) + " : " + count(part, row -> proves(row, other)),
        either.isEmpty() ? Double.NaN : meanSeconds(either, first) / meanSeconds(either, other),
        count(part, row -> isNearer(row, first, other))
            + " : "
            + count(part, row -> isNearer(row, other, first)));
  }

  private boolean proves(ModelRuns row, Entrant entrant) {
    return row.run(entrant).isProofBy(limit) && !row.run(entrant).denies(row.bestKnown());
  }

  /** A run without a proof is charged the limit. */
  private double meanSeconds(List<ModelRuns> part, Entrant entrant) {
    return Measures.geometricMean(
        part,
        row -> proves(row, entrant) ? row.run(entrant).seconds() : limit,
        Measures.SHIFT_SECONDS);
  }

  private boolean isNearer(ModelRuns row, Entrant entrant, Entrant other) {
    return shortfall(row, entrant) < shortfall(row, other) - LEVEL;
  }

  /**
   * The distance of a bound from the best known. That of a longer run is not known at the limit.
   */
  private double shortfall(ModelRuns row, Entrant entrant) {
    Trajectory run = row.run(entrant);
    if (proves(row, entrant)) {
      return 0;
    }
    if (run.limit() > limit) {
      return Double.NaN;
    }
    double difference = Math.abs(run.bound() - row.bestKnown());
    return Double.isFinite(difference)
        ? difference / Math.max(Math.abs(row.bestKnown()), Expected.TOLERANCE)
        : Double.POSITIVE_INFINITY;
  }

  private static long count(List<ModelRuns> part, Predicate<ModelRuns> test) {
    return part.stream().filter(test).count();
  }
}
