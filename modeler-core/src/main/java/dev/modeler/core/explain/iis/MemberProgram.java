package dev.modeler.core.explain.iis;

import dev.modeler.core.explain.iis.ProgramVariant.Range;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;

/** The program, without an objective, that has some members and only the lines that they need. */
final class MemberProgram {
  final LinearProgram program;
  private final Members members;
  private final BitSet set;
  private final int[] rows;
  private final int[] columns;
  private final int[] places;

  /** If {@code relaxed}, semi-continuous columns may lie anywhere from zero to their bounds. */
  MemberProgram(Members members, BitSet set, boolean relaxed) {
    this.members = members;
    this.set = set;
    rows = members.rowsOf(set);
    BitSet conditions = new BitSet();
    BitSet used = members.columnsOf(rows, conditions::set);
    set.stream().filter(member -> members.row(member) < 0).map(Members::line).forEach(used::set);
    columns = used.stream().toArray();
    places = new int[used.length()];
    LinearProgram.Builder builder = LinearProgram.builder(rows.length, columns.length, 0);
    for (int column : columns) {
      addColumn(builder, column, conditions.get(column), relaxed);
    }
    for (int row : rows) {
      addRow(builder, row);
    }
    program = builder.build();
  }

  /** The number in this program of a member of the source. */
  int local(int member) {
    int row = members.row(member);
    int line =
        row < 0 ? places[Members.line(member)] : columns.length + Arrays.binarySearch(rows, row);
    return Members.of(line, Members.part(member));
  }

  /** The number in the source of a member of this program. */
  int original(int member) {
    int line = Members.line(member);
    return Members.of(
        line < columns.length ? columns[line] : members.columns + rows[line - columns.length],
        Members.part(member));
  }

  private void addColumn(
      LinearProgram.Builder builder, int column, boolean condition, boolean relaxed) {
    Declared.Function function = members.function(column);
    double lower = bound(column, Members.LOWER);
    double upper = bound(column, Members.UPPER);
    boolean orZero = members.isSemiContinuous(column);
    if (orZero && relaxed) {
      lower = Math.min(0, lower);
      upper = Math.max(0, upper);
    }
    boolean binary = condition || (function != null && members.program.isInteger(column));
    int place =
        binary
            ? builder.addColumn(0, Math.max(0, lower), Math.min(1, upper))
            : builder.addColumn(0, lower, upper);
    places[column] = place;
    if (binary || set.get(Members.of(column, Members.DISCRETE))) {
      builder.markInteger(place);
    }
    if (function != null) {
      builder.declare(Members.renumbered(function, at -> places[at]));
    } else if (orZero && !relaxed && (lower > 0 || upper < 0)) {
      builder.declare(new Declared.SemiContinuous(place));
    }
  }

  private void addRow(LinearProgram.Builder builder, int row) {
    int line = members.columns + row;
    Linear terms = Members.renumbered(members.terms(row), at -> places[at]);
    Range range = new Range(bound(line, Members.LOWER), terms, bound(line, Members.UPPER));
    members.declarationOf(row, range.addTo(builder), at -> places[at]).ifPresent(builder::declare);
  }

  private double bound(int line, int part) {
    int member = Members.of(line, part);
    return set.get(member)
        ? members.bound(member)
        : Members.outward(member) * Double.POSITIVE_INFINITY;
  }
}
