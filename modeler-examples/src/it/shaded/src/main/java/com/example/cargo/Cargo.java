package com.example.cargo;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;

/** Loads the most valuable crates that a van of 10 tonnes can carry. */
public final class Cargo {
  private Cargo() {}

  public static void main(String[] args) {
    var tonnes = ImmutableMap.of("tea", 6, "rice", 5, "salt", 5, "wool", 3);
    var worth = ImmutableMap.of("tea", 66, "rice", 50, "salt", 45, "wool", 24);
    Model model = Model.named("cargo");
    VarMap<String> load = model.vars("load", tonnes.keySet()).binary();
    model.constraint("van", load.weightedSum(tonnes::get)).le(10);
    model.maximize(load.weightedSum(worth::get));

    Solution plan = model.solve();
    var loaded = Maps.filterValues(plan.values(load), value -> value == 1).keySet();
    System.out.println(loaded + " are worth " + Math.round(plan.objective()));
  }
}
