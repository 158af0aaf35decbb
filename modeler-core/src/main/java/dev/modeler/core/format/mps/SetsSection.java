package dev.modeler.core.format.mps;

import dev.modeler.core.format.read.Decimals;
import dev.modeler.core.format.read.FileSos;
import dev.modeler.core.format.read.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * SOS or SETS. A line {@code S1|S2 [SOS] [name] [priority]} starts a set, and each line {@code
 * [set] column [weight]} or {@code [set] column:weight} adds a member.
 */
final class SetsSection implements MpsSection {
  private final MpsMatrix matrix;
  private @Nullable FileSos set;

  SetsSection(MpsMatrix matrix) {
    this.matrix = matrix;
  }

  @Override
  public boolean accepts(MpsLine line) {
    return columnField(line) >= 0 || (FileSos.isType(line.keyword(0)) && line.size() <= 4);
  }

  @Override
  public void read(MpsLine line) throws Refusal {
    int field = columnField(line);
    if (set != null && field >= 0) {
      String member = line.get(field);
      MpsColumn column = matrix.column(columnIn(member), line.number());
      if (field + 1 < line.size()) {
        set.add(column.name, line.value(field + 1), line.number());
      } else if (matrix.hasColumn(member)) {
        set.append(column.name, line.number());
      } else {
        String weight = member.substring(column.name.length() + 1);
        set.add(column.name, Decimals.read(weight, line.number()), line.number());
      }
    } else if (accepts(line)) {
      int name = line.size() > 2 && line.keyword(1).equals("SOS") ? 2 : 1;
      set = matrix.addSet(line.keyword(0), name < line.size() ? line.get(name) : "SOS");
    } else {
      throw line.expected(
          set == null
              ? "S1 or S2 to start a set"
              : "S1 or S2 to start a set, or a column of COLUMNS and its weight");
    }
  }

  /** Returns the field of the column if the line is a member of the current set, or else −1. */
  private int columnField(MpsLine line) {
    if (set == null) {
      return -1;
    }
    int last = line.size() - 1;
    // lp_solve starts every member with the word SOS.
    boolean namesSet = line.is(0, set.name()) || line.keyword(0).equals("SOS");
    if (last >= 1 && line.isNumber(last) && matrix.hasColumn(line.get(last - 1))) {
      if (last == 1 || (last == 2 && namesSet)) {
        return last - 1;
      }
    }
    boolean alone = last == 0 || (last == 1 && namesSet);
    return alone && matrix.hasColumn(columnIn(line.get(last))) ? last : -1;
  }

  private String columnIn(String member) {
    int colon = member.lastIndexOf(':');
    return colon < 0 || matrix.hasColumn(member) ? member : member.substring(0, colon);
  }
}
