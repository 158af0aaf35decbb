package dev.modeler.bench;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.analysis.Limit;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Asks a peer whether some limits of a model are an irreducible conflict. */
final class ConflictJudge {
  static final String CONFIRMED = "confirmed";

  private final Model model;
  private final LinearProgram program;
  private final String solverId;

  ConflictJudge(Model model, String solverId) {
    this.model = model;
    this.solverId = solverId;
    program = model.compile();
  }

  /** Returns {@link #CONFIRMED}, or the peer's first objection. */
  String verdictOn(List<Limit> limits) {
    Status whole = statusOf(limits);
    if (whole != Status.INFEASIBLE) {
      return "the peer finds the set " + (whole == Status.OPTIMAL ? "feasible" : whole);
    }
    for (Limit limit : limits) {
      List<Limit> rest = new ArrayList<>(limits);
      rest.remove(limit);
      Status status = statusOf(rest);
      if (status != Status.OPTIMAL) {
        return "the peer finds it " + status + " without " + limit.name();
      }
    }
    return CONFIRMED;
  }

  private Status statusOf(List<Limit> limits) {
    LinearProgram subsystem = subsystem(limits);
    if (subsystem.columnCount() + subsystem.rowCount() == 0) {
      return Status.OPTIMAL;
    }
    String id = subsystem.hasIntegers() ? "HIGHS" : solverId;
    try (Attempt attempt = new OrToolsAttempt(subsystem, id)) {
      return attempt.solve().get().status();
    }
  }

  /** The rows that have a limit and the columns that they need, with the model's own numbers. */
  private LinearProgram subsystem(List<Limit> limits) {
    SetMultimap<Object, Limit.Kind> kinds = HashMultimap.create();
    for (Limit limit : limits) {
      kinds.put(
          limit.variable().isPresent() ? limit.variable().get() : limit.constraint().orElseThrow(),
          limit.kind());
    }
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);
    int[] places = new int[program.rowCount()];
    for (int row = 0; row < places.length; row++) {
      Set<Limit.Kind> own = kinds.get(model.constraints().get(row));
      places[row] =
          own.isEmpty()
              ? -1
              : builder.addRow(
                  lower(own, program.rowLower(row)), upper(own, program.rowUpper(row)));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      Set<Limit.Kind> own = kinds.get(model.variables().get(column));
      int[] entries =
          IntStream.range(program.columnStart(column), program.columnEnd(column))
              .filter(entry -> places[program.entryRow(entry)] >= 0)
              .toArray();
      if (entries.length > 0 || !own.isEmpty()) {
        int place =
            builder.addColumn(
                0,
                lower(own, program.columnLower(column)),
                upper(own, program.columnUpper(column)));
        if (own.contains(Limit.Kind.INTEGER)) {
          builder.markInteger(place);
        }
        for (int entry : entries) {
          builder.addEntry(places[program.entryRow(entry)], place, program.entryValue(entry));
        }
      }
    }
    return builder.build();
  }

  private static double lower(Set<Limit.Kind> kinds, double bound) {
    return kinds.contains(Limit.Kind.LOWER) ? bound : Double.NEGATIVE_INFINITY;
  }

  private static double upper(Set<Limit.Kind> kinds, double bound) {
    return kinds.contains(Limit.Kind.UPPER) ? bound : Double.POSITIVE_INFINITY;
  }
}
