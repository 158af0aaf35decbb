package dev.modeler.core.mip.tree;

import static dev.modeler.core.domain.IntegerProgram.TOLERANCE;

import com.google.common.math.LongMath;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Solves the relaxation within the domain, and says that it is empty only on a {@link DualProof}.
 */
final class NodeSolver {
  /** What a solve established about the points of the domain that are within the cutoff. */
  enum NodeStatus {
    /** There are none. */
    EMPTY,
    /** The relaxation has its optimum. */
    SOLVED,
    /** The iterations ran out, and the objective is a rough bound. */
    UNFINISHED,
    /** The relaxation has no finite optimum. */
    UNBOUNDED,
    /** Rounding errors defeated the solve. */
    FAILED
  }

  final IntegerProgram program;
  final Domain domain;
  final Relaxation relaxation;
  final Incumbent incumbent;
  final WorkMeter meter;
  final DualProof proof;

  /** The iterations of the searches that heuristics ran inside this one. */
  long nestedIterations;

  private final ConflictPool conflicts;
  private long lastIteration = Long.MAX_VALUE;
  private double knownCutoff = Double.POSITIVE_INFINITY;

  NodeSolver(
      IntegerProgram program,
      Domain domain,
      Relaxation relaxation,
      Incumbent incumbent,
      WorkMeter meter) {
    this.program = program;
    this.domain = domain;
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.meter = meter;
    proof = new DualProof(program, domain, meter);
    conflicts = new ConflictPool(program, domain, meter);
  }

  long iterations() {
    return relaxation.iterations() + nestedIterations;
  }

  /** Makes the search stop once it has spent this many more iterations. */
  void allowIterations(long count) {
    lastIteration = LongMath.saturatedAdd(iterations(), count);
  }

  long iterationsLeft() {
    return Math.max(0, lastIteration - iterations());
  }

  /** Remembers the solution of the relaxation for {@link #returnTo} the current level. */
  void save() {
    domain.sendTo(relaxation);
    relaxation.save();
  }

  /** Backtracks to the level at which the relaxation was saved, and restores that. */
  void returnTo(int level) {
    domain.backtrack(level);
    domain.sendTo(relaxation);
    relaxation.restore();
  }

  /** Propagates with the latest cutoff, and returns false if no point is left. */
  boolean propagate() {
    if (incumbent.cutoff() < knownCutoff) {
      knownCutoff = incumbent.cutoff();
      domain.setCutoff(knownCutoff);
    }
    boolean consistent = domain.propagate();
    Inequality broken = domain.broken();
    if (broken != null && domain.level() > 0) {
      conflicts.analyse(broken, knownCutoff);
    }
    return consistent;
  }

  /** Propagates and solves. With a limit on iterations, a doubtful answer is not pursued. */
  NodeStatus solve(long iterationLimit) {
    if (!propagate()) {
      return NodeStatus.EMPTY;
    }
    domain.sendTo(relaxation);
    Outcome outcome = relaxation.solve(knownCutoff, Math.min(iterationLimit, iterationsLeft()));
    NodeStatus status = judge(outcome);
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
      status = judge(relaxation.solve(Double.POSITIVE_INFINITY, iterationsLeft()));
    }
    return status != null ? status : solveCarefully();
  }

  /**
   * The objective of the solved relaxation, or as much of it as the proof of its duals bears out.
   */
  double boundBy(Inequality duals) {
    duals.measure(domain.lowers, domain.uppers);
    double objective = relaxation.objective();
    return duals.infiniteTerms == 0 ? Math.min(objective, duals.least - duals.limit) : objective;
  }

  /** Lists the integer columns whose values are not whole, and returns their number. */
  int fractionals(int[] result) {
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

  /** A careful solve has checked its own verdict. */
  private NodeStatus solveCarefully() {
    return switch (relaxation.solveCarefully(iterationsLeft())) {
      case OPTIMAL -> relaxation.objective() > knownCutoff ? NodeStatus.EMPTY : NodeStatus.SOLVED;
      case INFEASIBLE -> NodeStatus.EMPTY;
      case UNBOUNDED -> NodeStatus.UNBOUNDED;
      default -> NodeStatus.FAILED;
    };
  }

  private @Nullable NodeStatus judge(Outcome outcome) {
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
    double size = inequality.measure(domain.lowers, domain.uppers);
    double margin = 1e-12 * size + (inequality.addsCutoff ? 0 : 1e-9);
    if (inequality.infiniteTerms > 0 || inequality.slack(knownCutoff) >= -margin) {
      return false;
    }
    conflicts.learn(inequality);
    return true;
  }
}
