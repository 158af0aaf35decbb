package dev.modeler.core.verify.exact;

import static dev.modeler.spi.Outcome.INFEASIBLE;
import static dev.modeler.spi.Outcome.OPTIMAL;
import static dev.modeler.spi.Outcome.STOPPED;
import static dev.modeler.spi.Outcome.UNBOUNDED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.spi.Outcome;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactCertificateTest {
  private final Model model = Model.named("test");
  private final Var x = model.var("x").min(0);

  private boolean proves(
      Outcome outcome, List<BigFraction> values, List<BigFraction> duals, List<BigFraction> ray) {
    ExactAnswer answer = new ExactAnswer(model.compile(), outcome, values, duals, ray);
    return CertificateChecker.proves(TypedNumbers.of(answer.program()), answer.certificate());
  }

  private static List<BigFraction> of(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Fractions::typed).toList();
  }

  @Test
  void anOptimumNeedsAFeasiblePointAndItsPrices() {
    model.constraint(x.times(2)).le(1);
    model.maximize(x);
    assertThat(proves(OPTIMAL, of(0.5), of(0.5), null)).isTrue();
    assertThat(proves(OPTIMAL, of(0.49999999999999), of(0.5), null)).isFalse();
    assertThat(proves(OPTIMAL, of(0.5), of(0.6), null)).isFalse();
    assertThat(proves(OPTIMAL, of(0), of(0), null)).isFalse();
    assertThat(proves(STOPPED, of(0.50000000000001), null, null)).isFalse();
    assertThat(proves(STOPPED, of(-1), null, null)).isFalse();
  }

  @Test
  void aDirectionMustGainAndMeetNoBound() {
    Var y = model.var("y");
    model.constraint(x.minus(y)).le(1);
    model.maximize(x.plus(5));
    assertThat(proves(UNBOUNDED, of(0, 0), null, of(1, 1))).isTrue();
    assertThat(proves(UNBOUNDED, of(0, 0), null, of(1, 0))).isFalse();
    assertThat(proves(UNBOUNDED, of(0, 0), null, of(0, 1))).isFalse();
  }

  @Test
  void aFarkasRayMustDemandTooMuch() {
    model.constraint(x).ge(2);
    model.constraint(x).le(1);
    assertThat(proves(INFEASIBLE, null, null, of(1, -1))).isTrue();
    assertThat(proves(INFEASIBLE, null, null, of(1, -2))).isFalse();
    assertThat(proves(INFEASIBLE, null, null, of(1, 0))).isFalse();
    assertThat(proves(INFEASIBLE, null, null, null)).isFalse();
  }
}
