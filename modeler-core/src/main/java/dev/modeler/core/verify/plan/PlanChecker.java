package dev.modeler.core.verify.plan;

import static java.util.Objects.requireNonNull;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.verify.exact.CertificateChecker;
import dev.modeler.core.verify.exact.ExactSums;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.core.verify.exact.Violation;
import dev.modeler.core.verify.exact.Violation.ViolationType;
import dev.modeler.internal.Declared;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Tests values for a model's variables against all that the model states. */
public final class PlanChecker {
  static final Rational HALF = Rational.of(BigInteger.ONE, BigInteger.TWO);

  private final RationalProgram exact;
  private final LinearProgram program;
  private final double tolerance;
  private final CertificateChecker checker;
  private final Rational[] values;

  /** For each function, the size of the terms behind its value. */
  private final double[] sizes;

  private PlanChecker(
      RationalProgram exact, List<Rational> plan, double tolerance, Consumer<Violation> findings) {
    this.exact = exact;
    this.tolerance = tolerance;
    program = exact.program();
    checker = new CertificateChecker(exact, tolerance, findings);
    values = plan.toArray(new Rational[program.columnCount()]);
    sizes = new double[values.length];
  }

  /**
   * Reports each condition that a plan does not meet exactly, and returns its objective. The plan
   * has a value for each variable; those of functions are computed.
   */
  public static Rational check(
      RationalProgram exact, List<Rational> plan, double tolerance, Consumer<Violation> findings) {
    PlanChecker checker = new PlanChecker(exact, plan, tolerance, findings);
    checker.checkWholeNumbers(plan.size());
    Rational linear = exact.objective(checker.checkRest());
    Declared.Quadratic terms = Declared.Quadratic.of(exact.program());
    return terms == null
        ? linear
        : linear.plus(new Gradient(terms, checker.values, checker.sizes).value);
  }

  /**
   * Reports each condition of an optimum that a plan and its duals do not meet exactly. The program
   * is continuous, and declares nothing but a convex quadratic objective. That lies above its
   * tangent, so a plan is the best if it is the best for the tangent at that plan.
   */
  public static void checkOptimum(
      RationalProgram exact,
      List<Rational> plan,
      RationalVector duals,
      double tolerance,
      Consumer<Violation> findings) {
    PlanChecker checker = new PlanChecker(exact, plan, tolerance, findings);
    RationalVector point = checker.checkRest();
    Declared.Quadratic terms = requireNonNull(Declared.Quadratic.of(exact.program()));
    Gradient gradient = new Gradient(terms, checker.values, checker.sizes);
    gradient.passOnToVariables(exact.program());
    double cost =
        exact.objective(point).plus(gradient.value).doubleValue() - exact.program().offset();
    checker.checker.checkPrices(
        exact.levels(point), exact.prices(duals, true).plus(gradient.slopes, gradient.sizes), cost);
  }

  /** Returns, for each row that a plan breaks, what must be added to its activity to mend it. */
  public static Map<Integer, Rational> needsOfRows(RationalProgram exact, List<Rational> plan) {
    List<Violation> findings = new ArrayList<>();
    ExactSums levels = exact.levels(new PlanChecker(exact, plan, 0, findings::add).checkRest());
    Map<Integer, Rational> needs = new HashMap<>();
    for (Violation finding : findings) {
      int row = finding.line() - exact.program().columnCount();
      Rational bound = exact.bound(finding.line(), finding.kind() == ViolationType.BELOW ? -1 : 1);
      if (row >= 0 && bound != null) {
        needs.put(row, bound.minus(levels.get(finding.line())));
      }
    }
    return needs;
  }

  /**
   * Returns a line that no value fits, or −1. Crossed bounds do not count where a declaration
   * offers a way round them.
   */
  public static int firstEmptyLine(RationalProgram exact) {
    LinearProgram program = exact.program();
    BitSet avoidable = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Indicator indicator) {
        avoidable.set(program.columnCount() + indicator.row());
      } else if (declaration instanceof Declared.SemiContinuous variable) {
        avoidable.set(variable.column());
      }
    }
    for (int line = 0; line < exact.lineCount(); line++) {
      Rational lower = exact.bound(line, -1);
      Rational upper = exact.bound(line, 1);
      if (lower != null && upper != null && !avoidable.get(line)) {
        boolean whole = line < program.columnCount() && program.isInteger(line);
        if (lower.exceeds(whole ? upper.floor() : upper)) {
          return line;
        }
      }
    }
    return -1;
  }

  static Rational nearestWhole(Rational number) {
    return number.plus(HALF).floor();
  }

  /** A value that passes as whole is rounded, so that a large coefficient cannot use the rest. */
  private void checkWholeNumbers(int variables) {
    for (int column = 0; column < variables; column++) {
      if (program.isInteger(column)) {
        Rational whole = nearestWhole(values[column]);
        Rational rest = values[column].minus(whole).abs();
        checker.report(ViolationType.FRACTIONAL, column, values[column], rest, 1);
        values[column] = rest.exceeds(Rational.binary(tolerance)) ? values[column] : whole;
      }
    }
  }

  /** Returns the point, with its functions computed. */
  private RationalVector checkRest() {
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function) {
        Functions.compute(exact, function, values, sizes);
      }
    }
    RationalVector point = RationalVector.of(Arrays.asList(values));
    ExactSums levels = exact.levels(point, sizes);
    double floor = checker.floorOf(levels);
    BitSet exempt = new BitSet();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Indicator indicator) {
        boolean isTrue = values[indicator.column()].exceeds(HALF);
        exempt.set(values.length + indicator.row(), isTrue != (indicator.value() == 1));
      } else if (declaration instanceof Declared.SemiContinuous variable) {
        exempt.set(variable.column(), checkNearZero(variable.column(), floor));
      } else if (declaration instanceof Declared.OrderedSet set) {
        checkOrderedSet(set, floor);
      }
    }
    for (int line = 0; line < exact.lineCount(); line++) {
      if (!exempt.get(line)) {
        checker.checkBounds(levels, line, floor);
      }
    }
    return point;
  }

  /**
   * Checks a semi-continuous column that is not beyond the far end of its range, by the shorter way
   * to zero or into the range. Returns false if that is left to the test of its bounds.
   */
  private boolean checkNearZero(int column, double floor) {
    Rational value = values[column];
    Rational distance = value.abs();
    if (value.signum() != 0 && !exact.isCrossed(column)) {
      Rational near = exact.bound(column, -value.signum());
      Rational far = exact.bound(column, value.signum());
      if (far == null || far.signum() == value.signum()) {
        if (near == null || near.minus(value).signum() != value.signum()) {
          return false;
        }
        distance = distance.min(near.minus(value).abs());
      }
    }
    checker.report(ViolationType.SEMI_CONTINUOUS, column, value, distance, floor);
    return true;
  }

  /** The amount is the total magnitude of the members outside the best choice of neighbours. */
  private void checkOrderedSet(Declared.OrderedSet set, double floor) {
    Rational total = Rational.ZERO;
    Rational best = Rational.ZERO;
    Rational previous = Rational.ZERO;
    for (int column : set.columns().toArray()) {
      Rational magnitude = values[column].abs();
      total = total.plus(magnitude);
      best = best.max(set.width() == 1 ? magnitude : magnitude.plus(previous));
      previous = magnitude;
    }
    checker.report(
        ViolationType.ORDERED_SET, values.length + set.row(), total, total.minus(best), floor);
  }
}
