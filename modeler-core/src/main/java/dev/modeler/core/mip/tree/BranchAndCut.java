package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.cuts.Separators;
import dev.modeler.core.mip.heuristics.Heuristics;
import dev.modeler.core.mip.lattice.QuotientRelaxation;
import dev.modeler.core.mip.outer.OuterApproximation;
import dev.modeler.core.mip.relaxation.BackendRelaxation;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.mip.relaxation.SimplexRelaxation;
import dev.modeler.core.mip.symmetry.Symmetry;
import dev.modeler.core.presolve.PresolveRules;
import dev.modeler.core.support.Log;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves a minimisation with integer columns by branch and cut (Padberg and Rinaldi, 1991). */
public final class BranchAndCut {
  /** The nodes that completing a partial start may take. */
  private static final int START_NODES = 500;

  private static final int QUOTIENT_NODES = 2000;

  final SearchSettings settings;
  DebugSolution debugSolution = DebugSolution.NONE;

  private final Request request;
  private final Function<Request, Result> continuous;
  private final Function<LinearProgram, Result> solver;
  private final @Nullable ContinuousMethod method;
  private final BiFunction<IntegerProgram, WorkMeter, Relaxation> checkedRelaxations;
  private final IntegerProgram program;
  final IncumbentCheck check;
  private final Portfolio portfolio;
  private final WorkMeter meter;
  private final SearchStatistics statistics;
  private boolean isQuotient;

  BranchAndCut(
      Request request,
      boolean presolve,
      Function<Request, Result> continuous,
      @Nullable ContinuousMethod method,
      Techniques techniques) {
    this(request, null, presolve, continuous, method, techniques);
  }

  private BranchAndCut(
      Request request,
      @Nullable OuterApproximation outer,
      boolean presolve,
      Function<Request, Result> continuous,
      @Nullable ContinuousMethod method,
      Techniques techniques) {
    this.request = request;
    this.continuous = continuous;
    this.method = method;
    // It answers whether to stop, and passes no report on.
    Log.Unlogged silent = () -> request.monitor().shouldStop();
    Request side = Request.of(request.program()).withMonitor(silent).withSeed(request.seed());
    solver = each -> continuous.apply(side.withProgram(each));
    program = new IntegerProgram(request.program());

    statistics = new SearchStatistics(request.monitor());
    Function<Request, Result> seeded = each -> continuous.apply(each.withSeed(request.seed()));
    IntegerProgram judged = outer == null ? program : new IntegerProgram(outer.quadratic);
    check = new IncumbentCheck(judged, outer, silent, seeded, request.lazyRows().orElse(null));
    checkedRelaxations = (relaxed, itsMeter) -> new BackendRelaxation(relaxed, solver, itsMeter);
    settings =
        new SearchSettings(
            silent,
            check.statedRows(),
            method != null
                ? (relaxed, itsMeter) -> new SimplexRelaxation(relaxed, method, side, itsMeter)
                : checkedRelaxations);
    // Lazy rows speak of the caller's columns, and are asked for on the caller's thread.
    settings.presolve = presolve && !check.hasLazyRows() && outer == null;
    settings.outer = outer;
    settings.threads = check.hasLazyRows() ? 1 : request.threads();
    settings.hasLazyRows = check.hasLazyRows();
    settings.solver = seeded;
    settings.seed = request.seed();
    settings.techniques = techniques;
    settings.stoppingRule = StoppingRule.of(request);
    settings.nodeLimit = request.nodeLimit();
    settings.iterationLimit = request.iterationLimit();
    settings.presolvesParts = presolve;
    settings.pool = new SearchThreads(settings.threads);
    portfolio =
        new Portfolio(
            settings,
            statistics,
            program,
            itsMeter ->
                new Incumbent(
                    program,
                    check::solutionAt,
                    (plan, point) -> statistics.improve(plan),
                    itsMeter),
            request.startValues().orElse(null));
    settings.portfolio = portfolio;
    meter = portfolio.treeMeter;
  }

  /**
   * Searches for an optimum.
   *
   * @param request a minimisation in the bounded form
   * @param outer the approximation whose linear program the request has, or null
   * @param continuous solves a continuous program and checks the answer; any thread may call it
   * @param method solves the first relaxation instead, and the warm simplex the others; or null
   * @param techniques which may run, and where they are counted
   * @param log hears of the stages and the solutions
   * @return the outcome, with the best checked point if there is one, the bound and the effort
   */
  public static Result solve(
      Request request,
      @Nullable OuterApproximation outer,
      boolean presolve,
      Function<Request, Result> continuous,
      @Nullable ContinuousMethod method,
      Techniques techniques,
      SearchLog log) {
    BranchAndCut search =
        new BranchAndCut(request, outer, presolve, continuous, method, log.counting(techniques));
    search.statistics.log = log;
    log.size("Integer search", request.program());
    Result result = search.run();
    log.end(result.outcome(), search.statistics, search.settings.techniques);
    return result;
  }

  /**
   * Returns the names of all techniques of the search and its presolve, which can be switched off.
   */
  public static List<String> techniqueNames() {
    return Stream.of(
            PresolveRules.names(),
            Separators.names(),
            Heuristics.names(),
            List.of(Symmetry.NAME, PartsSearch.NAME, RootSolver.REVISITS, CutLoop.TREE_CUTS))
        .flatMap(List::stream)
        .toList();
  }

  Result run() {
    Incumbent incumbent = portfolio.incumbent;
    Outcome outcome;
    try (portfolio) {
      request.startValues().ifPresent(start -> complete(start, incumbent));
      SearchStage.End end =
          statistics.meets(settings.stoppingRule) || settlesUnboundedIntegers(incumbent)
              ? SearchStage.End.COMPLETE
              : SearchRun.search(
                  program.source, incumbent, settings, statistics, unknown(), debugSolution, meter);
      if (end == SearchStage.End.FAILED && (method != null || settings.cuts)) {
        // Much slower, but the checked solver has other ways to try, and cuts or presolve can be
        // the trouble.
        portfolio.await();
        settings.isLastResort = true;
        settings.cuts = false;
        settings.presolve = false;
        settings.relaxations = checkedRelaxations;
        end =
            SearchRun.search(
                program.source, incumbent, settings, statistics, unknown(), debugSolution, meter);
      }
      if (end == SearchStage.End.UNBOUNDED) {
        portfolio.close();
        return withoutFiniteRelaxation();
      }
      outcome = outcomeOf(end);
    } catch (Stopped stopped) {
      outcome =
          outcomeOf(
              statistics.meets(settings.stoppingRule)
                  ? SearchStage.End.COMPLETE
                  : SearchStage.End.LIMITED);
    }
    Result result =
        Result.of(outcome).withIterations(statistics.iterations).withNodes(statistics.nodes);
    MipSolution best = statistics.best();
    result = outcome == Outcome.INFEASIBLE ? result : result.withBound(statistics.bound());
    return best == null ? result : result.withValues(best.values);
  }

  private PseudoCosts unknown() {
    return new PseudoCosts(program.columnCount());
  }

  private Outcome outcomeOf(SearchStage.End end) {
    if (end == SearchStage.End.LIMITED) {
      return Outcome.STOPPED;
    }
    if (end == SearchStage.End.FAILED) {
      return Outcome.FAILED;
    }
    StoppingRule rule = settings.stoppingRule;
    if (rule.meetsTarget(statistics.objective())
        && !rule.closesGap(statistics.objective(), statistics.bound())) {
      return Outcome.STOPPED;
    }
    return statistics.best() == null ? Outcome.INFEASIBLE : Outcome.OPTIMAL;
  }

  /**
   * Fixes the integer columns that a start gives, and searches briefly among the others. If that
   * finds nothing, the start is repaired.
   */
  private void complete(double[] start, Incumbent incumbent) {
    double[] lowers = program.lowers.clone();
    double[] uppers = program.uppers.clone();
    for (int column : program.integerColumns) {
      if (!Double.isNaN(start[column])) {
        lowers[column] = Math.max(lowers[column], Math.rint(start[column]));
        uppers[column] = Math.min(uppers[column], Math.rint(start[column]));
      }
    }
    incumbent.purpose = ", completing the start";
    searchBriefly(program.within(lowers, uppers).build(), incumbent);
    incumbent.purpose = "";
    if (incumbent.plan() == null) {
      portfolio.repairStart();
    }
  }

  /**
   * Searches the finite relaxations of a program whose own tree may have no end: one that can show
   * it infeasible, then one that gives a bound and leads to a solution which meets it.
   */
  private boolean settlesUnboundedIntegers(Incumbent incumbent) {
    if (isQuotient || settings.nodeLimit == 0 || check.hasLazyRows()) {
      return false;
    }
    boolean hasCosts = Arrays.stream(program.costs).anyMatch(cost -> cost != 0);
    return (hasCosts && incumbent.plan() == null && settles(false, incumbent))
        || settles(true, incumbent);
  }

  private boolean settles(boolean withObjective, Incumbent incumbent) {
    QuotientRelaxation quotient = QuotientRelaxation.of(program, withObjective, solver);
    if (quotient == null) {
      return false;
    }
    Request relaxed =
        Request.of(quotient.relaxation())
            .withMonitor(settings.monitor)
            .withSeed(settings.seed)
            .withRelativeGap(request.relativeGap())
            .withAbsoluteGap(request.absoluteGap())
            .withNodeLimit(Math.min(QUOTIENT_NODES, settings.nodeLimit))
            .withIterationLimit(Math.max(0, settings.iterationLimit - statistics.iterations));
    BranchAndCut search =
        new BranchAndCut(relaxed, settings.presolve, continuous, method, settings.techniques);
    search.isQuotient = true;
    search.portfolio.enclosing = meter;
    Result result = search.run();
    statistics.iterations += result.iterations();
    if (result.outcome() == Outcome.INFEASIBLE) {
      return incumbent.plan() == null;
    }
    if (!withObjective || result.outcome() != Outcome.OPTIMAL) {
      return false;
    }
    List<SparseRow> rows = quotient.rowsThrough(result.values().orElseThrow());
    searchBriefly(program.within(program.lowers, program.uppers).buildWith(rows), incumbent);
    double bound = result.bound().orElseThrow();
    statistics.raiseBound(bound > incumbent.cutoff() ? statistics.objective() : bound);
    return statistics.meets(settings.stoppingRule);
  }

  private void searchBriefly(LinearProgram part, Incumbent incumbent) {
    SearchStatistics own = new SearchStatistics(settings.monitor);
    SearchSettings brief =
        settings.nested(
            settings.lazyRows, START_NODES, settings.iterationLimit - statistics.iterations);
    brief.outer = settings.outer;
    try {
      SearchRun.search(part, incumbent, brief, own, unknown(), DebugSolution.NONE, meter);
    } finally {
      statistics.iterations += own.iterations;
    }
  }

  /** With rational data, the program is then unbounded if it has any point (Meyer, 1974). */
  private Result withoutFiniteRelaxation() {
    if (isQuotient) {
      return Result.of(Outcome.STOPPED).withIterations(statistics.iterations);
    }
    if (check.hasLazyRows()) {
      throw new UnsupportedOperationException(
          "The model is unbounded without its lazy constraints, so no point can be put to them."
              + " Give its variables bounds.");
    }
    Request search =
        request
            .withProgram(new ProgramCopy(program.source).withoutObjective().build())
            .withMonitor(settings.monitor);
    Result found =
        solve(
            search,
            null,
            settings.presolve,
            continuous,
            method,
            settings.techniques,
            SearchLog.OFF);
    Result result =
        Result.of(found.outcome() == Outcome.OPTIMAL ? Outcome.UNBOUNDED : found.outcome())
            .withIterations(statistics.iterations + found.iterations())
            .withNodes(found.nodes());
    return found.values().map(result::withValues).orElse(result);
  }
}
