package dev.modeler.core.explain.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.core.engine.CheckedEngine;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.core.verify.exact.CertificateChecker;
import dev.modeler.core.verify.exact.RationalProgram;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.RandomPrograms;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExactSolverTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  private static Outcome assertAgrees(
      ExactSolver solver, LinearProgram program, Result hint, int seed) {
    Certificate certificate = solver.solve(hint);
    ExactOracle.Verdict expected = ExactOracle.solve(program);
    RationalProgram rationalProgram = TypedNumbers.of(program);
    assertEquals(expected.outcome(), certificate.outcome(), "seed " + seed);
    assertTrue(CertificateChecker.proves(rationalProgram, certificate), "seed " + seed);
    if (expected.outcome() == Outcome.OPTIMAL) {
      double objective = rationalProgram.objective(certificate.values()).doubleValue();
      assertEquals(expected.objective() + 0.0, objective, "seed " + seed);
    }
    return certificate.outcome();
  }

  /**
   * Breaks the ties of a degenerate program in the thirteenth digit. The numbers are whole, so the
   * oracle's binary reading and the decimal one agree.
   */
  private static LinearProgram nearlyDegenerate(int seed) {
    return blurred(seed, 1);
  }

  private static LinearProgram blurred(int seed, int amount) {
    LinearProgram program = RandomPrograms.solvable(seed, 2 + seed % 5, 2 + seed % 6);
    Random random = RandomPrograms.generator(seed);
    DoubleUnaryOperator blur = number -> number * 2e12 + amount * random.nextInt(-1, 2);
    LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0).objective(program.sense(), 0);
    for (int row = 0; row < program.rowCount(); row++) {
      double shift = blur.applyAsDouble(0);
      builder.addRow(program.rowLower(row) * 2e12 + shift, program.rowUpper(row) * 2e12 + shift);
    }
    for (int column = 0; column < program.columnCount(); column++) {
      builder.addColumn(
          blur.applyAsDouble(program.cost(column)),
          program.columnLower(column),
          program.columnUpper(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        builder.addEntry(
            program.entryRow(entry), column, blur.applyAsDouble(program.entryValue(entry)));
      }
    }
    if (seed % 3 == 0) {
      // Two columns that cancel but for their costs make a ray that is flat, or all but flat.
      for (int sign = -1; sign <= 1; sign += 2) {
        int column = builder.addColumn(blur.applyAsDouble(sign), 0, Double.POSITIVE_INFINITY);
        builder.addEntry(0, column, sign * 2e12);
      }
    }
    return builder.build();
  }

  @Test
  void repairsBasesAndVerdictsThatAreExactlyWrong() {
    Multiset<String> seen = HashMultiset.create();
    for (int seed = 0; seed < SEEDS; seed++) {
      LinearProgram program = nearlyDegenerate(seed);
      Result hint = new CheckedEngine().solve(Request.of(blurred(seed, 0)), null, true);
      ExactSolver solver = new ExactSolver(Request.of(program));
      Outcome outcome = assertAgrees(solver, program, hint, seed);
      if (hint.outcome() == Outcome.OPTIMAL && solver.pivots() > 0) {
        seen.add(outcome.name());
      }
    }
    assertThat(Stream.of("OPTIMAL", "INFEASIBLE", "UNBOUNDED").map(seen::count))
        .as(seen.toString())
        .allMatch(count -> count >= 5);
  }

  @Test
  @Tag("long")
  void anyHintLeadsToTheAnswerWithOrWithoutRefinement() {
    Multiset<Outcome> seen = HashMultiset.create();
    for (int seed = 0; seed < SEEDS; seed++) {
      LinearProgram program = seed % 3 == 0 ? nearlyDegenerate(seed) : RandomPrograms.small(seed);
      Random random = RandomPrograms.generator(seed);
      Result hint =
          Result.of(any(random, Outcome.values()))
              .withBasis(
                  Basis.of(
                      statuses(random, program.columnCount()),
                      statuses(random, program.rowCount())));
      seen.add(assertAgrees(new ExactSolver(Request.of(program)), program, hint, seed));
      assertAgrees(new ExactSolver(Request.of(program), 0), program, hint, seed);
    }
    assertThat(seen.entrySet()).hasSize(3).allMatch(entry -> entry.getCount() > 20);
  }

  private static BasisStatus[] statuses(Random random, int count) {
    return Stream.generate(() -> any(random, BasisStatus.values()))
        .limit(count)
        .toArray(BasisStatus[]::new);
  }

  private static <T> T any(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
