package dev.modeler.testing;

import com.google.common.base.Splitter;
import dev.modeler.ConstraintDraft;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import java.util.List;

/**
 * Models in one line, as in "max 2 -3; 1 1 <= 7; 1 -2 <= 4". The variables are x1, x2… and
 * non-negative unless the line begins with "free", and the rows are r1, r2…
 */
public final class Sketch {
  public static final String CROPS = "max 40 120; 10 20 <= 1100; 1 4 <= 160; 1 1 <= 100";
  public static final String DEGENERATE = "min -1 -1; 1 3 <= 3; 3 1 <= 3; 1 1 <= 1.5";

  private Sketch() {}

  public static Model of(String sketch) {
    return named("sketch", sketch);
  }

  public static Model named(String name, String sketch) {
    Model model = Model.named(name);
    List<String> parts = Splitter.on("; ").splitToList(sketch.replace("free ", ""));
    for (int part = 0; part < parts.size(); part++) {
      List<String> words = Splitter.on(' ').splitToList(parts.get(part));
      if (part == 0) {
        for (int index = 1; index < words.size(); index++) {
          model.var("x" + index).min(sketch.startsWith("free") ? Double.NEGATIVE_INFINITY : 0);
        }
        Expr objective = sum(model, words.subList(1, words.size()));
        if (words.get(0).equals("max")) {
          model.maximize(objective);
        } else {
          model.minimize(objective);
        }
      } else {
        ConstraintDraft draft = model.constraint("r" + part, sum(model, words));
        double bound = Double.parseDouble(words.get(words.size() - 1));
        switch (words.get(words.size() - 2)) {
          case "<=" -> draft.le(bound);
          case ">=" -> draft.ge(bound);
          default -> draft.eq(bound);
        }
      }
    }
    return model;
  }

  private static Expr sum(Model model, List<String> words) {
    List<Var> variables = model.variables();
    return Expr.sum(variables, x -> x.times(Double.parseDouble(words.get(variables.indexOf(x)))));
  }
}
