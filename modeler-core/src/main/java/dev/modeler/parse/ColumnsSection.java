package dev.modeler.parse;

import static dev.modeler.parse.Refusal.quote;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import org.jspecify.annotations.Nullable;

/** COLUMNS: the entries, column by column, and the markers around integer columns. */
final class ColumnsSection extends PairsSection {
  private static final CharMatcher QUOTES = CharMatcher.anyOf("'\"\u2018\u2019");

  private @Nullable MpsColumn column;
  private boolean integer;

  ColumnsSection(MpsMatrix matrix) {
    super(matrix);
  }

  /** Takes in the line if it is a marker, such as {@code M1 'MARKER' 'INTORG'}. */
  boolean readMarker(MpsLine line) throws Refusal {
    int last = line.size() - 1;
    if (last < 1
        || !Ascii.equalsIgnoreCase(QUOTES.trimFrom(line.get(last - 1)), "MARKER")
        || line.isNumber(last)) {
      return false;
    }
    integer =
        switch (QUOTES.trimFrom(line.keyword(last))) {
          case "INTORG" -> true;
          case "INTEND" -> false;
          case "SOSORG", "SOSEND" ->
              throw line.refuse("SOS markers (special ordered sets) are not supported.");
          default -> throw line.expected("the marker 'INTORG' or 'INTEND'");
        };
    column = null;
    return true;
  }

  @Override
  boolean mayOmitName(MpsLine line) {
    return column != null && line.omitsFixedName();
  }

  @Override
  boolean readName(String name, MpsLine line) throws Refusal {
    if (column == null || !(name.isEmpty() || name.equals(column.name))) {
      column = matrix.addColumn(name, integer, line.number());
    }
    return true;
  }

  @Override
  void readPair(MpsRow row, double value, MpsLine line) throws Refusal {
    row.noteEntry(requireNonNull(column), line.number());
    if (Double.isInfinite(value)) {
      throw line.refuse(
          "The coefficient in row "
              + quote(row.name)
              + " is infinite. Its magnitude must be below 1e30.");
    }
    if (value != 0) {
      matrix.addEntry(row, value);
    }
  }
}
