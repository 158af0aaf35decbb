package dev.modeler.core.mip.outer;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.reduce.quadratic.SumOfSquares;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A linear relaxation of a convex quadratic minimisation with integers, for a search in one tree
 * (Quesada and Grossmann, 1992). After the program's own columns it has one for each form of a
 * {@link SumOfSquares}, and then the height of each square, which tangents push up. Read only.
 *
 * <p>Squares are measured from the optimum of the continuous relaxation. So the heights stay small,
 * and a tangent on each side of that point keeps the linear program bounded.
 */
public final class OuterApproximation {
  /** A tangent that is broken by less, beside its slope, might not move the simplex. */
  private static final double LEAST_SHORTFALL = 2e-7;

  /** A square that lacks less than this share of the mean gets no tangent yet. */
  private static final double LEAST_SHARE = 0.1;

  /** The program that is approximated. */
  public final LinearProgram quadratic;

  /** The relaxation, with the first tangents. */
  public final LinearProgram linear;

  private final Declared.Quadratic products;
  private final List<SquareTerm> squares = new ArrayList<>();

  /** The value of each form's column: the activity of its row, less the row's bound. */
  private final List<SparseRow> forms = new ArrayList<>();

  private final int firstHeight;

  /** The cost of every height. */
  private final double weight;

  /**
   * Builds the relaxation.
   *
   * @param relaxed the optimum without integrality
   * @param scale about the size of the differences in the objective that the search must weigh
   */
  public OuterApproximation(
      LinearProgram quadratic, double[] relaxed, double scale, WorkMeter meter) {
    this.quadratic = quadratic;
    products = requireNonNull(Declared.Quadratic.of(quadratic));
    IntegerProgram program = new IntegerProgram(quadratic);
    Map<Integer, OnOff> switches = OnOff.allOf(program);
    Map<Integer, ValueGrid> grids = ValueGrid.allOf(program);
    SumOfSquares sum =
        new SumOfSquares(quadratic, at -> grids.containsKey(at) || switches.containsKey(at), meter);
    int columns = program.columnCount();
    int[] own =
        IntStream.range(0, columns)
            .filter(column -> sum.weights[column] > 0 && !OnOff.isBinary(program, column))
            .toArray();
    firstHeight = columns + sum.forms.size();

    // The objective is its tangent plane at the relaxed point, plus the squares from that point.
    ProgramCopy copy = new ProgramCopy(quadratic).withQuadratic(null);
    products.addGradient(relaxed, copy.costs);
    copy.plusConstant(-products.at(relaxed));
    double[] centres = new double[columns];
    double usual = scale / Math.max(1, own.length + sum.forms.size());
    for (int column = 0; column < columns; column++) {
      double ownWeight = sum.weights[column];
      boolean binary = OnOff.isBinary(program, column);
      if (ownWeight > 0 && !binary && !switches.containsKey(column)) {
        centres[column] = roundedCentre(relaxed[column], usual / ownWeight);
      }
      // w(x − x*)² = w(x − m)² + 2w(m − x*)x + w(x*² − m²), and a binary is its own square.
      double move = centres[column] - relaxed[column];
      copy.costs[column] += ownWeight * (2 * move + (binary ? 1 : 0));
      copy.plusConstant(-ownWeight * move * (centres[column] + relaxed[column]));
    }
    weight = unlikeAll(copy.costs, usual);

    LinearProgram.Builder builder = copy.extend();
    for (SparseRow form : sum.forms) {
      addForm(builder, form, relaxed);
    }
    double free = Double.POSITIVE_INFINITY;
    for (int column = columns; column < firstHeight; column++) {
      int height = builder.addColumn(weight, 0, free);
      squares.add(new SquareTerm(height, column, 0, 1, null, null, -free, free));
    }
    for (int column : own) {
      squares.add(
          new SquareTerm(
              builder.addColumn(weight, 0, free),
              column,
              centres[column],
              Math.sqrt(weight / sum.weights[column]),
              grids.get(column),
              switches.get(column),
              program.lowers[column],
              program.uppers[column]));
    }
    for (SquareTerm square : squares) {
      Arrays.stream(square.firstTouches(square.column() < columns ? relaxed[square.column()] : 0))
          .mapToObj(square::lineAt)
          .filter(Objects::nonNull)
          .forEach(line -> line.addTo(builder));
    }
    linear = builder.build();
  }

  /** Returns the number of squares. */
  public int size() {
    return squares.size();
  }

  /** Returns the quadratic part of the objective at a point of either program. */
  public double curvedPart(double[] point) {
    return products.at(point);
  }

  /** Extends a point of the quadratic program by the true values of the other columns. */
  public double[] extend(double[] point) {
    double[] values = Arrays.copyOf(point, linear.columnCount());
    for (int form = 0; form < forms.size(); form++) {
      values[point.length + form] = forms.get(form).activity(point) - forms.get(form).lower;
    }
    squares.forEach(square -> values[square.height()] = square.at(values));
    return values;
  }

  /** Returns by how much the objective at a point would rise with all tangents. */
  public double shortfall(double[] point) {
    double sum = 0;
    for (SquareTerm square : squares) {
      sum += Math.max(0, square.shortfall(point));
    }
    return weight * sum;
  }

  /** Returns the tangents that cut a point off, for the squares that lack most. */
  public List<SparseRow> tangentsAbove(double[] point) {
    double least = LEAST_SHARE * shortfall(point) / (weight * squares.size());
    List<SparseRow> tangents = new ArrayList<>();
    for (SquareTerm square : squares) {
      double shortfall = square.shortfall(point);
      if (shortfall > Math.max(least, LEAST_SHORTFALL)) {
        double value = square.touch(point);
        SparseRow line = square.lineAt(value);
        if (line != null
            && shortfall > LEAST_SHORTFALL * Math.abs(value - square.centre()) / square.unit()) {
          tangents.add(line);
        }
      }
    }
    return tangents;
  }

  /**
   * Returns a tangent for each square at a solution. With them, its integers have their true cost.
   */
  public List<SparseRow> tangentsAt(double[] solution) {
    List<SparseRow> tangents = new ArrayList<>();
    for (SquareTerm square : squares) {
      SparseRow line = square.lineAt(square.touch(solution));
      if (line != null) {
        tangents.add(line);
      }
    }
    return tangents;
  }

  /** Returns whether a row has the shape of a tangent. */
  public boolean isTangent(SparseRow row) {
    return row.columns.length > 1 && row.columns.length <= 3 && row.columns[0] >= firstHeight;
  }

  private void addForm(LinearProgram.Builder builder, SparseRow form, double[] relaxed) {
    double root = Math.sqrt(weight);
    double[] values = Arrays.stream(form.values).map(value -> value / root).toArray();
    double side = form.activity(relaxed) / root;
    SparseRow scaled = new SparseRow(form.columns, values, side, side);
    forms.add(scaled);
    int column = builder.addColumn(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    builder.addEntry(scaled.addTo(builder), column, -1);
  }

  /** A coarse centre is the same for columns that are alike, and so keeps their symmetry. */
  private static double roundedCentre(double value, double squaredUnit) {
    double grid = Math.scalb(1.0, Math.getExponent(Math.sqrt(squaredUnit)));

    return grid * Math.rint(value / grid) + 0.0;
  }

  /** With a cost of its own, no symmetry can take a height for another kind of column. */
  private static double unlikeAll(double[] costs, double wanted) {
    double cost = wanted;
    for (double other : Arrays.stream(costs).sorted().toArray()) {
      cost = other == cost ? Math.nextUp(cost) : cost;
    }
    return cost;
  }
}
