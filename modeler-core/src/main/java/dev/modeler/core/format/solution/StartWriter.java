package dev.modeler.core.format.solution;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.core.format.notes.Notes;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.write.FileContent;
import dev.modeler.core.format.write.Namespace;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Numerals;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A solution as a start for a model file, in the layout of MIPLIB: the objective, and then every
 * column of that file under its name there.
 */
public final class StartWriter implements FileContent {
  private final LinearProgram program;
  private final double[] values;

  /**
   * Finds the value of each column. Those of helpers follow from a solve with all others fixed.
   *
   * @param stated the model as the file states it, which this changes
   * @throws Refusal if the solution is not one of that model
   */
  public StartWriter(Solution solution, Model stated, Notes notes) throws Refusal {
    Map<String, Double> known = solution.valuesByName();
    Map<String, String> ownNames = notes.variableNames();
    List<Var> columns = List.copyOf(stated.variables());
    program = stated.compile();
    values = new double[columns.size()];
    BitSet open = new BitSet();
    for (int column = 0; column < values.length; column++) {
      String name = program.columnName(column);
      String ownName = ownNames.getOrDefault(name, name);
      Double value = known.get(ownName);
      if (value == null && !name.startsWith(Namespace.MARK)) {
        throw misfit("has no variable " + Refusal.quote(ownName));
      }
      values[column] = value != null ? value : program.columnLower(column);
      open.set(column, value == null && values[column] != program.columnUpper(column));
    }
    if (!open.isEmpty()) {
      complete(stated, columns, open);
    }
  }

  private void complete(Model stated, List<Var> columns, BitSet open) throws Refusal {
    for (int column = 0; column < values.length; column++) {
      if (!open.get(column)) {
        // Equal bounds would still allow a semi-continuous column to be zero.
        stated.constraint("value of column " + column, columns.get(column)).eq(values[column]);
      }
    }
    Solution whole = stated.solve();
    if (whole.status() != Status.OPTIMAL && whole.status() != Status.FEASIBLE) {
      throw misfit("does not meet the rows and bounds of this file");
    }
    open.stream().forEach(column -> values[column] = whole.value(columns.get(column)));
  }

  private static Refusal misfit(String cause) {
    return new Refusal(
        0, "The solution " + cause + ". Write the file from the model that was solved.");
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    double objective = program.offset();
    for (int column = 0; column < values.length; column++) {
      objective += program.cost(column) * values[column];
    }
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    objective += quadratic == null ? 0 : quadratic.at(values);
    out.write("=obj= " + Numerals.exact(objective + 0.0) + "\n");
    for (int column = 0; column < values.length; column++) {
      // Without the blank, SCIP skips a line that starts as "name" or "endata" does.
      out.write(
          " " + program.columnName(column) + " " + Numerals.exact(values[column] + 0.0) + "\n");
    }
  }
}
