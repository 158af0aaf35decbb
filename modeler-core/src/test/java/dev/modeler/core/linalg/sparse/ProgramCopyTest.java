package dev.modeler.core.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramCopyTest {
  private static LinearProgram program() {
    Model model = Model.named("batch");
    Var open = model.var("open").binary();
    Var made = model.var("made").min(0).max(9);
    model.constraint("least", made).ge(4).when(open);
    model.maximize(made.plus(3));
    return model.compile();
  }

  @Test
  void aCopyCarriesWhatIsNotChanged() {
    LinearProgram source = program();
    ProgramCopy copy = new ProgramCopy(source);
    copy.setBounds(1, 2, 5);

    LinearProgram derived =
        copy.buildWith(List.of(new SparseRow(new int[] {0}, new double[] {7}, 0, 1)));

    assertThat(derived.declarations()).isNotEmpty().isEqualTo(source.declarations());
    assertThat(derived.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(derived.offset()).isEqualTo(3);
    assertThat(derived.isInteger(0)).isTrue();
    assertThat(derived.columnUpper(1)).isEqualTo(5);
    assertThat(derived.rowName(0)).isEqualTo("least");
    assertThat(SparseMatrix.of(derived).transpose().values).containsExactly(1, 7);
  }

  @Test
  void aStageThatRenumbersRefusesWhatItCannotCarry() {
    assertThatThrownBy(() -> ProgramCopy.reshape(program(), 0, 0, 0))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("'least' is conditional");
  }
}
