package dev.modeler.examples;

import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.VarTable;
import dev.modeler.analysis.Report;
import java.util.List;

/** Each row, column and box has each digit once. The puzzle is Arto Inkala's of 2012. */
public final class Sudoku {

  private static final List<String> PUZZLE =
      List.of(
          "8........",
          "..36.....",
          ".7..9.2..",
          ".5...7...",
          "....457..",
          "...1...3.",
          "..1....68",
          "..85...1.",
          ".9....4..");

  private Sudoku() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    List<Integer> nine = Indices.range(9);
    List<Integer> three = Indices.range(3);

    Model model = Model.named("sudoku");
    VarTable<Integer, Integer> digit = model.vars("digit", nine, nine).integer().min(1).max(9);
    for (int i : nine) {
      model.allDifferent("row " + i, digit.row(i));
      model.allDifferent("column " + i, digit.column(i));
      model.allDifferent(
          "box " + i,
          Indices.product(three, three, (r, c) -> digit.get(i / 3 * 3 + r, i % 3 * 3 + c)));
      for (int j : nine) {
        int given = Character.digit(PUZZLE.get(i).charAt(j), 10);
        if (given > 0) {
          digit.get(i, j).min(given).max(given);
        }
      }
    }

    System.out.println(Report.of(model.solve()).withFamilies(digit));
  }
}
