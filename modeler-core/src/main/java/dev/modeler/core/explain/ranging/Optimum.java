package dev.modeler.core.explain.ranging;

import com.google.common.primitives.ImmutableDoubleArray;
import dev.modeler.core.explain.ranging.ObjectivePieces.PiecesEnd;
import dev.modeler.core.explain.ranging.Parameter.Target;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An optimum of a linear program with a factorised basis, which answers in the program's own units
 * and sense. It keeps the values and duals that it is given, so no answer contradicts them. Safe
 * for several threads.
 */
public final class Optimum {
  /** What a backend may leave between a basic solution and the numbers that it reports. */
  private static final double BACKEND_NOISE = 1e-7;

  private final LinearProgram program;
  private final ScaledProgram scaled;
  private final PrimalDualPoint point;

  /** Its basis never changes. Its solves need its lock. */
  private final BasisTableau tableau;

  /**
   * Factorises a basis for the optimal values and duals of a program without integers or
   * declarations. The search for it starts from the given basis, if there is one.
   */
  public Optimum(LinearProgram program, double[] values, double[] duals, @Nullable Basis basis) {
    this.program = program;
    int columns = program.columnCount();
    double[] levels = Arrays.copyOf(values, columns + program.rowCount());
    double[] prices = new double[levels.length];
    double[] levelSizes = new double[levels.length];
    double[] priceSizes = new double[levels.length];
    System.arraycopy(duals, 0, prices, columns, program.rowCount());
    for (int column = 0; column < columns; column++) {
      prices[column] = program.cost(column);
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int line = columns + program.entryRow(entry);
        double value = program.entryValue(entry);
        levels[line] += value * values[column];
        levelSizes[line] += Math.abs(value * values[column]);
        prices[column] -= value * prices[line];
        priceSizes[column] += Math.abs(value * prices[line]);
      }
    }
    scaled = new ScaledProgram(program, levels);
    point = new PrimalDualPoint(levels, prices, scaled.lowers, scaled.uppers);
    for (int line = 0; line < levels.length; line++) {
      settle(line, levelSizes[line], priceSizes[line], basis == null ? null : said(basis, line));
    }
    tableau =
        FittingBasis.basisFor(
            scaled,
            point,
            line ->
                basis == null
                    ? point.isBetweenBounds(line)
                    : said(basis, line) == BasisStatus.BASIC);
  }

  /** Returns where a line stands. One between its bounds is basic, unless it is free and zero. */
  public BasisStatus status(int line) {
    if (tableau.isBasic(line)) {
      return BasisStatus.BASIC;
    }
    if (point.isBetweenBounds(line)) {
      boolean free = Double.isInfinite(point.lowers[line]) && Double.isInfinite(point.uppers[line]);
      return free && point.values[line] == 0 ? BasisStatus.AT_ZERO : BasisStatus.BASIC;
    }
    double upwards = scaled.scales[line];
    boolean atUpper = point.room(line, -upwards) > 0 || point.reducedCosts[line] * upwards < 0;
    return atUpper ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
  }

  /** Returns the infinite objective past where a cost makes it unbounded, or a bound infeasible. */
  public double objectiveWithoutOptimum(Parameter parameter) {
    boolean falls = (program.sense() == Sense.MINIMIZE) == (parameter.kind() == Target.COST);
    return falls ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  /** Returns the value of a column or the activity of a row. */
  public double level(int line) {
    return point.values[line] * scaled.scales[line];
  }

  /** Returns a number's present value. */
  public double value(Parameter parameter) {
    int line = parameter.line();
    if (parameter.kind() == Target.COST) {
      return program.cost(line);
    }
    double[] bounds = inner(parameter).kind() == Target.UPPER ? point.uppers : point.lowers;
    return bounds[line] * unit(parameter);
  }

  /** Returns a number's present value or, for an infinite bound, where it begins to matter. */
  public double origin(Parameter parameter) {
    double value = value(parameter);
    return Double.isFinite(value) ? value : level(parameter.line());
  }

  /** Returns the change of the objective for each unit that a number rises, in this basis. */
  public double price(Parameter parameter) {
    return ParametricSimplex.slope(point, inner(parameter)) * priceUnit(parameter) + 0.0;
  }

  /** Returns whether two prices of a number differ by no more than rounding. */
  public boolean areSame(Parameter parameter, double price, double other) {
    double unit = priceUnit(parameter);
    return Double.isFinite(price - other) && ParametricSimplex.areSame(price / unit, other / unit);
  }

  /** Returns the least and the greatest value of a number for which this basis stays optimal. */
  public double[] range(Parameter parameter) {
    ParameterChange down = ParameterChange.of(point, tableau, inner(parameter), -1);
    ParameterChange up = ParameterChange.of(point, tableau, inner(parameter), 1);
    synchronized (tableau) {
      down.load();
      down.measure();
      up.measure();
    }
    double first = end(parameter, down);
    double second = end(parameter, up);
    return new double[] {Math.min(first, second), Math.max(first, second)};
  }

  /**
   * Follows the objective as a number moves from its {@link #origin}.
   *
   * @param direction 1 or −1
   * @param distance how far at least; the last piece may reach further
   * @param pieces how many pieces at most
   * @param monitor polled at each pivot
   */
  public ObjectivePieces follow(
      Parameter parameter, int direction, double distance, int pieces, Monitor monitor) {
    if (distance <= 0) {
      return new ObjectivePieces(
          ImmutableDoubleArray.of(), ImmutableDoubleArray.of(), PiecesEnd.REACHED);
    }
    double unit = unit(parameter);
    ParametricSimplex walk =
        new ParametricSimplex(scaled, point, inner(parameter), unit > 0 ? direction : -direction);
    PiecesEnd ending = walk.run(tableau.heading, distance / Math.abs(unit), pieces, monitor);
    return walk.path(origin(parameter), unit, priceUnit(parameter), ending);
  }

  private double end(Parameter parameter, ParameterChange motion) {
    double step = motion.blocker.shortest();
    double value = value(parameter);
    double change = motion.direction * step * unit(parameter);
    if (Double.isInfinite(value)) {
      return change == value ? value : origin(parameter);
    }
    return Math.abs(value + change) <= 1e-13 * Math.abs(value) ? 0 : value + change;
  }

  /** Scales a line's value and reduced cost, and clears them of noise. */
  private void settle(int line, double levelSize, double priceSize, @Nullable BasisStatus said) {
    double scale = scaled.scales[line];
    double priceScale = scaled.worths[line] / scale;
    double value = point.values[line] / scale;
    double reducedCost = point.reducedCosts[line] / priceScale;
    double valueSize = Math.abs(levelSize / scale);
    double costSize = Math.abs(priceSize / priceScale);
    point.setValue(line, value, PrimalDualPoint.TOLERANCE + 1e-12 * valueSize);
    double costNoise =
        said == BasisStatus.BASIC
            ? BACKEND_NOISE * (1 + costSize)
            : PrimalDualPoint.TOLERANCE + 1e-12 * costSize;
    // A value off its bound cannot have a price. The smaller of the two is the error.
    double gap = point.room(line, -reducedCost);
    if (Math.abs(reducedCost) > costNoise
        && gap / (1 + valueSize + Math.abs(value))
            < Math.min(1e-5, Math.abs(reducedCost) / (1 + costSize))) {
      point.values[line] = reducedCost > 0 ? point.lowers[line] : point.uppers[line];
    }
    point.setReducedCost(line, reducedCost, costNoise);
  }

  private BasisStatus said(Basis basis, int line) {
    return line < scaled.columns ? basis.column(line) : basis.row(line - scaled.columns);
  }

  private Parameter inner(Parameter parameter) {
    return parameter.line() < scaled.columns ? parameter : parameter.mirrored();
  }

  /** The caller's number for a scaled one of 1. */
  private double unit(Parameter parameter) {
    double scale = scaled.scales[parameter.line()];
    return parameter.kind() == Target.COST ? scaled.worths[parameter.line()] / scale : scale;
  }

  private double priceUnit(Parameter parameter) {
    return scaled.worths[parameter.line()] / unit(parameter);
  }
}
