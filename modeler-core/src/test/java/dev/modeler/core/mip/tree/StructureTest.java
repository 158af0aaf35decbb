package dev.modeler.core.mip.tree;

import static dev.modeler.core.mip.tree.Answers.assertBound;
import static dev.modeler.core.mip.tree.Answers.assertOptimum;
import static dev.modeler.core.mip.tree.Answers.assertSolved;
import static dev.modeler.core.mip.tree.Answers.exact;
import static dev.modeler.core.mip.tree.Answers.forSeeds;
import static dev.modeler.core.mip.tree.Answers.objectiveOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.heuristics.Heuristics;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.presolve.PresolveRules;
import dev.modeler.core.support.Techniques;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import dev.modeler.testing.PlantedSymmetry;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Symmetry and independent parts in whole searches, against enumeration. */
@Tag("long")
class StructureTest {
  private final Techniques treeAlone = Techniques.countedWithout(Set.copyOf(Heuristics.names()));

  /** Without heuristics, an optimum that the tree loses stays lost. */
  private BranchAndCut search(Variant variant, Request request) {
    BranchAndCut search = variant.search(request);
    search.settings.techniques = treeAlone;
    return search;
  }

  private long successes(String name) {
    return treeAlone.table().get(name).successes();
  }

  private static Puzzle puzzleOf(LinearProgram program) {
    Puzzle puzzle = new Puzzle();
    for (int column = 0; column < program.columnCount(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      puzzle.columns.add(new Puzzle.Column(program.cost(column), lower, upper, true, lower, upper));
    }
    for (SparseRow row : SparseRow.allOf(program)) {
      double[] values = new double[program.columnCount()];
      for (int entry = 0; entry < row.columns.length; entry++) {
        values[row.columns[entry]] = row.values[entry];
      }
      puzzle.lines.add(new Puzzle.Line(values, row.lower, row.upper));
    }
    return puzzle;
  }

  @Test
  void agreesWithPlantedAndWithSpoiltSymmetry() {
    forSeeds(
        1200,
        seed -> {
          LinearProgram program = PlantedSymmetry.program(seed, seed % 3 == 0);
          BruteForce truth = new BruteForce(puzzleOf(program));
          BranchAndCut search =
              search(seed % 2 == 0 ? Variant.BARE : Variant.of(seed / 2), exact(program));
          search.settings.revisitsAtOnce = seed % 5 < 2;
          search.debugSolution =
              truth.isUnique() ? new DebugSolution(truth.best, truth.optimum) : DebugSolution.NONE;
          assertSolved(program, search.run(), truth);
        });
    assertThat(successes(Symmetry.NAME)).isGreaterThan(300);
  }

  /** Jobs that cannot be shared evenly among six machines, which the relaxation does not see. */
  private static Model machines() {
    Model model = Model.named("machines");
    List<Integer> jobs = List.of(103, 141, 159, 265, 358, 379, 323, 184, 262, 243, 383, 279, 250);
    List<Integer> machines = List.of(0, 1, 2, 3, 4, 5);
    VarTable<Integer, Integer> on = model.vars("on", jobs, machines).binary();
    Var end = model.var("end").min(0);
    jobs.forEach(
        job -> model.constraint(Expr.sum(machines, machine -> on.get(job, machine))).eq(1));
    machines.forEach(
        machine ->
            model
                .constraint(Expr.sum(jobs, job -> on.get(job, machine).times(job)).minus(end))
                .le(0));
    model.minimize(end);
    return model;
  }

  @Test
  void identicalMachinesTakeFarFewerNodesOnAnyThreads() {
    LinearProgram program = machines().compile();
    Result one = search(Variant.FULL, exact(program)).run();
    Result two = search(Variant.FULL, exact(program).withThreads(2)).run();
    BranchAndCut blind = Variant.FULL.search(exact(program).withNodeLimit(5 * one.nodes()));
    blind.settings.techniques = Techniques.countedWithout(Set.of(Symmetry.NAME));
    assertThat(List.of(one.outcome(), two.outcome(), blind.run().outcome()))
        .containsExactly(Outcome.OPTIMAL, Outcome.OPTIMAL, Outcome.STOPPED);
    assertOptimum(objectiveOf(program, two), objectiveOf(program, one));
  }

  @Test
  void aReturnToTheRootProvesThatLargeItemsNeedAnotherBin() {
    // Nine items above half a bin and three of exactly half need 10.5 bins; by weight, ten would
    // do.
    List<Integer> sizes =
        List.of(51, 52, 53, 54, 55, 56, 57, 58, 59, 50, 50, 50, 34, 35, 36, 37, 38, 39, 40, 41);
    List<Integer> all = IntStream.range(0, sizes.size()).boxed().toList();
    Model model = Model.named("bins");
    VarTable<Integer, Integer> in = model.vars("in", all, all).binary();
    VarMap<Integer> used = model.vars("used", all).binary();
    for (int each : all) {
      model.constraint(Expr.sum(all, bin -> in.get(each, bin))).eq(1);
      model
          .constraint(
              Expr.sum(all, item -> in.get(item, each).times(sizes.get(item)))
                  .minus(used.get(each).times(100)))
          .le(0);
    }
    model.minimize(Expr.sum(all, used::get));
    Result result = search(Variant.FULL, exact(model.compile()).withNodeLimit(50_000)).run();
    assertThat(result.outcome()).isEqualTo(Outcome.OPTIMAL);
    assertThat(result.bound()).hasValue(11);
    assertThat(successes(RootSolver.REVISITS)).isPositive();
  }

  @Test
  void aLazyRowMayTellMachinesApart() {
    LinearProgram program = machines().compile();
    // The first job may run only on the last machine.
    LazyRows lazy =
        point ->
            point[5] < 0.5
                ? List.of(LazyRows.Row.of(new int[] {5}, new double[] {1}, 1, 1))
                : List.of();
    Result result =
        search(Variant.FULL, exact(program).withLazyRows(lazy).withNodeLimit(500)).run();
    assertThat(result.values().orElseThrow()[5]).isEqualTo(1);
    assertThat(treeAlone.table()).doesNotContainKey(Symmetry.NAME);
  }

  private static LinearProgram.Builder sideBySide(List<Puzzle> puzzles) {
    LinearProgram.Builder builder =
        LinearProgram.builder(0, 0, 0)
            .objective(Sense.MINIMIZE, puzzles.stream().mapToDouble(each -> each.offset).sum());
    for (Puzzle puzzle : puzzles) {
      int[] columns =
          puzzle.columns.stream()
              .mapToInt(each -> builder.addColumn(each.cost(), each.lower(), each.upper()))
              .toArray();
      IntStream.range(0, columns.length)
          .filter(at -> puzzle.columns.get(at).integer())
          .forEach(at -> builder.markInteger(columns[at]));
      for (SparseRow row : SparseRow.allOf(puzzle.program())) {
        new SparseRow(
                Arrays.stream(row.columns).map(at -> columns[at]).toArray(),
                row.values,
                row.lower,
                row.upper)
            .addTo(builder);
      }
    }
    return builder;
  }

  @Test
  void independentPartsHaveTheSumOfTheirOptima() {
    forSeeds(
        300,
        seed -> {
          List<Puzzle> puzzles =
              IntStream.range(0, 2 + seed % 3)
                  .mapToObj(part -> Puzzle.random(10L * seed + part))
                  .toList();
          List<BruteForce> truths = puzzles.stream().map(BruteForce::new).toList();
          double optimum = truths.stream().mapToDouble(truth -> truth.optimum).sum();
          LinearProgram program = sideBySide(puzzles).build();
          BranchAndCut search =
              seed % 2 == 0
                  ? search(Variant.FULL, exact(program))
                  : Variant.FULL.search(exact(program));
          if (truths.stream().allMatch(BruteForce::isUnique)) {
            search.debugSolution =
                new DebugSolution(
                    truths.stream().flatMapToDouble(truth -> Arrays.stream(truth.best)).toArray(),
                    optimum);
          }
          Result result = search.run();
          // An empty part beside an unbounded one gives NaN.
          assertThat(result.outcome())
              .isEqualTo(
                  Double.isFinite(optimum)
                      ? Outcome.OPTIMAL
                      : optimum < 0 ? Outcome.UNBOUNDED : Outcome.INFEASIBLE);
          if (Double.isFinite(optimum)) {
            assertOptimum(objectiveOf(program, result), optimum);
            assertOptimum(result.bound().orElseThrow(), optimum);
          }
        });
    assertThat(successes(PartsSearch.NAME)).isGreaterThan(50);
  }

  @Test
  void hardPartsTakeTurnsAndKeepEveryLimit() {
    List<Puzzle> puzzles =
        IntStream.range(0, 4).mapToObj(seed -> Puzzle.evenSplit(seed, 19)).toList();
    double optimum = puzzles.stream().mapToDouble(puzzle -> new BruteForce(puzzle).optimum).sum();
    long apart =
        puzzles.stream()
            .mapToLong(puzzle -> Variant.FULL.search(exact(puzzle.program())).run().nodes())
            .sum();
    LinearProgram program = sideBySide(puzzles).build();
    Request whole = exact(program).withNodeLimit(2 * apart);
    for (Request request :
        List.of(
            whole,
            whole.withThreads(2),
            whole.withRelativeGap(0.3),
            whole.withNodeLimit(apart / 2),
            whole.withIterationLimit(apart / 2))) {
      Result result = Variant.FULL.search(request).run();
      double objective = objectiveOf(program, result);
      double bound = result.bound().orElseThrow();
      assertBound(bound, optimum);
      assertThat(result.nodes()).isLessThanOrEqualTo(request.nodeLimit());
      assertThat(result.iterations()).isLessThanOrEqualTo(request.iterationLimit());
      boolean limited = Math.min(request.nodeLimit(), request.iterationLimit()) < apart;
      assertThat(result.outcome()).isEqualTo(limited ? Outcome.STOPPED : Outcome.OPTIMAL);
      assertThat(limited || objective - bound <= (request.relativeGap() + 1e-9) * objective)
          .isTrue();
    }
  }

  @Test
  void aStoppedSearchHasTheRelaxationOfEveryPart() {
    Model model = Model.named("regions");
    Random random = new Random(1);
    Expr makespans = Expr.constant(0);
    double evenLoads = 0;
    for (int region = 0; region < 100; region++) {
      Var makespan = model.var("makespan" + region).min(0);
      Expr[] loads = new Expr[4];
      Arrays.fill(loads, Expr.constant(0));
      for (int job = 0; job < 11; job++) {
        int hours = 20 + random.nextInt(80);
        evenLoads += (double) hours / loads.length;
        Var[] runs = new Var[loads.length];
        for (int machine = 0; machine < loads.length; machine++) {
          runs[machine] = model.var("runs" + List.of(region, job, machine)).binary();
          loads[machine] = loads[machine].plus(runs[machine].times(hours));
        }
        model.constraint(Expr.sum(runs)).eq(1);
      }
      Arrays.stream(loads).forEach(load -> model.constraint(load).le(makespan));
      makespans = makespans.plus(makespan);
    }
    model.minimize(makespans);
    LinearProgram program = model.compile();
    Request whole = exact(program);
    long half = Variant.FULL.search(whole).run().iterations() / 2;
    for (Request request : List.of(whole.withNodeLimit(0), whole.withIterationLimit(half))) {
      Result result = Variant.FULL.search(request).run();
      assertThat(result.outcome()).isEqualTo(Outcome.STOPPED);
      assertThat(result.bound().orElseThrow()).isGreaterThanOrEqualTo(evenLoads);
      assertThat(objectiveOf(program, result)).isLessThan(1.2 * evenLoads);
    }
  }

  @Test
  void partsAppearOnceAColumnThatLinksThemIsFixed() {
    List<Puzzle> puzzles = List.of(Puzzle.evenSplit(5, 15), Puzzle.evenSplit(6, 15));
    LinearProgram.Builder builder = sideBySide(puzzles);
    // A dear binary eases the first row of each. Only the objective of a solution rules it out.
    int link = builder.addColumn(1e5, 0, 1);
    builder.markInteger(link);
    builder.addEntry(0, link, -500);
    builder.addEntry(puzzles.get(0).lines.size(), link, -500);
    LinearProgram program = builder.build();
    Set<String> presolveRules = Set.copyOf(PresolveRules.names());
    BranchAndCut search = Variant.FULL.search(exact(program));
    search.settings.techniques =
        Techniques.countedWithout(Sets.difference(presolveRules, Set.of("fixed-column")));
    assertOptimum(
        objectiveOf(program, search.run()),
        puzzles.stream().mapToDouble(puzzle -> new BruteForce(puzzle).optimum).sum());
    assertThat(search.settings.techniques.table()).containsKey(PartsSearch.NAME);
  }
}
