package dev.modeler.embedding;

import static dev.modeler.Expr.abs;
import static dev.modeler.Expr.maxOf;
import static dev.modeler.Expr.minOf;
import static dev.modeler.Expr.sum;

import dev.modeler.Constraint;
import dev.modeler.ConstraintMap;
import dev.modeler.ConstraintTable;
import dev.modeler.Expr;
import dev.modeler.Logic;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.SolveOptions;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Models for copying and sending. */
final class Samples {
  private Samples() {}

  record Transport(Model model, VarTable<Integer, Integer> ship, ConstraintMap<Integer> demand)
      implements Serializable {}

  static List<Integer> range(int size) {
    return IntStream.range(0, size).boxed().toList();
  }

  static Transport transport(int size, double firstDemand) {
    Model model = Model.named("transport");
    List<Integer> sites = range(size);
    VarTable<Integer, Integer> ship = model.vars("ship", sites, sites).min(0);
    model.constraints("supply", sites, from -> sum(ship.row(from))).le(from -> 30 + from % 7);
    ConstraintMap<Integer> demand =
        model
            .constraints("demand", sites, to -> sum(ship.column(to)))
            .ge(to -> to == 0 ? firstDemand : 20 + to % 11);
    model.minimize(ship.weightedSum((from, to) -> 1 + (from * 31 + to * 17 + from * to) % 23));
    return new Transport(model, ship, demand);
  }

  /** One of everything that can be serialized, by name. Stored streams hold this: do not edit. */
  static Map<String, Object> everything() {
    Model model = Model.named("every\u00e9\ud800thing");
    List<String> keys = List.of("a", "b", "c");
    Var x = model.var("x").min(-4).max(9);
    Var batch = model.var("batch").min(2).max(5).orZero();
    Var whole = model.var("whole").integer().min(0).max(7);
    VarMap<String> on = model.vars("on", keys).binary();
    VarTable<String, String> move =
        model.vars("move", keys, keys, (from, to) -> !from.equals(to)).min(0).max(3);
    Constraint gone = model.constraint("gone", x).le(-3);
    Constraint range = model.constraint(x.plus(whole).plus(5)).between(6, 15.5);
    model.remove(gone);
    model.constraint("#9", batch.plus(x)).ge(1).when(Logic.or(on.get("a"), on.get("b")));
    model.constraint("off", whole).eq(2).unless(on.get("c"));
    ConstraintMap<String> out =
        model.constraints("out", keys, key -> sum(move.row(key))).eq(4).soft(3, 0.5);
    ConstraintTable<String, String> pair =
        model.constraints("pair", keys, List.of("a"), (key, first) -> on.get(key).plus(x)).le(8);
    model.require("one", Logic.exactlyOne(on.get("a"), Logic.not(on.get("b")), on.get("c")));
    model.sos2("set", List.of(move.get("c", "a"), move.get("a", "b"), move.get("b", "a")));
    Piecewise tariff = Piecewise.rate(2).above(3, 1);
    Expr cost = abs(maxOf(x, whole).minus(4)).plus(tariff.of(batch)).minus(minOf(x, 2));
    model.maximize(whole.times(1.5).minus(cost).plus(7));

    Map<String, Object> all = new LinkedHashMap<>();
    all.put("solution", model.solve());
    all.put("fixed", model.solve().solveWithIntegersFixed());
    all.put("model", model);
    all.put("parts", new ArrayList<>(List.of(x, range, gone, on, move, out, pair, tariff)));
    all.put("cost", cost);
    all.put("constant", Expr.constant(2.5));
    all.put(
        "options",
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofSeconds(90))
            .withNodeLimit(500)
            .withStart(Map.of(whole, 2)));
    all.put("restart", SolveOptions.defaults().withPresolve(false).withStart(model.solve()));
    return all;
  }
}
