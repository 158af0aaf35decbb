package dev.modeler.core.verify;

import dev.modeler.core.linalg.sparse.Hessian;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;
import org.jspecify.annotations.Nullable;

/**
 * Judges answers to one program. Each test returns the first flaw that it finds as a phrase in the
 * user's names, or null if there is none. It takes time linear in the entries.
 *
 * <p>The tests rest on one identity. For any multipliers y and d = c − Aᵀy, c·x = d·x + y·Ax. In a
 * minimisation, each term is least at the lower bound of its column or row if its multiplier is
 * positive, and at the upper bound if it is negative. So the distances from those bounds, weighted
 * by the multipliers, add up to the most by which any feasible point can beat x.
 *
 * <p>A convex objective lies above its tangent at x, so the same holds with its gradient for c.
 * That it is convex is not tested here.
 */
public final class AnswerCheck {
  /** How far from a whole number the value of an integer column may be. */
  public static final double INTEGRALITY = 1e-6;

  /** The duality gap allowed, relative to the objective without its constant. */
  private static final double GAP = 1e-9;

  /** The rounding error of a sum, relative to the total magnitude of its terms. */
  private static final double ROUNDING = 1e-13;

  /** What a plain sum may be off by, relative to the total magnitude of its terms. */
  private static final double PLAIN_ROUNDING = 1e-14;

  /** A row that is met this closely in plain arithmetic needs no closer look. */
  private static final double CLEARLY_MET = 1e-10;

  /**
   * Without a basis, rows can all be off by what counts as noise, and large duals add that up to a
   * wrong objective. So for the gap of a quadratic program, noise is this many times smaller.
   */
  private static final double QUADRATIC_STRICTNESS = 1e6;

  final LinearProgram program;
  final Monitor overdue;
  private final Monitor monitor;
  private final @Nullable Units earlier;
  private @Nullable Units units;
  private @Nullable Hessian hessian;

  /**
   * Prepares to judge; this does no work yet.
   *
   * @param monitor if it says stop, a point is judged at once by a cruder rule for noise, and the
   *     test of a ray may throw {@link Stopped}
   */
  public AnswerCheck(LinearProgram program, Monitor monitor) {
    this(program, monitor, Stopped.NEVER, null);
  }

  /**
   * Prepares to judge a program that may differ little from an earlier one.
   *
   * @param monitor as for {@link #AnswerCheck(LinearProgram, Monitor)}
   * @param overdue if it says stop, any test throws {@link Stopped}
   * @param earlier the {@link #lastUnits()} of an earlier check, which save work if they fit
   */
  public AnswerCheck(
      LinearProgram program, Monitor monitor, Monitor overdue, @Nullable Units earlier) {
    this.overdue = overdue;
    this.earlier = earlier;
    this.program = program;
    this.monitor = monitor;
  }

  /** {@return the program that answers are judged on} */
  public LinearProgram program() {
    return program;
  }

  /**
   * {@return the natural units of the program, measured when they are first needed}
   *
   * @throws Stopped if the monitor says so
   */
  public Units units() {
    if (units == null) {
      units = new Units(program, monitor, earlier);
    }
    return units;
  }

  /** {@return the units that this check has measured, or else those that it was given} */
  public @Nullable Units lastUnits() {
    return units != null ? units : earlier;
  }

  /** The Hessian of the objective as one to minimise, or null if the objective is linear. */
  @Nullable Hessian hessian() {
    if (hessian == null && Declared.Quadratic.of(program) != null) {
      hessian = Hessian.of(program);
    }
    return hessian;
  }

  /** {@return whether no value, or no whole value where one is required, fits some bounds} */
  public boolean hasCrossedBounds() {
    for (int line = 0; line < program.columnCount() + program.rowCount(); line++) {
      if (lower(line) > upper(line)) {
        return true;
      }
    }
    return false;
  }

  /** {@return why a point is not feasible, or null} */
  public @Nullable String flawInPoint(double[] values) {
    String flaw = flawInLength("values", values.length, program.columnCount());
    return flaw != null
        ? flaw
        : flawInValues(LineSums.ofValues(this, rounded(values)), values, false);
  }

  /** {@return why a point is not feasible or its duals do not prove it optimal, or null} */
  public @Nullable String flawInOptimum(double[] values, double[] duals) {
    String flaw = flawInLength("values", values.length, program.columnCount());
    flaw = flaw != null ? flaw : flawInLength("duals", duals.length, program.rowCount());
    if (flaw != null) {
      return flaw;
    }
    LineSums point = LineSums.ofValues(this, rounded(values));
    flaw = flawInValues(point, values, true);
    return flaw != null ? flaw : flawInPrices(point, LineSums.ofMultipliers(this, duals, 1));
  }

  /** {@return why a Farkas ray does not prove the program infeasible, or null} */
  public @Nullable String flawInFarkasRay(double[] ray) {
    String flaw = flawInLength("multipliers of the ray", ray.length, program.rowCount());
    return flaw != null
        ? flaw
        : RayCheck.flawInFarkasRay(this, LineSums.ofMultipliers(this, ray, 0));
  }

  /** {@return why the objective does not improve without end along a direction, or null} */
  public @Nullable String flawInDirection(double[] ray) {
    String flaw = flawInLength("steps of the ray", ray.length, program.columnCount());
    return flaw != null ? flaw : RayCheck.flawInDirection(this, LineSums.ofValues(this, ray));
  }

  /** {@return a phrase that names a wrong length, or null} */
  public static @Nullable String flawInLength(String what, int length, int expected) {
    return length == expected ? null : "there are " + length + " " + what + ", not " + expected;
  }

  private double[] rounded(double[] values) {
    double[] point = program.hasIntegers() ? values.clone() : values;
    for (int column = 0; program.hasIntegers() && column < point.length; column++) {
      point[column] = program.isInteger(column) ? Math.rint(point[column]) : point[column];
    }
    return point;
  }

  private @Nullable String flawInValues(LineSums point, double[] values, boolean proven) {
    if (point.firstNotFinite() >= 0) {
      return "the value of " + name(point.firstNotFinite()) + " is not finite";
    }
    RowViolations rows = null;
    for (int line = 0; line < point.sums.length; line++) {
      Stopped.poll(overdue, line);
      double value = point.sums[line];
      if (isInteger(line) && Math.abs(value - values[line]) > INTEGRALITY) {
        return name(line) + " is " + values[line] + ", not a whole number";
      }
      double excess = Math.max(lower(line) - value, value - upper(line));
      double size = point.terms[line];
      int row = line - values.length;
      boolean movable = !isInteger(line);
      if (row >= 0 && excess + PLAIN_ROUNDING * size > CLEARLY_MET * Math.min(1, size)) {
        rows = rows != null ? rows : new RowViolations(this, point.sums);
        excess = rows.excess(row) - rows.allowance(row, proven);
        movable = rows.hasContinuous(row);
      } else if (row >= 0) {
        continue;
      }
      if (!(excess <= 0) && !(movable && point.tolerates(line, excess))) {
        return name(line) + " is " + value + ", outside its bounds by " + excess;
      }
    }
    return null;
  }

  private @Nullable String flawInPrices(LineSums point, LineSums prices) {
    Hessian curvature = hessian();
    if (curvature != null) {
      prices.addSlopes(curvature, point.sums);
    }
    if (prices.firstNotFinite() >= 0) {
      return "the price of " + name(prices.firstNotFinite()) + " is not finite";
    }
    Declared.Quadratic quadratic = Declared.Quadratic.of(program);
    double strictness = quadratic == null ? 1 : QUADRATIC_STRICTNESS;
    double objective = quadratic == null ? 0 : quadratic.at(point.sums);
    double terms = 0;
    for (int column = 0; column < program.columnCount(); column++) {
      objective += program.cost(column) * point.sums[column];
      terms += prices.terms[column] * point.terms[column];
    }
    double gap = 0;
    double allowed = GAP * Math.abs(objective) + ROUNDING * terms;
    for (int line = 0; line < prices.sums.length; line++) {
      Stopped.poll(overdue, line);
      double price = Math.abs(prices.sums[line]);
      if (price == 0) {
        continue;
      }
      double bound = sign() * prices.sums[line] > 0 ? lower(line) : upper(line);
      double distance = Math.abs(point.sums[line] - bound);
      if (distance <= ROUNDING * point.terms[line] || prices.tolerates(line, price)) {
        continue;
      }
      if (Double.isInfinite(bound)) {
        return "the price " + prices.sums[line] + " of " + name(line) + " has the wrong sign";
      }
      gap += point.isNoise(line, strictness * distance) ? 0 : price * distance;
      if (gap > allowed || Double.isInfinite(gap)) {
        return "the objective " + objective + " may be off by " + gap + " at " + name(line);
      }
    }
    return null;
  }

  /** The factor that makes the objective one to minimise. */
  double sign() {
    return program.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  double lower(int line) {
    int row = line - program.columnCount();
    double bound = row < 0 ? program.columnLower(line) : program.rowLower(row);
    return isInteger(line) ? Math.ceil(bound) : bound;
  }

  double upper(int line) {
    int row = line - program.columnCount();
    double bound = row < 0 ? program.columnUpper(line) : program.rowUpper(row);
    return isInteger(line) ? Math.floor(bound) : bound;
  }

  String name(int line) {
    int row = line - program.columnCount();
    return row < 0
        ? "variable '" + program.columnName(line) + "'"
        : "constraint '" + program.rowName(row) + "'";
  }

  private boolean isInteger(int line) {
    return line < program.columnCount() && program.isInteger(line);
  }
}
