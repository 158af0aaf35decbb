package dev.modeler.core.reduce;

import com.google.common.collect.Lists;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that replace some columns, or some rows, and keep the rest. */
enum Reshape {
  /** Writes a free x as x.plus − x.minus, both non-negative, and both whole if x is. */
  FREE_VARIABLES(false),
  /** Writes an x that has only an upper bound u as −x.mirrored, which has the lower bound −u. */
  MIRRORED_BOUNDS(false),
  /** Mirrors only an x ≤ 0, which then needs no shift. */
  MIRRORED_NON_POSITIVE(false),
  /** Writes an x ≥ l as l + x.shifted. A whole x is shifted by ⌈l⌉, so that both are whole. */
  SHIFTED_BOUNDS(false),
  /** Turns the bound x ≥ l into a row named x.min, which, unlike a shift, rounds nothing. */
  LOWER_BOUNDS(false),
  /** Turns the bound x ≤ u into a row named x.max. */
  UPPER_BOUNDS(false),
  /** Turns the bounds of x into rows named x.min and x.max, except one that only fixes its sign. */
  BOUNDS_AS_ROWS(false),
  /** Drops a row that has no bound. Its dual is zero. */
  FREE_ROWS(true),
  /** Writes L ≤ r ≤ U as the rows r.min ≥ L and r.max ≤ U. The dual of r is the sum of theirs. */
  RANGES(true),
  /** Writes an equality as two inequalities: it is a range of width zero. */
  EQUALITIES(true),
  /** Writes r ≤ U as r + r.slack = U, and r ≥ L as r − r.surplus = L. The new columns come last. */
  SLACKS(true),
  /** Negates the rows ≥, and so their duals. */
  ROWS_AT_MOST(true),
  /** Negates the rows ≤, and so their duals. */
  ROWS_AT_LEAST(true),
  /** Negates the equations with a negative right-hand side, and so their duals. */
  NON_NEGATIVE_SIDES(true);

  static final double INFINITY = Double.POSITIVE_INFINITY;

  final boolean ofRows;

  Reshape(boolean ofRows) {
    this.ofRows = ofRows;
  }

  /** The steps to the shape of a form that only copy and negate numbers. */
  static List<Reshape> withoutRounding(Form form) {
    return towards(form, MIRRORED_NON_POSITIVE, LOWER_BOUNDS, UPPER_BOUNDS, FREE_VARIABLES);
  }

  /** The steps to the shape of a form that shift the variables, and so add fewer rows. */
  static List<Reshape> withShifts(Form form) {
    return towards(form, FREE_VARIABLES, MIRRORED_BOUNDS, SHIFTED_BOUNDS, UPPER_BOUNDS);
  }

  private static List<Reshape> towards(Form form, Reshape... ofColumns) {
    List<Reshape> steps = Lists.newArrayList(FREE_ROWS);
    Collections.addAll(steps, ofColumns);
    Collections.addAll(steps, RANGES, form == Form.EQUALITY ? SLACKS : EQUALITIES, rowSigns(form));
    return steps;
  }

  /** The step that negates the rows that face the wrong way for a form other than the bounded. */
  static Reshape rowSigns(Form form) {
    return switch (form) {
      case INEQUALITY_MAX -> ROWS_AT_MOST;
      case INEQUALITY_MIN -> ROWS_AT_LEAST;
      case EQUALITY -> NON_NEGATIVE_SIDES;
      case BOUNDED -> throw new IllegalArgumentException("The bounded form has rows of any kind.");
    };
  }

  /** Rewrites a program by one step after the other, without a way back. */
  static LinearProgram applyAll(LinearProgram program, List<Reshape> steps) {
    LinearProgram rewritten = program;
    for (Reshape step : steps) {
      Rewrite rewrite = step.plan(rewritten, Stopped.NEVER);
      rewritten = rewrite == null ? rewritten : rewrite.build(Stopped.NEVER);
    }
    return rewritten;
  }

  /** Whether a line with these bounds has to be replaced. */
  private boolean applies(double lower, double upper) {
    return switch (this) {
      case FREE_VARIABLES, FREE_ROWS -> lower == -INFINITY && upper == INFINITY;
      case MIRRORED_BOUNDS -> lower == -INFINITY && upper < INFINITY;
      case MIRRORED_NON_POSITIVE -> lower == -INFINITY && upper == 0;
      case SHIFTED_BOUNDS, LOWER_BOUNDS -> lower != 0 && lower > -INFINITY;
      case UPPER_BOUNDS -> upper < INFINITY;
      case BOUNDS_AS_ROWS -> needsRow(lower) || needsRow(upper) || lower == upper;
      case RANGES -> lower > -INFINITY && upper < INFINITY && lower != upper;
      case EQUALITIES -> lower == upper;
      case SLACKS -> (lower == -INFINITY) != (upper == INFINITY);
      case ROWS_AT_MOST -> upper == INFINITY;
      case ROWS_AT_LEAST -> lower == -INFINITY;
      case NON_NEGATIVE_SIDES -> upper < 0;
    };
  }

  /** Lists what takes the place of a line. */
  private void replace(LinearProgram program, int line, Rewrite rewrite) {
    double lower = ofRows ? program.rowLower(line) : program.columnLower(line);
    double upper = ofRows ? program.rowUpper(line) : program.columnUpper(line);
    RewrittenAxis columns = rewrite.columns;
    RewrittenAxis rows = rewrite.rows;
    switch (this) {
      case FREE_VARIABLES -> {
        columns.copy(line, 1, 0, INFINITY, ".plus");
        columns.copy(line, -1, 0, INFINITY, ".minus");
      }
      case MIRRORED_BOUNDS, MIRRORED_NON_POSITIVE ->
          columns.copy(line, -1, -upper, INFINITY, ".mirrored");
      case SHIFTED_BOUNDS -> {
        double shift = program.isInteger(line) ? Math.ceil(lower) : lower;
        rewrite.shift(line, shift);
        columns.copy(line, 1, 0, upper - shift, ".shifted");
      }
      case LOWER_BOUNDS -> {
        columns.copy(line, 1, lower > 0 ? 0 : -INFINITY, upper, "");
        rows.cross(line, 1, lower, INFINITY, ".min");
      }
      case UPPER_BOUNDS -> {
        columns.copy(line, 1, lower, INFINITY, "");
        rows.cross(line, 1, -INFINITY, upper, ".max");
      }
      case BOUNDS_AS_ROWS -> {
        boolean nonPositive = upper == 0 && lower != 0;
        columns.copy(line, 1, lower == 0 ? 0 : -INFINITY, nonPositive ? 0 : INFINITY, "");
        if (needsRow(lower)) {
          rows.cross(line, 1, lower, INFINITY, ".min");
        }
        if (upper < INFINITY && !nonPositive) {
          rows.cross(line, 1, -INFINITY, upper, ".max");
        }
      }
      case FREE_ROWS -> {}
      case RANGES, EQUALITIES -> {
        rows.copy(line, 1, lower, INFINITY, ".min");
        rows.copy(line, 1, -INFINITY, upper, ".max");
      }
      case SLACKS -> {
        boolean atMost = upper < INFINITY;
        double bound = atMost ? upper : lower;
        rows.copy(line, 1, bound, bound, "");
        columns.cross(line, atMost ? 1 : -1, 0, INFINITY, atMost ? ".slack" : ".surplus");
      }
      case ROWS_AT_MOST, ROWS_AT_LEAST, NON_NEGATIVE_SIDES ->
          rows.copy(line, -1, -upper, -lower, "");
    }
  }

  private static boolean needsRow(double bound) {
    return bound != 0 && Double.isFinite(bound);
  }

  /** Returns the rewriting, or null, having allocated nothing, if no line needs it. */
  @Nullable Rewrite plan(LinearProgram program, Monitor monitor) {
    int count = ofRows ? program.rowCount() : program.columnCount();
    int first = 0;
    while (first < count && !appliesTo(program, first)) {
      first++;
    }
    if (first == count) {
      return null;
    }
    Rewrite rewrite = new Rewrite(program);
    (ofRows ? rewrite.columns : rewrite.rows).keepAll();
    for (int line = 0; line < count; line++) {
      Stopped.poll(monitor, line);
      if (appliesTo(program, line)) {
        replace(program, line, rewrite);
      } else {
        (ofRows ? rewrite.rows : rewrite.columns).keep(line);
      }
    }
    return rewrite;
  }

  boolean appliesTo(LinearProgram program, int line) {
    return ofRows
        ? applies(program.rowLower(line), program.rowUpper(line))
        : applies(program.columnLower(line), program.columnUpper(line));
  }
}
