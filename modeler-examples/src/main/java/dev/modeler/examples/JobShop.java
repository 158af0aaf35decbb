package dev.modeler.examples;

import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import dev.modeler.analysis.Report;
import java.util.List;

/**
 * Ten jobs each visit five machines in their own order, and all should be done as soon as possible.
 * The figures are the instance la01 of Lawrence (1984), from Beasley's OR-Library.
 */
public final class JobShop {

  /** For each job, the machine of each step. */
  private static final int[][] MACHINES = {
    {1, 0, 4, 3, 2}, {0, 3, 4, 2, 1}, {3, 4, 1, 2, 0}, {1, 0, 4, 2, 3}, {0, 3, 2, 1, 4},
    {1, 2, 4, 0, 3}, {3, 4, 1, 2, 0}, {2, 0, 1, 3, 4}, {3, 1, 4, 0, 2}, {4, 3, 2, 1, 0}
  };

  private static final int[][] MINUTES = {
    {21, 53, 95, 55, 34}, {21, 52, 16, 26, 71}, {39, 98, 42, 31, 12}, {77, 55, 79, 66, 77},
    {83, 34, 64, 19, 37}, {54, 43, 79, 92, 62}, {69, 77, 87, 87, 93}, {38, 60, 41, 24, 83},
    {17, 49, 25, 44, 98}, {77, 79, 43, 75, 96}
  };

  private record Op(int job, int step) {
    int machine() {
      return MACHINES[job][step];
    }

    int minutes() {
      return MINUTES[job][step];
    }

    Op previous() {
      return new Op(job, step - 1);
    }
  }

  private JobShop() {}

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    List<Op> ops = Indices.product(Indices.range(10), Indices.range(5), Op::new);
    List<Op> later = ops.stream().filter(op -> op.step() > 0).toList();

    Model model = Model.named("job shop");
    VarMap<Op> start = model.vars("start", ops).min(0);
    model
        .constraints("in order", later, start::get)
        .atLeast(op -> start.get(op.previous()).plus(op.previous().minutes()));
    for (int machine : Indices.range(5)) {
      List<Op> own = ops.stream().filter(op -> op.machine() == machine).toList();
      model.noOverlap("machine " + machine, own, start::get, Op::minutes);
    }
    model.minimize(Expr.maxOf(ops, op -> start.get(op).plus(op.minutes())));

    Solution plan = model.solve();
    // Written to a page, this report also has a Gantt chart.
    System.out.println(Report.of(plan).withObjective("finish", "minutes").withFamilies(start));
  }
}
