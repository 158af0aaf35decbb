package com.example.feed;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.VarMap;
import java.util.List;
import java.util.Locale;

/** Mixes the cheapest 100 kg of feed that holds 20 kg of protein. */
public final class Feed {
  private record Grain(String name, double price, double protein) {}

  private Feed() {}

  public static void main(String[] args) {
    List<Grain> grains =
        List.of(new Grain("maize", 2, 0.1), new Grain("oats", 4, 0.15), new Grain("soy", 6, 0.5));
    Model model = Model.named("feed");
    VarMap<Grain> buy = model.vars("buy", grains).min(0);
    model.constraint("weight", buy.weightedSum(grain -> 1)).eq(100);
    model.constraint("protein", buy.weightedSum(Grain::protein)).ge(20);
    model.minimize(buy.weightedSum(Grain::price));

    Solution mix = model.solve();
    mix.valuesByName()
        .forEach((name, kilos) -> System.out.printf(Locale.ROOT, "%s = %.1f%n", name, kilos));
  }
}
