package dev.modeler.core.format.mps;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.format.write.Dialect;
import dev.modeler.core.format.write.FileModel;
import dev.modeler.core.format.write.MpsRange;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;

/** Writes free or fixed MPS, one entry a line. */
public final class MpsWriter {
  private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39};

  private final FileModel model;
  private final LinearProgram program;
  private final Writer out;
  private final boolean fixed;
  private final StringBuilder line = new StringBuilder();

  /** The header of a section that is left out if it has no line; empty once it is written. */
  private String header = "";

  private MpsWriter(FileModel model, Writer out) {
    this.model = model;
    this.out = out;
    program = model.program;
    fixed = model.dialect == Dialect.FIXED_MPS;
  }

  /** Writes all of a model, and neither flushes nor closes. */
  public static void write(FileModel model, Writer out) throws IOException {
    new MpsWriter(model, out).write();
  }

  private void write() throws IOException {
    for (Iterator<String> comments = model.comments(); comments.hasNext(); ) {
      out.write("* " + comments.next() + "\n");
    }
    // Without the word FREE, CBC guesses the layout line by line, and short names mislead it.
    out.write(fixed ? "NAME          " + model.name + "\n" : "NAME " + model.name + " FREE\n");
    if (program.sense() == Sense.MAXIMIZE) {
      out.write("OBJSENSE\n    MAX\n");
    }
    out.write("ROWS\n");
    line("N", model.objectiveName);
    for (int row = 0; row < program.rowCount(); row++) {
      if (!model.setsByRow.containsKey(row)) {
        line(String.valueOf(sideOf(row).type()), program.rowName(row));
      }
    }
    writeColumns();
    writeSides();
    header = "BOUNDS\n";
    for (int column = 0; column < program.columnCount(); column++) {
      writeBounds(column);
    }
    writeSets();
    writeQuadratic();
    writeIndicators();
    out.write("ENDATA\n");
  }

  /** A free row is an L row without a limit, since readers drop a second N row. */
  private MpsRange sideOf(int row) {
    MpsRange range = model.rangesByRow.get(row);
    double lower = program.rowLower(row);
    double upper = program.rowUpper(row);
    if (range != null) {
      return range;
    }
    return lower == NEGATIVE_INFINITY
        ? new MpsRange('L', upper, 0)
        : new MpsRange(upper == POSITIVE_INFINITY ? 'G' : 'E', lower, 0);
  }

  private void writeColumns() throws IOException {
    out.write("COLUMNS\n");
    boolean integer = false;
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.isInteger(column) != integer) {
        integer = !integer;
        writeMarker(integer);
      }
      String name = program.columnName(column);
      if (program.cost(column) != 0 || program.columnStart(column) == program.columnEnd(column)) {
        line("", name, model.objectiveName, number(program.cost(column)));
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        line("", name, program.rowName(program.entryRow(entry)), number(program.entryValue(entry)));
      }
    }
    if (integer) {
      writeMarker(false);
    }
  }

  private void writeMarker(boolean starts) throws IOException {
    line("", "MARKER", "'MARKER'", "", starts ? "'INTORG'" : "'INTEND'");
  }

  private void writeSides() throws IOException {
    // CBC needs this header even if nothing follows.
    out.write("RHS\n");
    for (int row = 0; row < program.rowCount(); row++) {
      double side = sideOf(row).side();
      if (!FileModel.same(side, 0) && !model.setsByRow.containsKey(row)) {
        line("", "RHS", program.rowName(row), number(side));
      }
    }
    header = "RANGES\n";
    for (int row = 0; row < program.rowCount(); row++) {
      MpsRange range = model.rangesByRow.get(row);
      if (range != null) {
        line("", "RNG", program.rowName(row), number(range.width()));
      }
    }
  }

  /** Readers differ on the default bounds of an integer, and below a negative upper bound. */
  private void writeBounds(int column) throws IOException {
    String name = program.columnName(column);
    double lower = program.columnLower(column);
    double upper = program.columnUpper(column);
    boolean integer = program.isInteger(column);
    boolean semi = model.semiContinuous.get(column);
    if (!semi && FileModel.same(lower, upper)) {
      line("FX", "BND", name, number(lower));
      return;
    }
    if (!semi && integer && FileModel.same(lower, 0) && upper == 1) {
      // SCIP accepts no other column as an indicator.
      line("BV", "BND", name);
      return;
    }
    if (!semi && lower == NEGATIVE_INFINITY && upper == POSITIVE_INFINITY) {
      line("FR", "BND", name);
      return;
    }
    if (lower == NEGATIVE_INFINITY) {
      line("MI", "BND", name);
    } else if (integer || upper <= 0 || !FileModel.same(lower, 0)) {
      line("LO", "BND", name, number(lower));
    }
    if (semi) {
      line(integer ? "SI" : "SC", "BND", name, number(upper));
    } else if (upper < POSITIVE_INFINITY) {
      line("UP", "BND", name, number(upper));
    } else if (integer) {
      line("PL", "BND", name);
    }
  }

  private void writeSets() throws IOException {
    header = "SOS\n";
    for (Declared.OrderedSet set : model.setsByRow.values()) {
      line("S" + set.width(), "SOS", program.rowName(set.row()), "1");
      for (int member = 0; member < set.columns().length(); member++) {
        line("", program.columnName(set.columns().get(member)), Integer.toString(member + 1));
      }
    }
  }

  /** One triangle of Q, for the objective c·x + ½ x′Qx. */
  private void writeQuadratic() throws IOException {
    header = "QUADOBJ\n";
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    for (int entry = 0; terms != null && entry < terms.size(); entry++) {
      int first = terms.first().get(entry);
      int second = terms.second().get(entry);
      double value = terms.values().get(entry) * (first == second ? 2 : 1);
      line("", program.columnName(first), program.columnName(second), number(value));
    }
  }

  private void writeIndicators() throws IOException {
    header = "INDICATORS\n";
    for (int row = 0; row < program.rowCount(); row++) {
      Declared.Indicator indicator = model.indicatorsByRow.get(row);
      if (indicator != null) {
        String column = program.columnName(indicator.column());
        line("IF", program.rowName(row), column, Integer.toString(indicator.value()));
      }
    }
  }

  private String number(double value) {
    return model.dialect.spell(value == POSITIVE_INFINITY ? Dialect.INFINITE : value);
  }

  private void line(String... fields) throws IOException {
    out.write(header);
    header = "";
    line.setLength(0);
    for (int field = 0; field < fields.length; field++) {
      if (!fields[field].isEmpty()) {
        do {
          line.append(' ');
        } while (fixed && line.length() < FIELD_STARTS[field]);
        line.append(fields[field]);
      }
    }
    out.append(line.append('\n'));
  }
}
