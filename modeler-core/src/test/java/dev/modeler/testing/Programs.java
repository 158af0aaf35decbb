package dev.modeler.testing;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Equivalent ways to write a program. */
public final class Programs {
  private Programs() {}

  /** The program in the DSL, with variables x0, x1… and constraints r0, r1… in its order. */
  public static Model toModel(LinearProgram program) {
    Model model = Model.named("program");
    List<List<Expr>> rows = new ArrayList<>();
    for (int row = 0; row < program.rowCount(); row++) {
      rows.add(new ArrayList<>());
    }
    Expr objective = Expr.constant(program.offset());
    for (int column = 0; column < program.columnCount(); column++) {
      Var variable =
          model.var("x" + column).min(program.columnLower(column)).max(program.columnUpper(column));
      if (program.isInteger(column)) {
        variable.integer();
      }
      objective = objective.plus(variable.times(program.cost(column)));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows.get(program.entryRow(entry)).add(variable.times(program.entryValue(entry)));
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      model
          .constraint("r" + row, Expr.sum(rows.get(row)))
          .between(program.rowLower(row), program.rowUpper(row));
    }
    if (program.sense() == Sense.MINIMIZE) {
      model.minimize(objective);
    } else {
      model.maximize(objective);
    }
    return model;
  }

  /** The program with its rows and columns in a random order. */
  public static LinearProgram shuffled(LinearProgram program, long seed) {
    return rewritten(program, RandomPrograms.generator(seed), 0, 1, 1);
  }

  /**
   * The program shuffled and in other units. Its optimum is the old one times both factors.
   *
   * @param decades each row and column is scaled by up to this many powers of ten, up or down
   * @param costFactor multiplies all costs
   * @param boundFactor multiplies all bounds
   */
  public static LinearProgram rescaled(
      LinearProgram program, long seed, int decades, double costFactor, double boundFactor) {
    return rewritten(program, RandomPrograms.generator(seed), decades, costFactor, boundFactor);
  }

  private static LinearProgram rewritten(
      LinearProgram program, Random random, int decades, double costFactor, double boundFactor) {
    LinearProgram.Builder builder =
        LinearProgram.builder(program.rowCount(), program.columnCount(), program.entryCount())
            .objective(program.sense(), program.offset() * costFactor * boundFactor);
    int[] places = new int[program.rowCount()];
    double[] factors = new double[program.rowCount()];
    for (int row : permutation(program.rowCount(), random)) {
      factors[row] = Math.pow(10, random.nextInt(-decades, decades + 1));
      double factor = factors[row] * boundFactor;
      places[row] = builder.addRow(program.rowLower(row) * factor, program.rowUpper(row) * factor);
    }
    for (int column : permutation(program.columnCount(), random)) {
      double unit = Math.pow(10, random.nextInt(-decades, decades + 1));
      int place =
          builder.addColumn(
              program.cost(column) * unit * costFactor,
              program.columnLower(column) / unit * boundFactor,
              program.columnUpper(column) / unit * boundFactor);
      if (program.isInteger(column)) {
        builder.markInteger(place);
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        builder.addEntry(places[row], place, program.entryValue(entry) * factors[row] * unit);
      }
    }
    return builder.build();
  }

  private static List<Integer> permutation(int size, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }
}
