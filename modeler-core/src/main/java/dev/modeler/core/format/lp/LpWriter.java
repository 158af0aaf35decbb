package dev.modeler.core.format.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.format.write.Dialect;
import dev.modeler.core.format.write.FileModel;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Numerals;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.function.IntPredicate;

/**
 * Writes the CPLEX LP format. Readers number the columns as they first meet them, so the objective
 * lists them all, with the coefficient 0 if need be.
 */
public final class LpWriter {
  /** A line is broken before a piece that would end beyond this column. */
  private static final int WIDTH = 100;

  /** CBC recurses for each comment in a run, so a long run overflows its stack. */
  private static final int MOST_COMMENTS_IN_A_RUN = 1000;

  private final Iterator<String> comments;
  private final FileModel model;
  private final LinearProgram program;
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  /** The header of a section that is left out if it has no line; empty once it is written. */
  private String header = "";

  private LpWriter(FileModel model, Writer out) {
    this.model = model;
    this.out = out;
    program = model.program;
    comments = model.comments();
  }

  /** Writes all of a model, and neither flushes nor closes. */
  public static void write(FileModel model, Writer out) throws IOException {
    new LpWriter(model, out).write();
  }

  private void write() throws IOException {
    out.write("\\Problem name: " + model.name + "\n");
    header = program.sense() == Sense.MAXIMIZE ? "Maximize\n" : "Minimize\n";
    add(model.objectiveName + ":");
    for (int column = 0; column < program.columnCount(); column++) {
      addTerm(program.cost(column), column, column == 0);
    }
    addQuadratic();
    endLine();
    header = "Subject To\n";
    SparseMatrix transposed = SparseMatrix.of(program).transpose();
    for (int row = 0; row < program.rowCount(); row++) {
      if (!model.setsByRow.containsKey(row)) {
        writeRow(row, transposed);
      }
    }
    header = "Bounds\n";
    for (int column = 0; column < program.columnCount(); column++) {
      writeBounds(column);
    }
    writeList("Generals\n", program::isInteger);
    writeList("Semi-Continuous\n", model.semiContinuous::get);
    header = "SOS\n";
    for (Declared.OrderedSet set : model.setsByRow.values()) {
      add(program.rowName(set.row()) + ": S" + set.width() + "::");
      for (int member = 0; member < set.columns().length(); member++) {
        add(program.columnName(set.columns().get(member)) + ":" + (member + 1));
      }
      endLine();
    }
    writeComments(Integer.MAX_VALUE);
    out.write("End\n");
  }

  private void addQuadratic() throws IOException {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    if (terms != null) {
      add("+ [");
      for (int entry = 0; entry < terms.size(); entry++) {
        int first = terms.first().get(entry);
        int second = terms.second().get(entry);
        String product = first == second ? "^2" : " * " + program.columnName(second);
        addTerm(2 * terms.values().get(entry), program.columnName(first) + product, entry == 0);
      }
      add("] / 2");
    }
  }

  private void writeRow(int row, SparseMatrix transposed) throws IOException {
    add(program.rowName(row) + ":");
    Declared.Indicator indicator = model.indicatorsByRow.get(row);
    if (indicator != null) {
      add(program.columnName(indicator.column()) + " = " + indicator.value() + " ->");
    }
    int first = transposed.starts[row];
    if (first == transposed.starts[row + 1]) {
      addTerm(0, 0, true);
    }
    for (int entry = first; entry < transposed.starts[row + 1]; entry++) {
      addTerm(transposed.values[entry], transposed.indices[entry], entry == first);
    }
    double lower = program.rowLower(row);
    double upper = program.rowUpper(row);
    if (lower == NEGATIVE_INFINITY) {
      // GLPK does not know the word "inf" on the right of a row.
      add("<= " + Numerals.exact(Math.min(upper, Dialect.INFINITE)));
    } else {
      add((upper == POSITIVE_INFINITY ? ">= " : "= ") + Numerals.exact(lower));
    }
    endLine();
  }

  private void writeBounds(int column) throws IOException {
    String name = program.columnName(column);
    double lower = program.columnLower(column);
    double upper = program.columnUpper(column);
    String least = lower == NEGATIVE_INFINITY ? "-inf" : Numerals.exact(lower);
    if (FileModel.same(lower, upper)) {
      add(name + " = " + least);
    } else if (upper < POSITIVE_INFINITY) {
      add(least + " <= " + name + " <= " + Numerals.exact(upper));
    } else if (lower == NEGATIVE_INFINITY) {
      add(name + " free");
    } else if (program.isInteger(column) || !FileModel.same(lower, 0)) {
      add(name + " >= " + least);
    }
    endLine();
  }

  private void writeList(String title, IntPredicate includes) throws IOException {
    header = title;
    for (int column = 0; column < program.columnCount(); column++) {
      if (includes.test(column)) {
        add(program.columnName(column));
      }
    }
    endLine();
  }

  private void addTerm(double coefficient, int column, boolean first) throws IOException {
    addTerm(coefficient, program.columnName(column), first);
  }

  private void addTerm(double coefficient, String factors, boolean first) throws IOException {
    double size = Math.abs(coefficient);
    add(
        (coefficient < 0 ? "- " : first ? "" : "+ ")
            + (size == 1 ? "" : Numerals.exact(size) + " ")
            + factors);
  }

  private void add(String piece) throws IOException {
    if (!line.isEmpty() && line.length() + piece.length() >= WIDTH) {
      endLine();
      line.append("  ");
    }
    line.append(' ').append(piece);
  }

  private void writeComments(int most) throws IOException {
    for (int count = 0; count < most && comments.hasNext(); count++) {
      out.write("\\ " + comments.next() + "\n");
    }
  }

  private void endLine() throws IOException {
    if (!line.isEmpty()) {
      writeComments(MOST_COMMENTS_IN_A_RUN);
      out.append(header).append(line.append('\n'));
      header = "";
      line.setLength(0);
    }
  }
}
