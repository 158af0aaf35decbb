package dev.modeler.core.mip.lattice;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A relaxation whose tree is finite, of a program whose integer columns can move without end.
 *
 * <p>Branching on x or y never settles 2x + 2y = 1, but one branch on x + y does. So the moving
 * columns become continuous, and instead each of the whole forms that stay bounded must be whole.
 * Any whole forms give a relaxation, so rounding errors cannot make it cut off a solution. With a
 * basis of them it loses nothing either, since the cone has room for a whole point beside any other
 * that has the same forms (Bromberger, "A reduction from unbounded linear mixed arithmetic problems
 * into bounded problems", 2018).
 */
public final class QuotientRelaxation {
  /** The algebra is dense, and the relaxation is searched besides the program. */
  private static final int MOST_MOVING_COLUMNS = 200;

  private static final int MOST_MOVING_ROWS = 600;
  private static final int MOST_ENTRIES = 50_000;

  private final IntegerProgram program;
  private final boolean withObjective;
  private final int[] moving;
  private final List<SparseRow> forms = new ArrayList<>();

  private QuotientRelaxation(
      IntegerProgram program, boolean withObjective, int[] moving, List<long[]> basis) {
    this.program = program;
    this.withObjective = withObjective;
    this.moving = moving;
    for (long[] form : basis) {
      forms.add(rowOf(moving, Arrays.stream(form).asDoubleStream().toArray()));
    }
  }

  /**
   * Returns the relaxation, or null if branching on columns does as well or the program is large.
   *
   * @param withObjective whether it is to find the optimum, and not just to tell if there is a
   *     point
   * @param solver solves a continuous program
   */
  public static @Nullable QuotientRelaxation of(
      IntegerProgram program, boolean withObjective, Function<LinearProgram, Result> solver) {
    if (program.source.entryCount() > MOST_ENTRIES
        || Arrays.stream(program.integerColumns)
            .allMatch(at -> Double.isFinite(program.uppers[at] - program.lowers[at]))) {
      return null;
    }
    List<SparseRow> rows = new ArrayList<>(program.rows);
    if (withObjective) {
      // Once there is a solution, the search looks only below its objective.
      rows.add(rowOf(IntStream.range(0, program.columnCount()).toArray(), program.costs));
    }
    RecessionCone cone = new RecessionCone(program, rows);
    int[] moving = Arrays.copyOfRange(cone.columns, cone.firstInteger, cone.columns.length);
    if (moving.length < 2 || cone.columns.length > MOST_MOVING_COLUMNS) {
      return null;
    }
    List<long[]> basis =
        IntegerForms.of(cone.equations(solver, MOST_MOVING_ROWS), cone.firstInteger);
    QuotientRelaxation quotient = new QuotientRelaxation(program, withObjective, moving, basis);
    return quotient.forms.stream().anyMatch(form -> form.columns.length > 1) ? quotient : null;
  }

  /** The program's columns, and after them an integer column for each form. */
  public LinearProgram relaxation() {
    ProgramCopy copy = program.within(program.lowers, program.uppers);
    Arrays.stream(moving).forEach(copy.integers::clear);
    LinearProgram.Builder builder = (withObjective ? copy : copy.withoutObjective()).extend();
    for (SparseRow form : forms) {
      int column = builder.addColumn(0, NEGATIVE_INFINITY, POSITIVE_INFINITY);
      builder.markInteger(column);
      builder.addEntry(new SparseRow(form.columns, form.values, 0, 0).addTo(builder), column, -1);
    }
    return builder.build();
  }

  /** The rows that fix what is whole in a solution of the relaxation. */
  public List<SparseRow> rowsThrough(double[] point) {
    List<SparseRow> rows = new ArrayList<>();
    for (int column : program.integerColumns) {
      if (staysInteger(column)) {
        double value = Math.rint(point[column]);
        rows.add(new SparseRow(new int[] {column}, new double[] {1}, value, value));
      }
    }
    int column = program.columnCount();
    for (SparseRow form : forms) {
      double value = Math.rint(point[column++]);
      rows.add(new SparseRow(form.columns, form.values, value, value));
    }
    return rows;
  }

  private boolean staysInteger(int column) {
    return program.integer[column] && Arrays.binarySearch(moving, column) < 0;
  }

  /** The row {@code values · columns ≤ 0}, without its zeros. */
  private static SparseRow rowOf(int[] columns, double[] values) {
    int[] places = IntStream.range(0, values.length).filter(place -> values[place] != 0).toArray();
    return new SparseRow(
        Arrays.stream(places).map(place -> columns[place]).toArray(),
        Arrays.stream(places).mapToDouble(place -> values[place]).toArray(),
        NEGATIVE_INFINITY,
        0);
  }
}
