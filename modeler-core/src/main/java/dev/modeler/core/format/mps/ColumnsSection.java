package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.modeler.core.format.read.Decimals;
import dev.modeler.core.format.read.FileSos;
import dev.modeler.core.format.read.Refusal;
import org.jspecify.annotations.Nullable;

/** COLUMNS: the entries, column by column, and the markers around integer columns and sets. */
final class ColumnsSection extends PairsSection {
  private static final CharMatcher QUOTES = CharMatcher.anyOf("'\"\u2018\u2019");

  private @Nullable MpsColumn column;
  private boolean integer;
  private @Nullable FileSos set;

  ColumnsSection(MpsMatrix matrix) {
    super(matrix);
  }

  /** Takes in the line if it is a marker, such as {@code M1 'MARKER' 'INTORG'}. */
  boolean readMarker(MpsLine line) throws Refusal {
    int last = line.size() - 1;
    if (last < 1
        || Decimals.isDigit(line.initial(last))
        || line.initial(last) == '-'
        || !Ascii.equalsIgnoreCase(QUOTES.trimFrom(line.get(last - 1)), "MARKER")
        || line.isNumber(last)) {
      return false;
    }
    switch (QUOTES.trimFrom(line.keyword(last))) {
      case "INTORG" -> integer = true;
      case "INTEND" -> integer = false;
      case "SOSORG" -> {
        if (last < 2 || !FileSos.isType(line.keyword(0))) {
          throw line.expected("S1 or S2 before the marker 'SOSORG'");
        }
        set = matrix.addSet(line.keyword(0), last > 2 ? line.get(1) : "SOS");
      }
      case "SOSEND" -> set = null;
      default -> throw line.expected("the marker 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'");
    }
    column = null;
    return true;
  }

  @Override
  boolean mayOmitName(MpsLine line) {
    return column != null && line.omitsFixedName();
  }

  @Override
  boolean readName(MpsLine line, boolean blank) throws Refusal {
    if (column == null || !(blank || line.is(0, column.name))) {
      column = matrix.addColumn(line.get(0), integer, line.number());
      if (set != null) {
        set.append(column.name, line.number());
      }
    }
    return true;
  }

  @Override
  void readPair(MpsRow row, MpsLine line, int field) throws Refusal {
    double value = line.value(field);
    row.noteEntry(requireNonNull(column), line.number());
    if (Double.isInfinite(value)) {
      throw Refusal.infiniteCoefficient(line.number(), "in row " + quote(row.name));
    }
    if (value != 0) {
      matrix.addEntry(row, value);
    }
  }
}
