package dev.modeler.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.analysis.Proof.Verdict;
import dev.modeler.analysis.Residual.Kind;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ProofTest {
  private static final int SEEDS = Integer.getInteger("seeds", 400);

  private final Model model = Model.named("farm");
  private final Var x = model.var("potatoes").min(0);
  private final Var y = model.var("grain").min(0);

  /** A solution that no engine has checked. */
  static Solution forged(Model model, Result result) {
    ModelAccess access = ModelAccess.Opener.get().open(model, SolveOptions.defaults());
    return access.solutionOf(access.request().program(), result, StopReason.COMPLETED);
  }

  private void farm(double unit) {
    model.constraint("money", x.times(10).plus(y.times(20))).le(1100 * unit);
    model.constraint("labour", x.plus(y.times(4))).le(160 * unit);
    model.maximize(x.times(40 * unit).plus(y.times(120 * unit)));
  }

  private Proof optimum(double potatoes, double grain, double... duals) {
    Result claim = Result.of(Outcome.OPTIMAL).withValues(new double[] {potatoes, grain});
    return Proof.of(forged(model, claim.withDuals(duals)));
  }

  private Proof ray(Outcome outcome, double... ray) {
    Result claim = Result.of(outcome).withRay(ray);
    return Proof.of(
        forged(model, outcome == Outcome.UNBOUNDED ? claim.withValues(new double[2]) : claim));
  }

  private static void assertFails(Proof proof, Kind kind, String name) {
    assertThat(proof.verdict()).isEqualTo(Verdict.FAILS);
    assertThat(proof.residuals().get(0))
        .returns(kind, Residual::kind)
        .returns(name, Residual::name);
  }

  @Test
  void anOptimumHoldsAndEachCorruptionIsNamed() {
    farm(1);
    assertThat(Proof.of(model.solve()).holds()).isTrue();
    assertThat(optimum(60, 25, 2, 20))
        .hasToString(
            "OPTIMAL is verified: the plan is feasible, and its duals show that none is better.\n"
                + "There is no residual. The tolerance was 1e-7.");
    assertThat(optimum(60, 25 + 1e-12, 2, 20).residuals()).isNotEmpty();
    assertThat(optimum(60, 25 + 1e-12, 2, 20).holds()).isTrue();
    assertThat(optimum(58, 26, 2, 20).toString())
        .startsWith("OPTIMAL is not verified: constraint 'labour' is 2 too high.");
    assertFails(optimum(-1, 25, 2, 20), Kind.BOUND, "potatoes");
    assertFails(optimum(59.999, 25, 2, 20), Kind.GAP, "money");
    assertFails(optimum(60, 25, 4, 0), Kind.PRICE, "grain");
    assertFails(optimum(0, 40, 0, 30), Kind.PRICE, "potatoes");
    assertFails(optimum(60, 25, 100, -100), Kind.PRICE, "labour");
  }

  @Test
  void tinyUnitsExcuseNothing() {
    farm(1e-12);
    assertThat(optimum(60e-12, 25e-12, 2e-12, 20e-12).holds()).isTrue();
    assertFails(optimum(58e-12, 26e-12, 2e-12, 20e-12), Kind.CONSTRAINT, "labour");
    assertFails(optimum(0, 0, 0, 0), Kind.PRICE, "grain");
  }

  @Test
  void sumsAreExact() {
    Var z = model.var("z");
    model.constraint("sum", x.plus(y).minus(z)).le(0);
    Result claim = Result.of(Outcome.STOPPED).withValues(new double[] {1e17, 1, 1e17});
    Proof proof = Proof.of(forged(model, claim), 0);
    assertFails(proof, Kind.CONSTRAINT, "sum");
    assertThat(proof.residuals().get(0).amount()).isEqualTo(1);
    assertThatIllegalArgumentException().isThrownBy(() -> Proof.of(model.solve(), Double.NaN));
  }

  @Test
  void aFarkasRayMustDemandTooMuch() {
    model.constraint("need", x.plus(y)).ge(2);
    model.constraint("room", x.plus(y)).le(1);
    assertThat(Proof.of(model.solve()).holds()).isTrue();
    assertThat(ray(Outcome.INFEASIBLE, 1e-30, -1e-30).holds()).isTrue();
    assertFails(ray(Outcome.INFEASIBLE, 1, -2), Kind.RAY, "");
    assertFails(ray(Outcome.INFEASIBLE, 0, 0), Kind.RAY, "");
    assertThat(ray(Outcome.INFEASIBLE, 1, -0.999).verdict()).isEqualTo(Verdict.FAILS);
    assertThat(ray(Outcome.INFEASIBLE, -1, 1).verdict()).isEqualTo(Verdict.FAILS);
  }

  @Test
  void leaksWithinTheToleranceCannotMakeAFeasibleModelInfeasible() {
    model.constraint("need", x).ge(1);
    model.constraint("room", x).le(1);
    assertFails(ray(Outcome.INFEASIBLE, 1, -1 + 1e-10), Kind.RAY, "");
  }

  @Test
  void aDirectionMustGainAndMeetNoBound() {
    model.constraint("lead", x.minus(y)).le(1);
    model.maximize(x);
    assertThat(Proof.of(model.solve()).holds()).isTrue();
    assertFails(ray(Outcome.UNBOUNDED, 0, 1), Kind.RAY, "");
    assertFails(ray(Outcome.UNBOUNDED, 1, 0.99999), Kind.RAY, "lead");
    model.constraint("start", x).ge(1);
    assertFails(ray(Outcome.UNBOUNDED, 1, 1), Kind.CONSTRAINT, "start");
  }

  @Test
  void saysWhatItCannotVerify() {
    farm(1);
    assertThat(Proof.of(forged(model, Result.of(Outcome.INFEASIBLE))))
        .returns(Verdict.INCOMPLETE, Proof::verdict)
        .asString()
        .contains("no certificate");
    SolveOptions lazy = SolveOptions.defaults().withLazyConstraints((plan, rows) -> {});
    assertThat(Proof.of(model.solve(lazy)).summary()).contains("in part", "lazy");
    SolveOptions cancelled = SolveOptions.defaults().withCancellation(() -> true);
    assertThat(Proof.of(model.solve(cancelled)).verdict()).isEqualTo(Verdict.INCOMPLETE);
    x.integer();
    assertThat(Proof.of(model.solve()))
        .returns(false, Proof::holds)
        .asString()
        .contains("in part", "integer");
    Result fractional = Result.of(Outcome.OPTIMAL).withValues(new double[] {0.5, 0});
    assertFails(Proof.of(forged(model, fractional)), Kind.INTEGRALITY, "potatoes");
    model.constraint("even", Expr.abs(x.minus(y))).le(5);
    assertThat(Proof.of(model.solve()).summary()).contains("in part", "functions");
  }

  @Test
  void emptyBoundsProveInfeasibilityUnlessZeroIsAllowed() {
    x.min(0.2).max(0.8).integer();
    assertThat(Proof.of(model.solve()).summary()).contains("is verified", "'potatoes'");
    x.orZero();
    assertThat(Proof.of(forged(model, Result.of(Outcome.INFEASIBLE))).holds()).isFalse();
  }

  @Test
  void randomAnswersHoldInAnyUnits() {
    for (int seed = 0; seed < SEEDS; seed++) {
      LinearProgram program = Programs.rescaled(RandomPrograms.small(seed), seed, seed % 4, 1, 1);
      Proof proof = Proof.of(Programs.toModel(program).solve());
      assertTrue(proof.holds(), "seed " + seed + ": " + proof);
    }
  }

  @Test
  void noRandomCertificateProvesAFalseClaim() {
    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Model random = Programs.toModel(RandomPrograms.small(seed));
      Solution truth = random.solve();
      Random source = RandomPrograms.generator(seed);
      double[] rows = source.ints(random.constraints().size(), -1, 2).asDoubleStream().toArray();
      double[] steps = source.ints(random.variables().size(), -1, 2).asDoubleStream().toArray();
      Result result = truth.evidence().result();
      double[] point = result.values().orElse(steps);
      double[] moved = point.clone();
      Arrays.setAll(moved, column -> point[column] + 1e-3 * steps[column]);
      for (Result claim :
          new Result[] {
            Result.of(Outcome.INFEASIBLE).withRay(rows),
            Result.of(Outcome.UNBOUNDED).withValues(point).withRay(steps),
            Result.of(Outcome.OPTIMAL).withValues(moved).withDuals(result.duals().orElse(rows))
          }) {
        Solution forgery = forged(random, claim);
        if (forgery.status() != truth.status()
            || (truth.status() == Status.OPTIMAL
                && Math.abs(forgery.objective() - truth.objective()) > 1e-4)) {
          assertThat(Proof.of(forgery).verdict()).as("seed %d", seed).isEqualTo(Verdict.FAILS);
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(2 * SEEDS);
  }
}
