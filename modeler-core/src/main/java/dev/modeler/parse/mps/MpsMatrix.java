package dev.modeler.parse.mps;

import static dev.modeler.parse.Refusal.quote;

import com.google.common.collect.Lists;
import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.parse.Footprint;
import dev.modeler.parse.Indicator;
import dev.modeler.parse.OrderedSet;
import dev.modeler.parse.Refusal;
import dev.modeler.parse.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows, columns and entries of an MPS file. They wait here because a constraint needs its
 * right-hand side and range, which come after its entries.
 */
final class MpsMatrix {
  private final Map<String, MpsRow> rows = new LinkedHashMap<>();
  private final Map<String, MpsColumn> columnsByName = new HashMap<>();
  private final List<MpsColumn> columns = new ArrayList<>();
  private final List<OrderedSet> sets = new ArrayList<>();
  private final Map<String, Indicator> indicators = new LinkedHashMap<>();
  private final Footprint footprint = new Footprint();
  private int[] entryRows = new int[64];
  private double[] entryValues = new double[64];
  private int entryCount;

  boolean hasRow(String name) {
    return rows.containsKey(name);
  }

  boolean hasColumn(String name) {
    return columnsByName.containsKey(name);
  }

  /** The columns, from the last to the first. */
  List<MpsColumn> columnsBackwards() {
    return Lists.reverse(columns);
  }

  MpsRow row(String name, long line) throws Refusal {
    MpsRow row = rows.get(name);
    if (row == null) {
      throw new Refusal(line, "Row " + quote(name) + " is not declared in ROWS.");
    }
    return row;
  }

  MpsColumn column(String name, long line) throws Refusal {
    MpsColumn column = columnsByName.get(name);
    if (column == null) {
      throw new Refusal(line, "Column " + quote(name) + " is not declared in COLUMNS.");
    }
    return column;
  }

  void addRow(String name, char type, long line) throws Refusal {
    footprint.addRow(name);
    footprint.addRecord();
    MpsRow earlier = rows.putIfAbsent(name, new MpsRow(name, type, rows.size(), line));
    if (earlier != null) {
      throw Refusal.repeated(line, "Row " + quote(name), earlier.line);
    }
  }

  MpsColumn addColumn(String name, boolean integer, long line) throws Refusal {
    footprint.addColumn(name);
    footprint.addRecord();
    MpsColumn column = new MpsColumn(name, columns.size(), line, entryCount, integer);
    MpsColumn earlier = columnsByName.putIfAbsent(name, column);
    if (earlier != null) {
      throw new Refusal(
          line,
          "Column "
              + quote(name)
              + " starts twice, on lines "
              + earlier.line
              + " and "
              + line
              + ". Keep the entries of a column together.");
    }
    columns.add(column);
    return column;
  }

  OrderedSet addSet(String type, String name) throws Refusal {
    OrderedSet set = new OrderedSet(type, name, footprint);
    sets.add(set);
    return set;
  }

  void addIndicator(Indicator indicator) throws Refusal {
    footprint.addRecord();
    Indicator earlier = indicators.putIfAbsent(indicator.row(), indicator);
    if (earlier != null) {
      throw Refusal.repeated(
          indicator.line(), "The indicator of row " + quote(indicator.row()), earlier.line());
    }
  }

  /** Adds an entry to the last column. */
  void addEntry(MpsRow row, double value) throws Refusal {
    footprint.addEntry();
    if (entryCount == entryRows.length) {
      entryRows = Arrays.copyOf(entryRows, entryCount + (entryCount >> 1));
      entryValues = Arrays.copyOf(entryValues, entryRows.length);
    }
    entryRows[entryCount] = row.index;
    entryValues[entryCount++] = value;
  }

  /** Fills an empty model. The objective is the chosen row or, if that is null, the first N row. */
  void addTo(Model model, @Nullable MpsRow chosen, boolean maximize, Warnings warnings)
      throws Refusal {
    MpsRow objective = chosen;
    List<MpsRow> leftOut = new ArrayList<>();
    @Nullable Constraint[] constraints = new Constraint[rows.size()];
    for (MpsRow row : rows.values()) {
      if (row.isConstraint()) {
        constraints[row.index] = row.addTo(model);
      } else if (objective == null || objective.index == row.index) {
        objective = row;
      } else {
        leftOut.add(row);
      }
    }
    if (objective != null && !leftOut.isEmpty()) {
      MpsRow first = leftOut.get(0);
      String others = leftOut.size() == 1 ? "is" : "and " + (leftOut.size() - 1) + " more are";
      warnings.add(
          first.line,
          "The N row %s %s left out: the objective is %s."
              .formatted(quote(first.name), others, quote(objective.name)));
    }
    Expr constant = Expr.constant(objective == null ? 0 : 0 - objective.rightSide());
    if (maximize) {
      model.maximize(constant);
    } else {
      model.minimize(constant);
    }
    for (MpsColumn column : columns) {
      Var variable = column.addTo(model, warnings);
      int next = column.index + 1;
      int end = next < columns.size() ? columns.get(next).firstEntry : entryCount;
      for (int entry = column.firstEntry; entry < end; entry++) {
        Constraint constraint = constraints[entryRows[entry]];
        if (constraint != null) {
          constraint.setCoefficient(variable, entryValues[entry]);
        } else if (objective != null && objective.index == entryRows[entry]) {
          model.setObjectiveCoefficient(variable, entryValues[entry]);
        }
      }
    }
    for (Indicator indicator : indicators.values()) {
      indicator.addTo(model, "Give it the bound BV.");
    }
    OrderedSet.addAll(sets, model);
  }
}
