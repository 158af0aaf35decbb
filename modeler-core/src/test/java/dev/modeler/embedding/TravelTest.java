package dev.modeler.embedding;

import static dev.modeler.Expr.abs;
import static dev.modeler.embedding.Streams.sent;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Progress;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.embedding.Samples.Transport;
import dev.modeler.testing.Packing;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TravelTest {
  /** In a stream of one model, the length of its bytes follows this end of an array's class. */
  private static final String BEFORE_BYTES = "\u0002\u0000\u0000xp";

  private final Model model = Model.named("m");
  private final Var x = model.var("x").min(0).max(10);

  private static void assertIsEverything(Map<?, ?> read) {
    Map<String, Object> fresh = Samples.everything();
    for (String part : List.of("model", "cost", "constant", "options", "restart")) {
      assertThat(read.get(part)).hasToString(fresh.get(part).toString());
    }
    List<?> parts = (List<?>) read.get("parts");
    List<?> freshParts = (List<?>) fresh.get("parts");
    for (int part : new int[] {0, 1, 3, 4, 5, 6, 7}) {
      assertThat(parts.get(part)).hasToString(freshParts.get(part).toString());
    }
    assertThatThrownBy(() -> ((Constraint) parts.get(2)).setRhs(1))
        .hasMessageContaining("'gone' has been removed");

    Model model = (Model) read.get("model");
    assertThat(model.variableNamed("x")).isSameAs(parts.get(0));
    assertThat(model.constraintNamed("#2")).isSameAs(parts.get(1));
    Solution stored = (Solution) read.get("solution");
    double best = ((Solution) fresh.get("solution")).objective();
    for (Solution solution :
        List.of(
            stored,
            stored.solveWithIntegersFixed(),
            (Solution) read.get("fixed"),
            model.solve((SolveOptions) read.get("options")),
            model.solve((SolveOptions) read.get("restart")))) {
      Expr objective =
          model.variableNamed("whole").times(1.5).minus((Expr) read.get("cost")).plus(7);
      assertThat(solution.objective()).isCloseTo(best, within(1e-7));
      assertThat(solution.value(objective.minus(model.penalty()))).isCloseTo(best, within(1e-7));
    }
  }

  @Test
  void everythingComesBack() throws Exception {
    Map<String, Object> all = Samples.everything();
    Map<String, Object> read = sent(sent(all));
    assertIsEverything(read);
    assertThat(read.get("fixed")).hasToString(all.get("fixed").toString());
    assertThat(new String(Streams.write(all), ISO_8859_1))
        .doesNotContain("com.google")
        .containsOnlyOnce("dev.modeler");
  }

  @Test
  void storedVersionOneOpens() throws Exception {
    assertIsEverything((Map<?, ?>) Streams.stored("serial-form-1.base64"));
  }

  @Test
  void solutionComesBackAloneAndAnswersForTheDriversParts() throws Exception {
    Transport driver = Samples.transport(12, 20);
    driver.model().solve();
    Model broadcast = sent(driver.model()).copy();
    broadcast.counterpart(sent(driver.demand())).get(0).setRhs(33);
    Solution remote = broadcast.solve();
    Solution collected = sent(remote);

    driver.demand().get(0).setRhs(33);
    Solution local = driver.model().solve();
    assertThat(collected.iterations()).isEqualTo(local.iterations());
    assertThat(collected.values(driver.ship())).isEqualTo(local.values(driver.ship()));
    assertThat(collected.duals(driver.demand())).isEqualTo(local.duals(driver.demand()));
    assertThat(collected.valuesByName()).isEqualTo(local.valuesByName()).containsKey("ship[3,4]");
    assertThat(collected.dualsByName().get("demand[0]"))
        .isEqualTo(local.dual(driver.demand().get(0)));
    Evidence evidence = collected.evidence();
    assertThat(evidence.result().basis()).isPresent();
    assertThat(evidence.constraints()).hasToString(driver.model().constraints().toString());
    assertThat(driver.model().counterpart(evidence.variables().get(1)))
        .isSameAs(driver.ship().get(0, 1));
    assertThatThrownBy(() -> collected.values(Samples.transport(12, 20).ship()))
        .hasMessageContaining("another model");
  }

  @Test
  void solutionIsSentAsItWasSolved() throws Exception {
    Constraint high = model.constraint("high", x.plus(2)).ge(20);
    Solution infeasible = model.solve();
    model.remove(high);
    Solution read = sent(infeasible);
    assertThat(read.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(read.evidence().result().ray().orElseThrow())
        .isEqualTo(infeasible.evidence().result().ray().orElseThrow());
    assertThat(read.evidence().constraints().get(0).lowerBound()).isEqualTo(20);
  }

  @Test
  void variablesAddedOnEachSideAreNotMixedUp() throws Exception {
    Model remote = sent(model);
    remote.var("z").min(5).max(5);
    Var local = model.var("z");
    Solution read = sent(remote.solve());
    assertThat(read.valuesByName().get("z")).isEqualTo(5);
    assertThatThrownBy(() -> read.value(local)).hasMessageContaining("'z' was added");
  }

  @Test
  @Tag("long")
  void deepExpressionsNeedNoStack() throws Exception {
    Expr total = x;
    for (int term = 1; term < 1_000_000; term++) {
      total = total.plus(x);
    }
    Expr nested = x;
    for (int depth = 0; depth < 10_000; depth++) {
      nested = abs(nested.plus(1));
    }
    model.maximize(x);
    assertThat(model.solve().value(sent(total.plus(nested)))).isEqualTo(10_010_010);
  }

  @Test
  void functionOfCancelledVariablesKeepsItsValue() throws Exception {
    model.minimize(abs(x.minus(x).minus(3)).times(2).plus(1));
    assertThat(sent(model).solve().objective()).isEqualTo(7);
    assertThat(model.copy().solve().objective()).isEqualTo(7);
  }

  @Test
  void onlyAFamilyNeedsSerializableKeys() throws Exception {
    record Food(String name) {}
    VarMap<Food> buy = model.vars("buy", List.of(new Food("rice"))).min(2).max(2);
    assertThat(sent(sent(model).solve()).values(buy)).containsEntry(new Food("rice"), 2.0);
    assertThatThrownBy(() -> sent(buy))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContainingAll("'buy'", "'rice'", "Food");
  }

  @Test
  void codeInOptionsTravelsOrIsNamed() throws Exception {
    SolveOptions options = SolveOptions.defaults();
    Consumer<Progress> listener = progress -> {};
    assertThatThrownBy(() -> sent(options.withListener(listener)))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("withListener");
    SolveOptions cancelled = options.withCancellation((BooleanSupplier & Serializable) () -> true);
    model.constraint(x).le(4);
    model.maximize(x);
    assertThat(model.solve(sent(cancelled)).status()).isNotEqualTo(Status.OPTIMAL);

    x.integer();
    Solution lazy =
        sent(model.solve(options.withLazyConstraints((point, rows) -> rows.constraint(x).le(3))));
    assertThat(lazy.value(x)).isEqualTo(3);
    assertThat(lazy.evidence().hasLazyConstraints()).isTrue();
    assertThatThrownBy(lazy::solveWithIntegersFixed).hasMessageContaining("lazy rule");
  }

  @Test
  void aSeedTravelsAndOnlyThenTakesTheSecondVersion() throws Exception {
    SolveOptions seeded = SolveOptions.defaults().withSeed(-7);
    assertThat(sent(seeded)).hasToString("SolveOptions[seed -7]");
    assertThat(new String(Streams.write(seeded), ISO_8859_1)).contains("w\4\0\0\0\2");
    assertThat(new String(Streams.write(seeded.withSeed(0)), ISO_8859_1)).contains("w\4\0\0\0\1");
  }

  @Test
  void theStoppingRulesTravelInTheSecondVersion() throws Exception {
    SolveOptions usual = SolveOptions.defaults();
    Map<SolveOptions, String> texts =
        Map.of(
            usual.withAbsoluteGap(0.5), "SolveOptions[absolute gap 0.5]",
            usual.withObjectiveTarget(0), "SolveOptions[objective target 0]",
            usual.withStallLimit(Duration.ofMillis(1500)), "SolveOptions[stall limit 1.5 s]");
    for (SolveOptions options : texts.keySet()) {
      assertThat(sent(options)).hasToString(texts.get(options));
      assertThat(new String(Streams.write(options), ISO_8859_1)).contains("w\4\0\0\0\2");
    }
  }

  @Test
  void theLastPlanAndTheNewReasonsTravel() throws Exception {
    Packing packing = Packing.of(Packing.Kind.PLAIN, 0, 6);
    Solution last = packing.model().solve();
    Model arrived = sent(packing.model());
    arrived.counterpart(packing.items().get(0)).max(3);
    Solution next = arrived.solve(SolveOptions.defaults().withObjectiveTarget(0));
    assertThat(next.valuesByName()).isEqualTo(last.valuesByName());
    assertThat(next.iterations()).isZero();
    assertThat(sent(next).stopReason()).isEqualTo(StopReason.TARGET_REACHED);
    assertThat(new String(Streams.write(next), ISO_8859_1)).contains("w\4\0\0\0\2");
  }

  @Test
  void productsTravelAndOnlyThenTakeTheThirdVersion() throws Exception {
    Model fit = Model.named("fit");
    VarMap<String> w = fit.vars("w", List.of("a", "b")).min(0).max(4);
    Var open = fit.var("open").binary();
    fit.constraint(open.times(w.get("a"))).ge(1);
    Expr error =
        Expr.square(Expr.sum(w).minus(5)).plus(w.quadraticForm((i, j) -> i.equals(j) ? 2 : 1));
    fit.minimize(error);
    assertThat(sent(fit)).hasToString(fit.toString());
    Solution solved = fit.solve();
    Solution arrived = sent(solved);
    assertThat(arrived.objective()).isEqualTo(solved.objective());
    assertThat(arrived.value(sent(error))).isEqualTo(solved.value(error));
    assertThat(arrived.solveWithIntegersFixed().objective()).isCloseTo(15, within(1e-9));
    assertThat(sent(fit).solve().valuesByName()).isEqualTo(solved.valuesByName());
    for (Object part : List.of(fit, solved, error)) {
      assertThat(new String(Streams.write(part), ISO_8859_1)).contains("w\4\0\0\0\3");
    }
    model.minimize(Expr.square(x));
    model.minimize(x);
    assertThat(new String(Streams.write(model), ISO_8859_1)).doesNotContain("w\4\0\0\0\3");
  }

  @Test
  void unfinishedModelDoesNotTravel() {
    model.constraint("open", x);
    assertThatThrownBy(() -> sent(model))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("'open' was never finished");
  }

  @Test
  void laterVersionAndDamageAreNamed() throws Exception {
    byte[] bytes = Streams.write(model);
    String text = new String(bytes, ISO_8859_1);
    byte[] later = bytes.clone();
    later[text.indexOf("w\u0004\u0000\u0000\u0000\u0001") + 5] = 99;
    assertThatThrownBy(() -> Streams.read(later)).hasMessageContaining("version 99");
    bytes[text.indexOf("MODEL") + 30] ^= 1;
    assertThatThrownBy(() -> Streams.read(bytes))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("checksum");
  }

  @Test
  @Tag("long")
  void wrongBytesWithARightChecksumAreRefusedOrGiveAModelThatPrints() throws Exception {
    byte[] whole = Streams.write(Samples.everything().get("model"));
    int start = new String(whole, ISO_8859_1).indexOf(BEFORE_BYTES) + BEFORE_BYTES.length() + 4;
    int length = ByteBuffer.wrap(whole).getInt(start - 4);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes = whole.clone();
      bytes[start + random.nextInt(length)] = (byte) random.nextInt(256);
      CRC32 checksum = new CRC32();
      checksum.update(bytes, start, length);
      ByteBuffer.wrap(bytes).putInt(start + length + 2, (int) checksum.getValue());
      try {
        assertThat(((Model) Streams.read(bytes)).copy().toString()).startsWith("model ");
      } catch (InvalidObjectException refusal) {
        assertThat(refusal).hasMessageContaining("damaged").hasMessageNotContaining("checksum");
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 1400);
  }
}
