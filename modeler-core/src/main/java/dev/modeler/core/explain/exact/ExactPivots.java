package dev.modeler.core.explain.exact;

import dev.modeler.core.rational.Rational;
import dev.modeler.core.rational.RationalVector;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Monitor;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps of the primal simplex in exact numbers: the last resort, since each needs a factorisation
 * and three solves. While the basis is not feasible, they lower the sum of the violations and add
 * no new one. After a step of length zero, Bland's rule (1977) prevents a cycle.
 */
final class ExactPivots {
  private final Monitor monitor;
  private boolean stalled;

  ExactPivots(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Returns the next basis after one that is not optimal, or null if there is no optimum. */
  @Nullable List<BasisStatus> step(ExactBasis basis) {
    RationalVector prices =
        basis.isFeasible()
            ? basis.prices()
            : basis.pricesFor(
                Arrays.stream(basis.violations)
                    .mapToObj(BigInteger::valueOf)
                    .toArray(BigInteger[]::new));
    int entering = entering(basis, prices);
    if (entering < 0) {
      return null;
    }
    RationalVector rates = basis.edge(entering, -prices.numerators().get(entering).signum());
    int leaving = -1;
    int leavingSide = 0;
    BigInteger leastWay = BigInteger.ONE;
    BigInteger itsRate = BigInteger.ZERO;
    for (int line = 0; line < rates.size(); line++) {
      Stopped.poll(monitor);
      BigInteger rate = rates.numerators().get(line);
      int violation = basis.violations[line];
      if (rate.signum() == 0 || rate.signum() == violation) {
        continue;
      }
      int side = violation != 0 ? violation : rate.signum();
      BigInteger way = basis.wayTo(line, side);
      if (way != null && way.abs().multiply(itsRate).compareTo(leastWay.multiply(rate.abs())) < 0) {
        leaving = line;
        leavingSide = side;
        leastWay = way.abs();
        itsRate = rate.abs();
      }
    }
    if (leaving < 0) {
      return null;
    }
    stalled = leastWay.signum() == 0;
    List<BasisStatus> next = new ArrayList<>(basis.statuses);
    next.set(entering, BasisStatus.BASIC);
    next.set(leaving, leavingSide < 0 ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER);
    return next;
  }

  private int entering(ExactBasis basis, RationalVector prices) {
    int best = -1;
    Rational largest = Rational.ZERO;
    for (int line = 0; line < prices.size() && !(stalled && best >= 0); line++) {
      if (basis.gains(line, prices)) {
        Rational gain = basis.program.price(line, prices).abs();
        if (gain.exceeds(largest)) {
          best = line;
          largest = gain;
        }
      }
    }
    return best;
  }
}
