package dev.modeler.core.format.mps;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.modeler.core.format.mps.MpsColumn.BoundType;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/** BOUNDS: a type, a set name that may be blank, a column and, for some types, a number. */
final class BoundsSection implements MpsSection {
  private static final ImmutableMap<String, BoundType> TYPES =
      Maps.uniqueIndex(EnumSet.allOf(BoundType.class), BoundType::name);

  private final MpsMatrix matrix;
  private final FirstSet set;
  private final LargeBounds large;
  private final Warnings warnings;

  BoundsSection(MpsMatrix matrix, LargeBounds large, Warnings warnings) {
    this.large = large;
    this.warnings = warnings;
    this.matrix = matrix;
    this.set = new FirstSet("BOUNDS", warnings);
  }

  @Override
  public boolean accepts(MpsLine line) {
    BoundType type = typeOf(line);
    int field = type == null ? -1 : columnField(type, line);
    return field > 0
        && matrix.hasColumn(line.get(field))
        && (field + 1 == line.size() || line.isNumber(field + 1));
  }

  @Override
  public void read(MpsLine line) throws Refusal {
    BoundType type = typeOf(line);
    if (type == null) {
      throw line.expected("a bound type (LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI)");
    }
    int field = columnField(type, line);
    if (field < 0) {
      throw line.expected(
          "a bound type, a set name"
              + (type.needsValue() ? ", a column and a number" : " and a column"));
    }
    boolean hasValue = field + 1 < line.size();
    double value = hasValue ? line.value(field + 1) : Double.NaN;
    if (set.includes(field == 1 ? "" : line.get(1), line.number())) {
      boolean isLimit = hasValue && (type.needsValue() || type.allowsZero());
      column(line, field)
          .bound(type, isLimit ? line.limit(field + 1, large) : value, line.number());
    }
  }

  /** OR-Tools names a variable that is in no row only here. */
  private MpsColumn column(MpsLine line, int field) throws Refusal {
    String name = line.get(field);
    if (matrix.hasColumn(name) || set.isNamed(name)) {
      return matrix.column(line, field);
    }
    warnings.add(
        line.number(),
        "Column "
            + Refusal.quote(name)
            + " is not declared in COLUMNS. It is read as a new variable; check its spelling.");
    return matrix.addColumn(name, /* integer= */ false, line.number());
  }

  private static @Nullable BoundType typeOf(MpsLine line) {
    return TYPES.get(line.keyword(0));
  }

  /**
   * Returns the field of the column, or −1 if the line has the wrong shape. A type that needs no
   * number may still have one, so three fields can be a set and a column, or a column and a number.
   */
  private int columnField(BoundType type, MpsLine line) {
    if (line.size() == 3) {
      boolean namesSet =
          !line.omitsFixedName()
              && (matrix.hasColumn(line.get(2)) || !matrix.hasColumn(line.get(1)));
      if (type.needsValue()) {
        return namesSet && !matrix.hasColumn(line.get(1)) && !line.isNumber(2) ? -1 : 1;
      }
      boolean endsWithValue =
          line.isNumber(2)
              && !set.isNamed(line.get(1))
              && (!matrix.hasColumn(line.get(2))
                  || (type.allowsZero() && matrix.hasColumn(line.get(1))));
      return namesSet && !endsWithValue ? 2 : 1;
    }
    return line.size() == 4 ? 2 : line.size() == 2 && !type.needsValue() ? 1 : -1;
  }
}
