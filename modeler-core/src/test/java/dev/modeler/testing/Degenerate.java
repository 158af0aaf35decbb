package dev.modeler.testing;

import static dev.modeler.Expr.sum;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Linear programs on which a simplex is slow. */
public final class Degenerate {
  private Degenerate() {}

  /** The relaxation of a quadratic assignment (Adams and Johnson, 1994). Its rows are dependent. */
  public static Model assignment(int size) {
    Random random = new Random(size);
    Model model = Model.named("assignment");
    List<Integer> all = IntStream.range(0, size).boxed().toList();
    int cells = size * size;
    Var[] put = new Var[cells];
    Var[][] both = new Var[cells][cells];
    Expr cost = Expr.constant(0);
    for (int cell = 0; cell < cells; cell++) {
      put[cell] = model.var("x" + cell).min(0);
      for (int other = 0; other < cell; other++) {
        if (cell / size != other / size && cell % size != other % size) {
          both[cell][other] = model.var("y" + cell + "_" + other).min(0);
          both[other][cell] = both[cell][other];
          cost = cost.plus(both[cell][other].times(random.nextInt(10)));
        }
      }
    }
    for (int line : all) {
      model.constraint(sum(all, place -> put[line * size + place])).eq(1);
      model.constraint(sum(all, item -> put[item * size + line])).eq(1);
      for (int cell = 0; cell < cells; cell++) {
        Var[] with = both[cell];
        if (cell / size != line) {
          model.constraint(sum(all, at -> orZero(with[line * size + at])).minus(put[cell])).eq(0);
        }
        if (cell % size != line) {
          model.constraint(sum(all, at -> orZero(with[at * size + line])).minus(put[cell])).eq(0);
        }
      }
    }
    model.minimize(cost);
    return model;
  }

  private static Expr orZero(Var variable) {
    return variable == null ? Expr.constant(0) : variable;
  }
}
