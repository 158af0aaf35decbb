package dev.modeler.core.lp.simplex;

import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.lp.ContinuousMethod;
import dev.modeler.core.lp.IterationCount;
import dev.modeler.core.lp.NearOptimum;
import dev.modeler.core.support.Stopped;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import org.jspecify.annotations.Nullable;

/** A sparse revised simplex that handles bounds and free variables directly. */
public final class RevisedSimplex implements ContinuousMethod {

  /** The one that users get. */
  public static final RevisedSimplex INSTANCE = new RevisedSimplex();

  private final int patience;
  private final boolean triesDense;

  /** Creates the backend. It keeps nothing from one solve to the next. */
  public RevisedSimplex() {
    this(AntiCycling.USUAL_PATIENCE, true);
  }

  RevisedSimplex(int patience, boolean triesDense) {
    this.triesDense = triesDense;
    this.patience = patience;
  }

  @Override
  public String name() {
    return "revised simplex";
  }

  @Override
  public Result solve(Request request) {
    Result dense = triesDense ? DenseSimplex.solve(request) : null;
    return dense != null ? dense : solve(request, new IterationCount(request), null);
  }

  /**
   * Solves as one of several methods that share a count of iterations.
   *
   * @param near where another method has ended, to cross over from; null for the request's start
   */
  public Result solve(Request request, IterationCount count, @Nullable NearOptimum near) {
    SimplexBudget budget = new SimplexBudget(request, count);
    try {
      ComputationalForm form = new ComputationalForm(request.program());
      Basis start = near == null ? request.start().orElse(null) : Crossover.run(form, near, budget);
      if (start == null) {
        start = startFromDual(form, request.tolerance(), budget);
      }
      return new SimplexDriver(form, start, request.tolerance(), budget, patience).solve();
    } catch (Stopped stopped) {
      return Result.of(Outcome.STOPPED).withIterations(budget.iterations());
    } finally {
      budget.secondThread.close();
    }
  }

  /**
   * Solves the dual of a tall problem. Only its basis is kept: the problem itself then needs no
   * further pivot for an optimum, and yields its own ray if there is none.
   */
  private @Nullable Basis startFromDual(
      ComputationalForm form, double tolerance, SimplexBudget budget) {
    Dualization dualization = Dualization.of(form, budget.meter);
    if (dualization == null) {
      return null;
    }
    ComputationalForm dual = dualization.form();
    Result result = new SimplexDriver(dual, null, tolerance, budget, patience).solve();
    if (result.basis().isEmpty()) {
      throw new Stopped();
    }
    return dualization.complement(result.basis().get());
  }
}
