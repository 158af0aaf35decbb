package dev.modeler.search;

import com.google.common.math.LongMath;
import dev.modeler.integer.IntegerProgram;
import dev.modeler.integer.Row;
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
    /** The root relaxation, or a node that matters, could not be solved. */
    FAILED
  }

  /** The share of the integer columns that must be fixed for a restart. */
  private static final double RESTART_SHARE = 0.3;

  /** The same, to break off the rounds of cuts. */
  private static final double EARLY_RESTART_SHARE = 0.7;

  /** The turns of heuristics between two rounds of cuts. */
  private static final int MOST_TURNS = 3;

  private static final int MOST_ROUNDS = 60;
  private static final int MOST_LATER_ROUNDS = 10;
  private static final int MOST_NESTED_ROUNDS = 5;
  private static final int MOST_STALLS = 3;

  /** A round stalls if it adds less than this share of what all rounds have gained. */
  private static final double LEAST_PROGRESS = 0.005;

  private static final int MOST_NODES_TO_RESTART = 1000;

  private final Settings settings;
  private final Tally tally;
  private final Witness witness;
  private final Evaluator evaluator;
  private final IntegerProgram program;
  private final Domain domain;
  private final Incumbent incumbent;
  private final PseudoCosts pseudoCosts;
  private final Heuristics heuristics;
  private long countedIterations;

  private Stage(
      Settings settings,
      Tally tally,
      IntegerProgram program,
      Incumbent incumbent,
      PseudoCosts pseudoCosts,
      Witness witness,
      WorkMeter meter) {
    this.pseudoCosts = pseudoCosts;
    this.settings = settings;
    this.tally = tally;
    this.program = program;
    this.incumbent = incumbent;
    this.witness = witness;
    domain = new Domain(program, program.lowers, program.uppers, meter);
    evaluator =
        new Evaluator(
            program, domain, settings.relaxations.apply(program, meter), incumbent, meter);
    evaluator.allowIterations(settings.iterationLimit - tally.iterations);
    heuristics = new Heuristics(settings, evaluator, pseudoCosts);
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
    PseudoCosts unknown = new PseudoCosts(source.columnCount());
    return search(source, outer, settings, tally, unknown, witness, meter);
  }

  /** Searches with pseudo-costs for the source's columns, which it may change. */
  static End search(
      LinearProgram source,
      Incumbent outer,
      Settings settings,
      Tally tally,
      PseudoCosts known,
      Witness witness,
      WorkMeter meter) {
    PseudoCosts pseudoCosts = known;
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
      pseudoCosts = known.select(reduced.columnCount(), presolve::originalColumn);
    }
    IntegerProgram program = new IntegerProgram(reduced);
    Incumbent incumbent = outer.within(program, restore, project);
    Witness inner = witness.into(program, project, outer.cutoff());
    return new Stage(settings, tally, program, incumbent, pseudoCosts, inner, meter).run();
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
    Searcher searcher =
        new Searcher(settings, evaluator, root, cuts, pseudoCosts, heuristics, witness);
    Tree tree = new Tree(settings, tally, root, searcher, witness);
    if (tree.run(
        () -> searcher.nodes < MOST_NODES_TO_RESTART && isWorthRestarting(RESTART_SHARE))) {
      return tree.isInDoubt() ? End.FAILED : End.COMPLETE;
    }
    return isWorthRestarting(RESTART_SHARE) && tally.nodes < settings.nodeLimit
        ? restart()
        : End.LIMITED;
  }

  private Finding solveRoot(@Nullable CutLoop cuts) {
    for (int column = 0; column < program.columnCount(); column++) {
      if (program.lowers[column] > program.uppers[column]) {
        return Finding.EMPTY;
      }
    }
    if (program.rows.stream().anyMatch(this::holdsNoMultiple) || !evaluator.propagate()) {
      return Finding.EMPTY;
    }
    if (settings.nesting == 0) {
      heuristics.runBeforeRoot();
    }
    Finding finding = solveAndGuess();
    if (finding != Finding.SOLVED || cuts == null || isRootOver()) {
      return finding;
    }
    finding = Probing.run(evaluator, cuts.separation()) ? solveAndGuess() : Finding.EMPTY;
    return finding == Finding.SOLVED ? cutRoot(cuts) : finding;
  }

  /** Whether a row is like 2x + 2y = 1, which no search over unbounded integers would refute. */
  private boolean holdsNoMultiple(Row row) {
    long divisor = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      double size = Math.abs(row.values[entry]);
      if (!program.integer[row.columns[entry]] || size != Math.rint(size) || size > 1e15) {
        return false;
      }
      divisor = LongMath.gcd(divisor, (long) size);
    }
    return divisor > 0
        && Math.ceil(row.lower / divisor - IntegerProgram.TOLERANCE)
            > row.upper / divisor + IntegerProgram.TOLERANCE;
  }

  /** Cuts the solved root until its bound stalls. */
  private Finding cutRoot(CutLoop cuts) {
    double first = evaluator.relaxation.objective();
    double last = first;
    int ownRounds = tally.restarted ? MOST_LATER_ROUNDS : MOST_ROUNDS;
    int rounds = settings.nesting == 0 ? ownRounds : MOST_NESTED_ROUNDS;
    for (int stalls = 0;
        rounds > 0 && stalls < MOST_STALLS && !isRootOver() && cuts.runAtRoot();
        rounds--) {
      Finding finding = solveAndGuess();
      if (finding != Finding.SOLVED) {
        return finding;
      }
      double objective = evaluator.relaxation.objective();
      boolean moved =
          objective - last > LEAST_PROGRESS * (objective - first) + 1e-9 * Math.abs(last);
      stalls = moved ? 0 : stalls + 1;
      last = objective;
    }
    // A poor solution makes any gain look small beside the gap, so the objective has a say too.
    double gap = incumbent.plan() == null ? 0 : incumbent.cutoff() - first;
    if (last - first <= Math.min(0.01 * gap, 1e-4 * Math.abs(last)) + 1e-9 * Math.abs(last)) {
      cuts.giveUp();
    } else {
      cuts.purge();
    }
    return evaluator.solve(Relaxation.NO_LIMIT);
  }

  /** Solves the root, runs the heuristics that are due, and fixes columns by reduced costs. */
  private Finding solveAndGuess() {
    Finding finding = evaluator.solve(Relaxation.NO_LIMIT);
    if (finding == Finding.SOLVED) {
      countIterations();
      tally.raiseBound(incumbent.roundUp(new Root(evaluator).objective));
    }
    for (int turn = 0;
        turn < MOST_TURNS
            && finding == Finding.SOLVED
            && !isRootOver()
            && (heuristics.isOpening() || heuristics.isDue());
        turn++) {
      heuristics.run();
      finding = evaluator.solve(Relaxation.NO_LIMIT);
    }
    if (finding != Finding.SOLVED || incumbent.plan() == null) {
      return finding;
    }
    return new Root(evaluator).tighten(domain)
        ? evaluator.solve(Relaxation.NO_LIMIT)
        : Finding.EMPTY;
  }

  private boolean isRootOver() {
    return tally.isWithin(settings.relativeGap)
        || evaluator.meter.work() >= settings.workLimit
        || isWorthRestarting(EARLY_RESTART_SHARE);
  }

  private void countIterations() {
    tally.iterations += evaluator.iterations() - countedIterations;
    countedIterations = evaluator.iterations();
  }

  private boolean isWorthRestarting(double share) {
    int fixed = 0;
    for (int column : program.integerColumns) {
      boolean wasOpen = program.lowers[column] < program.uppers[column];
      fixed += wasOpen && domain.globalLowers[column] == domain.globalUppers[column] ? 1 : 0;
    }
    return settings.presolve
        && settings.nesting == 0
        && fixed > share * program.integerColumns.length;
  }

  private End restart() {
    tally.restarted = true;
    LinearProgram rest =
        Programs.of(
            program, domain.globalLowers, domain.globalUppers, evaluator.relaxation.rows(), true);
    return search(rest, incumbent, settings, tally, pseudoCosts, witness, evaluator.meter);
  }
}
