package dev.modeler.core.mip.tree;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.DisjointSets;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Columns that share no row with any other, with their rows. Read only. */
final class ProgramPart {
  /** With fewer open integer columns, a part adds too few nodes to repay a restart. */
  private static final int LARGE = 10;

  /** The columns of the whole program. */
  final int[] origins;

  private final List<SparseRow> rows = new ArrayList<>();
  private final IntegerProgram whole;

  /** For each column of the whole, its place in its part. */
  private final int[] places;

  private ProgramPart(IntegerProgram whole, int[] origins, int[] places) {
    this.whole = whole;
    this.origins = origins;
    this.places = places;
  }

  /**
   * Returns the parts by rising size, or none if there is only one. Those without integers are
   * joined.
   */
  static List<ProgramPart> allOf(IntegerProgram program, WorkMeter meter) {
    DisjointSets sets = connect(program, column -> true, row -> true, meter);
    int[] integers = new int[program.columnCount()];
    Arrays.stream(program.integerColumns).forEach(column -> integers[sets.find(column)]++);
    IntUnaryOperator partOf = column -> integers[sets.find(column)] > 0 ? sets.find(column) : -1;
    if (IntStream.range(0, integers.length).map(partOf).distinct().limit(2).count() < 2
        || program.rows.stream().anyMatch(row -> row.columns.length == 0)) {
      return List.of();
    }
    Map<Integer, IntList> members = new LinkedHashMap<>();
    int[] places = new int[integers.length];
    for (int column = 0; column < places.length; column++) {
      IntList own = members.computeIfAbsent(partOf.applyAsInt(column), unused -> new IntList());
      places[column] = own.size();
      own.add(column);
    }
    Map<Integer, ProgramPart> parts = new LinkedHashMap<>();
    members.forEach(
        (name, own) -> parts.put(name, new ProgramPart(program, own.toArray(), places)));
    program.rows.forEach(
        row -> requireNonNull(parts.get(partOf.applyAsInt(row.columns[0]))).rows.add(row));
    return parts.values().stream()
        .sorted(Comparator.comparingInt(part -> part.origins.length))
        .toList();
  }

  /** Whether two large parts are left without the fixed columns and the rows that cannot bind. */
  static boolean hasLargeParts(IntegerProgram program, GlobalBounds bounds, WorkMeter meter) {
    DisjointSets sets =
        connect(program, column -> !bounds.isFixed(column), row -> canBind(row, bounds), meter);
    int[] integers = new int[program.columnCount()];
    Arrays.stream(program.integerColumns).forEach(column -> integers[sets.find(column)]++);
    return Arrays.stream(integers).filter(count -> count >= LARGE).count() > 1;
  }

  /** Returns the part as a program, with a constant for its objective. */
  LinearProgram program(double offset) {
    LinearProgram source = whole.source;
    LinearProgram.Builder builder =
        ProgramCopy.reshape(source, rows.size(), origins.length, 0)
            .objective(Sense.MINIMIZE, offset)
            .names(column -> source.columnName(origins[column]), row -> "row");
    for (int column : origins) {
      builder.addColumn(whole.costs[column], whole.lowers[column], whole.uppers[column]);
      if (whole.integer[column]) {
        builder.markInteger(places[column]);
      }
    }
    for (SparseRow row : rows) {
      int[] columns = Arrays.stream(row.columns).map(column -> places[column]).toArray();
      new SparseRow(columns, row.values, row.lower, row.upper).addTo(builder);
    }
    return builder.build();
  }

  double[] project(double[] point) {
    return Arrays.stream(origins).mapToDouble(column -> point[column]).toArray();
  }

  /** Writes values of this part into a point of the whole, and returns that. */
  double[] insert(double[] values, double[] point) {
    for (int column = 0; column < origins.length; column++) {
      point[origins[column]] = values[column];
    }
    return point;
  }

  private static boolean canBind(SparseRow row, GlobalBounds bounds) {
    double least = 0;
    double greatest = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      least += bounds.least(row.columns[entry], row.values[entry]);
      greatest += bounds.greatest(row.columns[entry], row.values[entry]);
    }
    return least < row.lower || greatest > row.upper;
  }

  private static DisjointSets connect(
      IntegerProgram program, IntPredicate columns, Predicate<SparseRow> rows, WorkMeter meter) {
    DisjointSets sets = new DisjointSets(program.columnCount());
    for (SparseRow row : program.rows) {
      int first = -1;
      for (int entry = rows.test(row) ? 0 : row.columns.length;
          entry < row.columns.length;
          entry++) {
        if (columns.test(row.columns[entry])) {
          first = first < 0 ? row.columns[entry] : first;
          sets.join(first, row.columns[entry]);
        }
      }
      meter.spend(3 * row.columns.length);
    }
    return sets;
  }
}
