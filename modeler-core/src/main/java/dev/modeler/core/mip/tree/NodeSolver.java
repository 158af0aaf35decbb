package dev.modeler.core.mip.tree;

import static dev.modeler.core.domain.IntegerProgram.TOLERANCE;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.ConflictPool;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Nogood;
import dev.modeler.core.mip.NodeStatus;
import dev.modeler.core.mip.SearchView;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxation within the domain, and says that it is empty only on a {@link DualProof}.
 */
final class NodeSolver extends HeuristicHost implements SearchView {

  final Relaxation relaxation;
  final DualProof proof;

  /** Whether the last solve ended because its objective passed the cutoff. */
  boolean reachedCutoff;

  final ConflictPool conflicts;

  /** Null for a linear objective. */
  final @Nullable TangentLoop tangents;

  /** The clauses of other searches, which wait until the domain is at level zero. */
  final List<Nogood> lessons = new ArrayList<>();

  private long takenIterations;
  private long lastIteration = Long.MAX_VALUE;

  /** The cutoff that the domain has. */
  double knownCutoff = Double.POSITIVE_INFINITY;

  NodeSolver(
      SearchSettings settings,
      PseudoCosts pseudoCosts,
      IntegerProgram program,
      Domain domain,
      Relaxation relaxation,
      Incumbent incumbent,
      WorkMeter meter) {
    super(settings, pseudoCosts, program, domain, incumbent, meter);
    this.relaxation = relaxation;
    proof = new DualProof(program, domain, meter);
    conflicts = ConflictPool.forTree(domain, program.source.entryCount());
    tangents = settings.outer == null ? null : new TangentLoop(settings.outer, this);
  }

  @Override
  public double[] values() {
    return relaxation.values();
  }

  @Override
  public double objective() {
    return relaxation.objective();
  }

  @Override
  public boolean isSettledBy(double bound) {
    return settings.stoppingRule.isMet(incumbent.objective(), incumbent.roundUp(bound));
  }

  @Override
  public long pivots() {
    return relaxation.iterations();
  }

  @Override
  public Relaxation copyRelaxation() {
    Relaxation copy = relaxation.copy(meter);
    for (int column = 0; column < domain.lowers.length; column++) {
      copy.setBounds(column, domain.global.lowers[column], domain.global.uppers[column]);
    }
    return copy;
  }

  @Override
  public long countIterations(long iterations) {
    nestedIterations += iterations;
    return iterationsLeft();
  }

  long iterations() {
    return relaxation.iterations() + nestedIterations;
  }

  /** Returns the iterations since the last call. */
  long takeIterations() {
    long fresh = iterations() - takenIterations;
    takenIterations += fresh;
    return fresh;
  }

  /** Makes the search stop once it has spent this many more iterations. */
  void allowIterations(long count) {
    lastIteration = LongMath.saturatedAdd(iterations(), count);
  }

  @Override
  long iterationsLeft() {
    return Math.max(0, lastIteration - iterations());
  }

  @Override
  public void save() {
    sendBounds();
    relaxation.save();
  }

  @Override
  public void returnTo(int level) {
    domain.backtrack(level);
    sendBounds();
    relaxation.restore();
  }

  /** Takes in the lessons at level zero, and returns false if no point is left. */
  boolean takeLessons() {
    boolean consistent = lessons.stream().allMatch(conflicts::adopt);
    lessons.clear();
    return consistent;
  }

  /** Propagates with the latest cutoff, and returns false if no point is left. */
  boolean propagate() {
    incumbent.refresh();
    if (incumbent.cutoff() < knownCutoff) {
      knownCutoff = incumbent.cutoff();
      domain.setCutoff(knownCutoff);
    }
    boolean consistent = domain.propagate();
    if (!consistent) {
      conflicts.analyse();
    }
    return consistent;
  }

  /** Propagates and solves. With a limit on iterations, a doubtful answer is not pursued. */
  @Override
  public NodeStatus solve(long iterationLimit) {
    reachedCutoff = false;
    if (!propagate()) {
      return NodeStatus.EMPTY;
    }
    sendBounds();
    Outcome outcome = relaxation.solve(knownCutoff, Math.min(iterationLimit, iterationsLeft()));
    NodeStatus status = statusOf(outcome);
    reachedCutoff = status == NodeStatus.EMPTY && outcome != Outcome.INFEASIBLE;
    if (status == null && iterationsLeft() == 0) {
      throw new Stopped();
    }
    if (status != null) {
      return status;
    }
    if (iterationLimit != Relaxation.NO_LIMIT) {
      return outcome == Outcome.STOPPED ? NodeStatus.UNFINISHED : NodeStatus.FAILED;
    }
    if (outcome == Outcome.STOPPED) {
      status = statusOf(relaxation.solve(Double.POSITIVE_INFINITY, iterationsLeft()));
    }
    return status != null ? status : solveCarefully();
  }

  /**
   * The objective of the solved relaxation, or as much of it as the proof of its duals bears out.
   */
  double boundBy(Inequality duals) {
    // Huge terms cancel in the proof, and what rounding leaves of them proves nothing.
    double rounding = 0x1p-50 * duals.measure(domain.bounds);
    double proven = duals.least - duals.limit - rounding;
    double objective = relaxation.objective();
    return duals.infiniteTerms == 0 ? Math.min(objective, proven) : objective;
  }

  @Override
  public int fractionals(int[] result) {
    double[] values = relaxation.values();
    int count = 0;
    for (int column : program.integerColumns) {
      double value = values[column];
      if (Math.abs(value - Math.rint(value)) > TOLERANCE
          && value > domain.lowers[column]
          && value < domain.uppers[column]) {
        result[count++] = column;
      }
    }
    meter.add(2L * values.length);
    return count;
  }

  /** Whether the relaxation's solution is still within the bounds of the integer columns. */
  boolean solutionFitsDomain() {
    double[] values = relaxation.values();
    for (int column : program.integerColumns) {
      if (values[column] < domain.lowers[column] - 10 * TOLERANCE
          || values[column] > domain.uppers[column] + 10 * TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /**
   * Local bounds of continuous columns follow from the rows, and would make the simplex degenerate.
   */
  private void sendBounds() {
    while (!domain.changed.isEmpty()) {
      int column = domain.changed.remove();
      if (program.integer[column]) {
        relaxation.setBounds(column, domain.lowers[column], domain.uppers[column]);
      } else {
        relaxation.setBounds(column, domain.global.lowers[column], domain.global.uppers[column]);
      }
      meter.add(10);
    }
  }

  /** A careful solve has checked its own verdict. */
  private NodeStatus solveCarefully() {
    return switch (relaxation.solveCarefully(iterationsLeft())) {
      case OPTIMAL -> relaxation.objective() > knownCutoff ? NodeStatus.EMPTY : NodeStatus.SOLVED;
      case INFEASIBLE -> settings.cuts && missesByRounding() ? NodeStatus.FAILED : NodeStatus.EMPTY;
      case UNBOUNDED -> NodeStatus.UNBOUNDED;
      default -> NodeStatus.FAILED;
    };
  }

  /**
   * A cut may be off in its last digits, so a conflict within them proves nothing. Nor does one
   * that leaks into an unbounded column, if a huge entry can ask a huge value of that.
   */
  private boolean missesByRounding() {
    Inequality conflict = proof.ofRay(relaxation);
    return relaxation.ray().length > 0
        && !refutes(conflict)
        && (conflict.infiniteTerms == 0 || proof.hasHugeEntries);
  }

  private @Nullable NodeStatus statusOf(Outcome outcome) {
    if (outcome == Outcome.INFEASIBLE) {
      return refutes(proof.ofRay(relaxation)) ? NodeStatus.EMPTY : null;
    }
    if (outcome != Outcome.OPTIMAL && outcome != Outcome.STOPPED) {
      return null;
    }
    if (relaxation.objective() > knownCutoff && refutes(proof.ofDuals(relaxation))) {
      return NodeStatus.EMPTY;
    }
    return outcome == Outcome.OPTIMAL ? NodeStatus.SOLVED : null;
  }

  private boolean refutes(Inequality inequality) {
    double size = inequality.measure(domain.bounds);
    double margin = 1e-12 * size + (inequality.addsCutoff ? 0 : 1e-9);
    if (inequality.infiniteTerms > 0 || inequality.slack(knownCutoff) >= -margin) {
      return false;
    }
    conflicts.learn(inequality);
    return true;
  }
}
