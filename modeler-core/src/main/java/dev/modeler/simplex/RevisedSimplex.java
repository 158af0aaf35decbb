package dev.modeler.simplex;

import dev.modeler.lu.WorkMeter;
import dev.modeler.spi.Backend;
import dev.modeler.spi.Feature;
import dev.modeler.spi.Form;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.util.Set;

/**
 * The default backend: a sparse revised simplex that handles bounds and free variables directly.
 */
public final class RevisedSimplex implements Backend {
  private static final Set<Feature> FEATURES =
      Set.of(Feature.SCALING, Feature.PRESOLVE, Feature.WARM_START);

  private final int patience;

  /** Creates the backend. It keeps nothing from one solve to the next. */
  public RevisedSimplex() {
    this(Stalling.USUAL_PATIENCE);
  }

  RevisedSimplex(int patience) {
    this.patience = patience;
  }

  @Override
  public String name() {
    return "revised simplex";
  }

  @Override
  public Form form() {
    return Form.BOUNDED;
  }

  @Override
  public Set<Feature> features() {
    return FEATURES;
  }

  @Override
  public Result solve(Request request) {
    Monitor monitor = request.monitor();
    Budget budget =
        new Budget(new WorkMeter(work -> monitor.shouldStop()), monitor, request.iterationLimit());
    Problem problem = new Problem(request.program());
    return new Driver(problem, request.start().orElse(null), request.tolerance(), budget, patience)
        .solve();
  }
}
