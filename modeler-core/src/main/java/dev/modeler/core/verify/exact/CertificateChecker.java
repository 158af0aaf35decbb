package dev.modeler.core.verify.exact;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.verify.exact.Violation.ViolationType;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Tests the evidence for a claim about the rows and bounds of a program, and reports each condition
 * that is not met exactly. All sums are exact; doubles serve only to say what is allowed.
 *
 * <p>It rests on one identity: for any y and d = c − Aᵀy, c·x = d·x + y·Ax. In a minimisation each
 * term is least at its line's lower bound if its price is positive, and at the upper bound if it is
 * negative. So the distances from those bounds, times the prices, add up to the most by which any
 * feasible point can beat x. Without c, a sum that the bounds force above zero is a contradiction.
 */
public final class CertificateChecker {
  /** What a ray shows must survive its leaks at this many times the sizes that it speaks of. */
  private static final double REACH = 1e3;

  private final RationalProgram exact;
  private final double tolerance;
  private final Consumer<Violation> findings;

  /** Creates a checker, which at the tolerance zero allows no error at all. */
  public CertificateChecker(RationalProgram exact, double tolerance, Consumer<Violation> findings) {
    this.exact = exact;
    this.tolerance = tolerance;
    this.findings = findings;
  }

  /** Returns whether a certificate is complete and proves its claim with no tolerance. */
  public static boolean proves(RationalProgram exact, Certificate certificate) {
    List<Violation> findings = new ArrayList<>();
    return new CertificateChecker(exact, 0, findings::add).check(certificate) && findings.isEmpty();
  }

  /**
   * Tests all the evidence that there is. A solve that stopped claims only that its point, if it
   * has one, is feasible.
   *
   * @return whether no evidence is missing
   */
  public boolean check(Certificate certificate) {
    RationalVector values = certificate.values();
    RationalVector duals = certificate.duals();
    RationalVector ray = certificate.ray();
    Outcome outcome = certificate.outcome();
    if (outcome == Outcome.INFEASIBLE) {
      if (ray == null) {
        return exact.firstCrossed() >= 0;
      }
      checkFarkasRay(ray.normalized());
      return true;
    }
    if (values == null) {
      return outcome == Outcome.STOPPED || outcome == Outcome.FAILED;
    }
    ExactSums levels = exact.levels(values);
    double floor = floorOf(levels);
    for (int line = 0; line < exact.lineCount(); line++) {
      checkBounds(levels, line, floor);
    }
    if (outcome == Outcome.OPTIMAL && duals != null) {
      checkPrices(levels, exact.prices(duals, true), exact.cost(values).doubleValue());
      return true;
    }
    if (outcome == Outcome.UNBOUNDED && ray != null) {
      checkDirection(ray.normalized());
      return true;
    }
    return outcome == Outcome.STOPPED || outcome == Outcome.FAILED;
  }

  /** Returns the size below which levels count as small: 1, unless all and all bounds are less. */
  public double floorOf(ExactSums levels) {
    double floor = levels.floor();
    for (int line = 0; line < exact.lineCount() && floor < 1; line++) {
      for (int side = -1; side <= 1; side += 2) {
        double bound = Math.abs(exact.roundedBound(line, side));
        floor = Double.isFinite(bound) ? Math.max(floor, Math.min(1, bound)) : floor;
      }
    }
    return floor;
  }

  /** Tests that a level is within its bounds. */
  public void checkBounds(ExactSums levels, int line, double floor) {
    exact.poll();
    Rational level = levels.get(line);
    for (int side = -1; side <= 1; side += 2) {
      Rational bound = exact.bound(line, side);
      Rational excess = bound == null ? Rational.ZERO : level.minus(bound);
      if (excess.signum() == side) {
        report(
            side < 0 ? ViolationType.BELOW : ViolationType.ABOVE,
            line,
            level,
            excess,
            levels.scale(line, floor));
      }
    }
  }

  /** Reports an error unless it is zero. The tolerance times the scale is allowed. */
  public void report(ViolationType kind, int line, Rational value, Rational error, double scale) {
    if (error.signum() != 0) {
      double amount = Math.max(Double.MIN_VALUE, Math.abs(error.doubleValue()));
      findings.accept(new Violation(kind, line, value.doubleValue(), amount, allowed(scale)));
    }
  }

  /** Tests that the prices show some levels to be the best, whose objective is about the cost. */
  public void checkPrices(ExactSums levels, ExactSums prices, double cost) {
    double floor = prices.floor();
    double scale = Math.abs(cost) + floor * floorOf(levels);
    Rational gap = Rational.ZERO;
    double widest = -1;
    int widestLine = -1;
    for (int line = 0; line < exact.lineCount(); line++) {
      exact.poll();
      Rational price = prices.get(line);
      if (price.signum() == 0) {
        continue;
      }
      scale += Math.abs(price.doubleValue()) * levels.size(line) / ExactSums.LARGE_TERMS;
      Rational bound = exact.bound(line, -exact.sense() * price.signum());
      Rational distance = bound == null ? Rational.ONE : levels.get(line).minus(bound);
      if (distance.signum() == 0) {
        continue;
      }
      if (bound == null || isWithin(price, prices.scale(line, floor))) {
        report(ViolationType.PRICE, line, price, price, prices.scale(line, floor));
        continue;
      }
      Rational share = price.times(distance).abs();
      gap = gap.plus(share);
      if (share.doubleValue() > widest) {
        widest = share.doubleValue();
        widestLine = line;
      }
    }
    report(ViolationType.GAP, widestLine, gap, gap, Math.min(scale, Double.MAX_VALUE));
  }

  /** The weighted lines add up to zero at every point, so their bounds must demand more. */
  private void checkFarkasRay(RationalVector ray) {
    ExactSums weights = exact.prices(ray, false);
    WeightedMean bounds = new WeightedMean();
    for (int line = 0; line < exact.lineCount(); line++) {
      Rational weight = weights.get(line);
      double bound = exact.roundedBound(line, -weight.signum());
      if (weight.signum() * bound > 0) {
        bounds.add(bound, weight.doubleValue());
      }
    }
    double reach = bounds.reach();
    Rational demand = Rational.ZERO;
    Rational leaks = Rational.ZERO;
    for (int line = 0; line < exact.lineCount(); line++) {
      exact.poll();
      Rational weight = weights.get(line);
      if (weight.signum() == 0) {
        continue;
      }
      Rational bound = exact.bound(line, -weight.signum());
      // A bound such as 1e30 would turn rounding noise into a number that matters.
      boolean remote = weight.signum() * exact.roundedBound(line, -weight.signum()) < -reach;
      if (bound == null || (remote && isWithin(weight, weights.scale(line, 1)))) {
        report(ViolationType.LEAK, line, weight, weight, weights.scale(line, 1));
        leaks = leaks.plus(weight.abs());
      } else {
        demand = demand.plus(weight.times(bound));
      }
    }
    checkMargin(demand, leaks, reach);
  }

  private void checkDirection(RationalVector ray) {
    ExactSums rates = exact.levels(ray);
    WeightedMean costs = new WeightedMean();
    Rational leaks = Rational.ZERO;
    for (int line = 0; line < exact.lineCount(); line++) {
      exact.poll();
      Rational rate = rates.get(line);
      if (line < ray.size() && exact.program().cost(line) != 0) {
        costs.add(exact.program().cost(line), rate.doubleValue());
      }
      if (rate.signum() != 0 && exact.bound(line, rate.signum()) != null) {
        report(ViolationType.LEAK, line, rate, rate, rates.scale(line, 1));
        leaks = leaks.plus(rate.abs());
      }
    }
    Rational change = exact.cost(ray);
    checkMargin(exact.sense() > 0 ? change.negate() : change, leaks, costs.reach());
  }

  /** No tolerance applies: a ray of noise alone must prove nothing. */
  private void checkMargin(Rational shown, Rational leaks, double reach) {
    Rational margin = shown.minus(leaks.times(Rational.binary(reach)));
    if (margin.signum() <= 0) {
      double amount = Math.max(Double.MIN_VALUE, -margin.doubleValue());
      findings.accept(new Violation(ViolationType.WEAK_RAY, -1, shown.doubleValue(), amount, 0));
    }
  }

  private boolean isWithin(Rational error, double scale) {
    return tolerance > 0 && Math.abs(error.doubleValue()) <= allowed(scale);
  }

  private double allowed(double scale) {
    return tolerance * scale;
  }

  /** The typical magnitude of the bounds or costs that a ray draws on. */
  private static final class WeightedMean {
    private double total;
    private double weights;

    void add(double number, double weight) {
      total += Math.abs(number * weight);
      weights += Math.abs(weight);
    }

    double reach() {
      return weights == 0 ? 0 : Math.min(REACH * total / weights, Double.MAX_VALUE);
    }
  }
}
