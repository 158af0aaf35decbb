package dev.modeler;

import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.TUESDAY;
import static java.time.DayOfWeek.WEDNESDAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTest {
  private record Move(String from, String to, DayOfWeek day) {}

  private record Op(int job, int step, int machine, double minutes) {}

  private record Task(int id, int minutes) {}

  private final Model model = Model.named("m");

  /** The text below the headline, where the variables have the values 1, 2, 3 and so on. */
  private String text() {
    double[] values = IntStream.rangeClosed(1, model.variables().size()).asDoubleStream().toArray();
    return text(values);
  }

  private String text(double... values) {
    return model.solve(ScriptedEngine.optimalAt(values)).toString().split("\n\n", 2)[1];
  }

  @Test
  void aSparseTableKeepsTheOrderOfItsKeys() {
    model.vars(
        "buy",
        List.of("Jan", "Feb"),
        List.of("veg", "oil, raw"),
        (m, o) -> !(m + o).equals("Janveg"));
    assertThat(text(1000 / 3.0, 0, 12345678.129))
        .isEqualTo(
            """
            buy  veg     oil, raw
            Jan    .      333.333
            Feb    0  12345678.13\
            """);
  }

  @Test
  void threeIndicesGiveAGridForEachValueOfTheFirst() {
    List<String> depots = List.of("York", "Hull", "Bath");
    model.vars(
        "move",
        Indices.product(depots, depots, List.of(TUESDAY, MONDAY), Move::new).stream()
            .filter(move -> !move.from().equals(move.to()))
            .toList());
    assertThat(text(1, 2, 3, 4, 0, 0, 0, 0, 5, 6, 7, 8))
        .isEqualTo(
            """
            move[York,*,*]  TUESDAY  MONDAY
            Hull                  1       2
            Bath                  3       4

            move[Hull,*,*] is all zero

            move[Bath,*,*]  TUESDAY  MONDAY
            York                  5       6
            Hull                  7       8\
            """);
  }

  @Test
  void daysThatNeverMeetKeepTheirOwnOrder() {
    model.vars(
        "x",
        List.of(
            new Move("a", "b,c", TUESDAY),
            new Move("a", "b,c", WEDNESDAY),
            new Move("a", "d", MONDAY),
            new Move("a", "d", WEDNESDAY)));
    assertThat(text()).containsPattern("MONDAY +TUESDAY +WEDNESDAY\nb,c +\\. +1 +2\n");
  }

  @Test
  void aFamilyIsListedIfAGridWouldHideAPartOfItsKeys() {
    model.vars(
        "start",
        List.of(new Op(0, 0, 5, 1.5), new Op(0, 1, 3, 2), new Op(1, 0, 3, 9), new Op(1, 1, 4, 2)));
    model.vars("end", List.of(new Task(1, 30), new Task(2, 45)));
    assertThat(text())
        .contains("end[1,30]", "end[2,45]")
        .contains("start[0,0,5]", "start[0,1,3]", "start[1,0,3]", "start[1,1,4]");
  }

  @Test
  void anIndexWithOneValueIsInTheHeading() {
    model.vars(
        "f", Indices.product(List.of("A", "B"), List.of("C", "D"), List.of(MONDAY), Move::new));
    assertThat(text()).containsPattern("^f\\[\\*,\\*,MONDAY] +C +D\nA +1 +2\nB +3 +4$");
  }

  @Test
  void namesAloneMakeAGridAsAfterAFileOrAStream() {
    List.of("x[a,1]", "y", "x[a,2]", "x[b,1]", "x[b,2]").forEach(model::var);
    assertThat(text()).endsWith("x  1  2\na  1  3\nb  4  5");
  }

  @Test
  void aWideGridContinuesBelowAndALargeOneIsListed() {
    model.vars("wide", List.of("a", "b\n"), Indices.range(40));
    model.vars("large", Indices.range(40), Indices.range(40));
    String text = text();
    assertThat(text).contains("large[0,0]", "b\\n");
    assertThat(text.lines().filter(line -> line.startsWith("wide "))).hasSize(2);
    assertThat(text.lines()).allMatch(line -> line.length() <= 120);
    assertThat(text).endsWith("79  80");
  }
}
