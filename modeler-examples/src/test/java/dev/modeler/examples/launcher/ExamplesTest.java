package dev.modeler.examples.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.modeler.examples.PowerSystem;
import dev.modeler.examples.Production;
import dev.modeler.spi.LinearProgram;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** No expected value here comes from this solver. */
class ExamplesTest {
  private static List<String> run(String... args) {
    Run run = Run.of(args);
    assertThat(run.err()).isEmpty();
    assertThat(run.exitCode()).isZero();
    return run.lines();
  }

  /** The duals prove it: 2 · 1100 + 20 · 160 = 5400. */
  @Test
  void crops() {
    assertThat(run("crops"))
        .contains(
            "crops: OPTIMAL, objective 5400",
            "hectares[potatoes] 60 0",
            "hectares[grain] 25 0",
            "money 1100 0 2",
            "labour 160 0 20",
            "land 85 15 0");
  }

  /** Exactly: portions 32000/4151 and 14500/593, duals 596/4151 and 293/4151. */
  @Test
  void diet() {
    assertThat(run("diet"))
        .contains(
            "The cheapest diet costs 248.25 cents a day.",
            "bread: 771 g",
            "sausage: 0 g",
            "milk: 2445 g",
            "protein: 0.0000 cents",
            "carbohydrate: 0.1436 cents",
            "water: 0.0706 cents");
  }

  /** Lyon saves 6 a pallet to Rome and 5 to Paris, so it serves Rome first. */
  @Test
  void transport() {
    assertThat(run("transport"))
        .contains(
            "transport: OPTIMAL, objective 6900",
            "ship Rome Paris Warsaw",
            "Berlin 0 250 200",
            "Lyon 300 100 0");
  }

  /** SciPy's SLSQP finds the same risks, the last as the best over all pairs. */
  @Test
  void portfolio() {
    assertThat(run("portfolio"))
        .map(String::strip)
        .containsSubsequence(
            "4.0% 4.96% 67% 11% 9% 11% 2%",
            "7.0% 12.24% 0% 22% 17% 50% 11%",
            "10.0% 24.09% 0% 0% 0% 33% 67%",
            "6.0% 10.38% 40% 0% 0% 60% 0%");
  }

  /** SciPy's SLSQP finds the same fit. */
  @Test
  void leastSquares() {
    assertThat(run("least-squares"))
        .contains(
            "OPTIMAL, sum of squares 1.3074", "OLIVE: 54.5%", "RAPESEED: 17.7%", "PALM: 0.0%");
  }

  /** HiGHS finds the same profit for the same data, written as matrices. */
  @Test
  void factoryPlanning() {
    assertThat(run("factory-planning").get(0))
        .startsWith("factory planning: OPTIMAL, objective 102696.66");
  }

  /** The best of the 128 loads. */
  @Test
  void knapsack() {
    assertThat(run("knapsack"))
        .contains("knapsack: OPTIMAL, objective 185", "take[stove] 1", "take[fuel] 1");
  }

  /** The best of the 24 permutations. */
  @Test
  void assignment() {
    assertThat(run("assignment"))
        .containsExactly(
            "OPTIMAL, 15 hours", "north: wiring", "east: paint", "south: plumbing", "west: roof");
  }

  /** HiGHS finds the same length. */
  @Test
  void roundTrip() {
    List<String> lines = run("round-trip");
    assertThat(lines).startsWith("OPTIMAL, length 4395");
    assertThat(Splitter.on(',').split(lines.get(1))).hasSize(40);
  }

  /** HiGHS finds the same cost. A pallet more costs 4 to handle, and a tenth of its distance. */
  @Test
  void facilityLocation() {
    assertThat(run("facility-location"))
        .contains(
            "OPTIMAL, cost 9310",
            "open north for 150 pallets",
            "open main for 220 pallets",
            "one more pallet in Hamburg costs 8",
            "one more pallet in Basel costs 36");
  }

  /** Ten days are short. The mill's fine is 40 for each day freed; the others cost 50 and 60. */
  @Test
  void tooManyOrders() {
    assertThat(run("too-many-orders"))
        .map(String::strip)
        .containsSubsequence(
            "labour: potatoes + 4 grain <= 160",
            "market order: potatoes >= 30",
            "mill order: grain >= 35",
            "mill order: lower the limit from 35 to 32.5",
            "The way out costs 400.",
            "farm: OPTIMAL, objective 5100");
  }

  /** Five nurses cannot share 21 shifts evenly, and Saturday alone takes three of them. */
  @Test
  void roster() {
    List<String> lines = run("roster");
    assertThat(lines).startsWith("OPTIMAL, loads differ by 1, 3 work at the weekend");
    List<String> weeks =
        lines.stream().skip(2).map(line -> line.substring(2).replace(" ", "")).toList();
    assertThat(weeks).hasSize(5).noneMatch(week -> (week + week).contains("nd"));
    for (int day = 0; day < 7; day++) {
      int today = day;
      assertThat(weeks.stream().map(week -> week.charAt(today)))
          .containsExactlyInAnyOrder('d', 'd', 'n', '-', '-');
    }
  }

  /** The fifth machine alone has 666 minutes of work. */
  @Test
  void jobShop() {
    assertThat(run("job-shop")).startsWith("job shop: OPTIMAL, objective 666");
  }

  @Test
  @Tag("long")
  void sudoku() {
    assertThat(run("sudoku")).contains("0 8 1 2 7 5 3 6 4 9", "8 7 9 6 3 1 8 4 5 2");
  }

  /** Dijkstra's labels are 0, 4, 7, 9, 13 and 18. */
  @Test
  void shortestPath() {
    assertThat(run("shortest-path"))
        .containsExactly(
            "The shortest path is 18 km long.",
            "home -> mill: 4 km",
            "mill -> bridge: 3 km",
            "bridge -> farm: 2 km",
            "farm -> church: 4 km",
            "church -> harbour: 5 km");
  }

  /** This cut holds 19, and paths of 8, 9 and 2 fill it. */
  @Test
  void maxFlow() {
    assertThat(run("max-flow"))
        .containsExactly(
            "At most 19 litres a second reach the town, limited by:",
            "north -> east: 8",
            "south -> west: 11");
  }

  /** Successive shortest paths: 6 t at 5, 7 t at 7 and 7 t at 9. */
  @Test
  void minCostFlow() {
    assertThat(run("min-cost-flow"))
        .containsExactly(
            "The cheapest flow costs 142.",
            "mine -> rail: 13 t",
            "mine -> river: 7 t",
            "rail -> river: 6 t",
            "rail -> port: 7 t",
            "river -> port: 13 t");
  }

  /** HiGHS gives 262/3 for the model with all 72 patterns. */
  @Test
  void cuttingStockFillsEveryOrderFromWholeRolls() {
    List<String> lines = run("cutting-stock");
    Multiset<Integer> pieces = HashMultiset.create();
    int rolls = 0;
    for (String line : lines.subList(1, lines.size() - 1)) {
      List<Integer> numbers =
          Splitter.onPattern(" [x+] ").splitToStream(line).map(Integer::valueOf).toList();
      List<Integer> widths = numbers.subList(1, numbers.size());
      assertThat(widths.stream().mapToInt(width -> width).sum()).isLessThanOrEqualTo(250);
      widths.forEach(width -> pieces.add(width, numbers.get(0)));
      rolls += numbers.get(0);
    }
    Map.of(112, 41, 93, 58, 71, 77, 54, 36, 38, 95)
        .forEach(
            (width, ordered) -> assertThat(pieces.count(width)).isGreaterThanOrEqualTo(ordered));
    assertThat(rolls).isEqualTo(88);
    assertThat(lines)
        .startsWith("Cut 88 rolls of 250 cm:")
        .endsWith(
            "Fractions of rolls would need 87.333, so no plan has fewer than 88. This one is optimal.");
  }

  /** The optima are those of HiGHS on the same data, written as matrices. */
  @Test
  void production() {
    assertThat(run("production", "1")).startsWith("production: OPTIMAL, objective 13068.4");
    assertThat(Production.model(52).solve().objective()).isCloseTo(1314811.27777778, within(1e-4));
  }

  @Test
  void productionGrowsInProportionToItsSize() {
    for (int weeks : new int[] {1, 10, 100}) {
      LinearProgram program = Production.model(weeks).compile();
      assertThat(List.of(program.columnCount(), program.rowCount(), program.entryCount()))
          .containsExactly(120 * weeks, 42 * weeks, 228 * weeks - 12);
    }
  }

  /** The optima are those of GLPK and CBC on the model's MPS file. */
  @Test
  @Tag("long")
  void powerSystem() {
    assertThat(run("power-system", "24"))
        .startsWith("power-system: OPTIMAL, objective 3592464.275");
    assertThat(PowerSystem.model(168).solve().objective()).isCloseTo(42654808.07812, within(1e-3));
  }
}
