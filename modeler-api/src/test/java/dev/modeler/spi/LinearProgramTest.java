package dev.modeler.spi;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinearProgramTest {
  private final LinearProgram.Builder builder = LinearProgram.builder(0, 0, 0);

  @Test
  void entriesAreSharedOnlyBetweenProgramsOfOneShape() {
    builder.addEntry(builder.addRow(0, 1), builder.addColumn(1, 0, 1), 5);
    LinearProgram first = builder.build();
    LinearProgram.Builder other = LinearProgram.builder(1, 1, 0);
    other.addRow(2, 3);
    assertThatThrownBy(() -> other.buildWithEntriesOf(first)).hasMessageContaining("as many rows");
    other.addColumn(4, 0, 1);
    LinearProgram second = other.buildWithEntriesOf(first);
    assertThat(second.sharesEntriesWith(first)).isTrue();
    assertThat(List.of(second.rowLower(0), second.cost(0), second.entryValue(0)))
        .containsExactly(2.0, 4.0, 5.0);
  }

  @Test
  void entriesArriveInAnyOrderWhateverSizeWasExpected() {
    Random random = new Random(5);
    for (int trial = 0; trial < 500; trial++) {
      int rows = random.nextInt(7);
      int columns = random.nextInt(7);
      LinearProgram.Builder any =
          LinearProgram.builder(random.nextInt(7), random.nextInt(7), random.nextInt(30));
      IntStream.range(0, rows).forEach(row -> any.addRow(-row, row));
      IntStream.range(0, columns).forEach(column -> any.addColumn(column, -1, column + 1));
      List<Integer> cells = new ArrayList<>(IntStream.range(0, rows * columns).boxed().toList());
      if (random.nextBoolean()) {
        Collections.shuffle(cells, random);
      }
      Map<Integer, Double> expected = new HashMap<>();
      for (int cell : cells) {
        double value = random.nextInt(3) - 1;
        any.addEntry(cell % rows, cell / rows, value);
        if (value != 0) {
          expected.put(cell, value);
        }
      }
      LinearProgram program = any.build();
      Map<Integer, Double> found = new HashMap<>();
      for (int column = 0; column < columns; column++) {
        assertThat(program.cost(column)).isEqualTo(column);
        assertThat(program.columnUpper(column)).isEqualTo(column + 1);
        for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
          found.put(column * rows + program.entryRow(entry), program.entryValue(entry));
        }
      }
      assertThat(found).isEqualTo(expected).hasSize(program.entryCount());
      assertThat(program.columnCount()).isEqualTo(columns);
      assertThat(IntStream.range(0, program.rowCount()))
          .hasSize(rows)
          .allMatch(row -> program.rowLower(row) == -row && program.rowUpper(row) == row);
    }
  }

  @Test
  void defaults() {
    builder.addColumn(0, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    builder.addRow(2, 1);
    LinearProgram program = builder.build();
    assertThat(program.sense()).isEqualTo(Sense.MINIMIZE);
    assertThat(program.hasIntegers()).isFalse();
    assertThat(program.columnName(0) + " " + program.rowName(0)).isEqualTo("x1 r1");
  }

  @Test
  void badInputIsRefusedAndAddsNothing() {
    builder.addColumn(1, 0, 1);
    builder.addRow(0, 1);
    assertThatThrownBy(() -> builder.addColumn(NaN, 0, 1))
        .hasMessage("The cost of column 1 is not finite.");
    assertThatThrownBy(() -> builder.addColumn(0, POSITIVE_INFINITY, 1))
        .hasMessage("No value lies between the bounds Infinity and 1.0 of column 1.");
    assertThatThrownBy(() -> builder.addRow(0, NaN)).hasMessageEndingWith("NaN of row 1.");
    assertThatThrownBy(() -> builder.addEntry(0, 0, NaN))
        .hasMessage("The entry (0, 0) is not finite.");
    assertThatThrownBy(() -> builder.addEntry(1, 0, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> builder.markInteger(1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> builder.objective(Sense.MAXIMIZE, NaN))
        .hasMessageContaining("constant is not finite");
    assertThatThrownBy(() -> LinearProgram.builder(0, -1, 0)).hasMessageContaining("negative");
    assertThat(builder.build()).hasToString("1 rows, 1 columns, 0 non-zeros");
  }

  @Test
  void repeatedEntriesAreRefused() {
    builder.addRow(0, 1);
    builder.addColumn(0, 0, 1);
    builder.addColumn(0, 0, 1);
    builder.addEntry(0, 1, 1);
    builder.addEntry(0, 0, 1);
    builder.addEntry(0, 1, 2);
    assertThatThrownBy(builder::build).hasMessage("The entry (0, 1) is repeated.");
  }

  @Test
  void builderServesOnce() {
    builder.addRow(0, 1);
    builder.addColumn(0, 0, 1);
    builder.build();
    assertThatIllegalStateException().isThrownBy(() -> builder.addColumn(0, 0, 1));
    assertThatIllegalStateException().isThrownBy(() -> builder.addRow(0, 1));
    assertThatIllegalStateException().isThrownBy(() -> builder.addEntry(0, 0, 1));
    assertThatIllegalStateException().isThrownBy(() -> builder.markInteger(0));
    assertThatIllegalStateException().isThrownBy(() -> builder.objective(Sense.MAXIMIZE, 0));
    assertThatIllegalStateException().isThrownBy(builder::build);
  }
}
