package dev.modeler.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.ortools.linearsolver.MPSolver;
import dev.modeler.Status;
import dev.modeler.spi.LinearProgram;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The commands other than the race give every library the work that they claim to. */
class WorkloadTest {
  @Test
  void allLibrariesBuildTheSameTransportModel() {
    LinearProgram program = TransportWorker.modeler(6).program();
    Expected expected = Expected.from(program, Entrant.CLP.solve(program));
    MPSolver solver = TransportWorker.mpSolver(6);
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    assertThat(solver.objective().value()).isCloseTo(expected.objective(), within(1e-6));
    assertThat(TransportWorker.ojAlgo(6).minimise().getValue())
        .isCloseTo(expected.objective(), within(1e-6));
  }

  @Test
  void theDietsAreTheSameForModelerAndCommonsMath() {
    LinearProgram textbook = Diet.textbook().toModel().compile();
    assertThat(
            new Expected(Status.OPTIMAL, 1030500.0 / 4151)
                .faultIn(textbook, Diet.textbook().solveWithCommonsMath()))
        .isEmpty();
    LinearProgram generated = Diet.generated().toModel().compile();
    assertThat(generated.toString()).startsWith("9 rows, 77 columns");
    assertThat(
            Expected.from(generated, Entrant.GLOP.solve(generated))
                .faultIn(generated, Diet.generated().solveWithCommonsMath()))
        .isEmpty();
  }

  @Test
  void aBranchCutsOffThePointAndLeavesRoom() {
    Random random = new Random(1);
    LinearProgram program = EntrantTest.sample();
    for (double value : new double[] {-0.5, 1e-9, 2 - 1e-9, 2, 2.99}) {
      ImmutableDoubleArray point = ImmutableDoubleArray.of(1e7 * value, value, 0, 2);
      for (int trial = 0; trial < 20; trial++) {
        Branch branch = Branch.choose(program, point, random).orElseThrow();
        int column = branch.column();
        assertThat(column).isIn(0, 1);
        assertThat(branch.lower()).isBetween(program.columnLower(column), branch.upper());
        assertThat(branch.upper()).isLessThanOrEqualTo(program.columnUpper(column));
        assertThat(Math.max(branch.lower() - point.get(column), point.get(column) - branch.upper()))
            .isGreaterThan(1e-5);
      }
    }
  }

  @Test
  void eachVariableWithThreeIndicesIsInThreeConstraints() {
    LinearProgram program = TransportWorker.threeIndices(4).program();
    assertThat(new int[] {program.columnCount(), program.rowCount(), program.entryCount()})
        .containsExactly(64, 48, 192);
  }
}
