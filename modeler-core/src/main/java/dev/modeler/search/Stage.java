package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;
import dev.modeler.lu.WorkMeter;
import dev.modeler.presolve.IntegerPresolve;
import dev.modeler.search.Evaluator.Finding;
import dev.modeler.spi.LinearProgram;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The search on one presolved program: its root, then its tree. If many integer columns get fixed
 * early, it restarts: what is left, cuts included, becomes the program of another stage.
 */
final class Stage {
  /** How a search ended. */
  enum End {
    /** No better solution exists, outside the gap. */
    COMPLETE,
    /** A limit on nodes, iterations or work was reached. */
    LIMITED,
    /** The relaxation has no finite optimum. */
    UNBOUNDED,
    /** The root relaxation could not be solved. */
    FAILED
  }

  /** The share of the integer columns that must be fixed for a restart. */
  private static final double RESTART_SHARE = 0.15;

  private static final int MOST_NODES_TO_RESTART = 1000;

  private final Settings settings;
  private final Tally tally;
  private final Witness witness;
  private final Evaluator evaluator;
  private final IntegerProgram program;
  private final Domain domain;
  private final Incumbent incumbent;
  private long countedIterations;

  private Stage(
      Settings settings,
      Tally tally,
      IntegerProgram program,
      Incumbent incumbent,
      Witness witness,
      WorkMeter meter) {
    this.settings = settings;
    this.tally = tally;
    this.program = program;
    this.incumbent = incumbent;
    this.witness = witness;
    domain = new Domain(program, program.lowers, program.uppers, meter);
    evaluator =
        new Evaluator(
            program, domain, settings.relaxations.apply(program, meter), incumbent, meter);
  }

  /**
   * Searches a program for solutions that are better than an incumbent's, and hands them to it.
   *
   * @param source a program over the same columns as the incumbent's
   */
  static End search(
      LinearProgram source,
      Incumbent outer,
      Settings settings,
      Tally tally,
      Witness witness,
      WorkMeter meter) {
    LinearProgram reduced = source;
    UnaryOperator<double[]> restore = UnaryOperator.identity();
    UnaryOperator<double[]> project = UnaryOperator.identity();
    if (settings.presolve) {
      IntegerPresolve presolve = IntegerPresolve.run(source, settings.monitor);
      meter.add(presolve.work());
      meter.poll();
      if (presolve.isInfeasible()) {
        witness.checkGone(outer.cutoff(), "Presolve");
        tally.raiseBound(Double.POSITIVE_INFINITY);
        return End.COMPLETE;
      }
      reduced = presolve.program();
      restore = presolve::restore;
      project = presolve::project;
    }
    IntegerProgram program = new IntegerProgram(reduced);
    Incumbent incumbent = outer.within(program, restore, project);
    Witness inner = witness.into(program, project, outer.cutoff());
    return new Stage(settings, tally, program, incumbent, inner, meter).run();
  }

  private End run() {
    CutLoop cuts = settings.cuts ? new CutLoop(evaluator, witness) : null;
    Finding finding;
    try {
      finding = solveRoot(cuts);
    } finally {
      countIterations();
    }
    if (finding == Finding.UNBOUNDED || finding == Finding.FAILED) {
      return finding == Finding.UNBOUNDED ? End.UNBOUNDED : End.FAILED;
    }
    Root root = finding == Finding.SOLVED ? new Root(evaluator) : null;
    if (root == null || !(evaluator.propagate() && root.tighten(domain))) {
      witness.checkGone(incumbent.cutoff(), "The root");
      tally.raiseBound(Double.POSITIVE_INFINITY);
      return End.COMPLETE;
    }
    witness.checkBounds(domain.lowers, domain.uppers, incumbent.cutoff(), "The root");
    Searcher searcher = new Searcher(settings, evaluator, root, cuts, witness);
    Tree tree = new Tree(settings, tally, root, searcher, witness);
    if (tree.run(() -> searcher.nodes < MOST_NODES_TO_RESTART && isWorthRestarting())) {
      return End.COMPLETE;
    }
    return isWorthRestarting() && tally.nodes < settings.nodeLimit ? restart() : End.LIMITED;
  }

  private Finding solveRoot(@Nullable CutLoop cuts) {
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.lowers[column] > program.uppers[column]) {
        return Finding.EMPTY;
      }
    }
    Finding finding = evaluator.solve(Relaxation.NO_LIMIT);
    if (finding != Finding.SOLVED) {
      return finding;
    }
    reportRoot();
    if (cuts == null) {
      return finding;
    }
    finding =
        Probing.run(evaluator, cuts.separation())
            ? evaluator.solve(Relaxation.NO_LIMIT)
            : Finding.EMPTY;
    return finding == Finding.SOLVED ? cuts.runAtRoot(this::reportRoot) : finding;
  }

  private void reportRoot() {
    countIterations();
    tally.raiseBound(incumbent.roundUp(evaluator.relaxation.objective()));
  }

  private void countIterations() {
    tally.iterations += evaluator.relaxation.iterations() - countedIterations;
    countedIterations = evaluator.relaxation.iterations();
  }

  private boolean isWorthRestarting() {
    int fixed = 0;
    for (int column : program.integerColumns) {
      boolean wasOpen = program.lowers[column] < program.uppers[column];
      fixed += wasOpen && domain.globalLowers[column] == domain.globalUppers[column] ? 1 : 0;
    }
    return settings.presolve
        && settings.nesting == 0
        && fixed > RESTART_SHARE * program.integerColumns.length;
  }

  private End restart() {
    LinearProgram rest =
        Programs.of(
            program, domain.globalLowers, domain.globalUppers, evaluator.relaxation.rows(), true);
    return search(rest, incumbent, settings, tally, witness, evaluator.meter);
  }
}
