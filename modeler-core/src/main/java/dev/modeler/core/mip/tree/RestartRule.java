package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;

/** Says when the global bounds have changed a program so much that another presolve will pay. */
final class RestartRule {
  /** The share of the integer columns that must be fixed for a restart. */
  private static final double FIXED_SHARE = 0.3;

  /** The same, to break off the rounds of cuts. */
  private static final double EARLY_FIXED_SHARE = 0.7;

  /** A big-M is loose if it is this many times what its row needs. */
  private static final double LOOSE = 100;

  /** The share of the rows that must have one. */
  private static final double LOOSE_SHARE = 0.1;

  private final SearchSettings settings;
  private final NodeSolver nodeSolver;
  private final IntegerProgram program;
  private final GlobalBounds bounds;

  // What was known at the last look at all rows.
  private int fixedAtLook;
  private double cutoffAtLook;

  private boolean looseBigMs;

  /** Whether the open columns have been seen to form independent parts. */
  boolean fallenApart;

  /** Big-Ms cause only a first restart, since presolve may leave them. */
  RestartRule(SearchSettings settings, NodeSolver nodeSolver, boolean restarted) {
    this.settings = settings;
    this.nodeSolver = nodeSolver;
    program = nodeSolver.program;
    bounds = nodeSolver.domain.global;
    cutoffAtLook = restarted ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  boolean isDueAtRoot() {
    return settings.presolve
        && settings.nesting == 0
        && (fixedIntegers() > EARLY_FIXED_SHARE * program.integerColumns.length || hasLooseBigMs());
  }

  boolean isDueInTree() {
    return settings.presolve
        && settings.nesting == 0
        && (fixedIntegers() > FIXED_SHARE * program.integerColumns.length
            || hasLooseBigMs()
            || hasFallenApart());
  }

  private int fixedIntegers() {
    int fixed = 0;
    for (int column : program.integerColumns) {
      fixed += program.lowers[column] < program.uppers[column] && bounds.isFixed(column) ? 1 : 0;
    }
    return fixed;
  }

  private boolean hasFallenApart() {
    int fixed = fixedIntegers();
    if (settings.splits() && fixed > fixedAtLook && !fallenApart) {
      fixedAtLook = fixed;
      fallenApart = ProgramPart.hasLargeParts(program, bounds, nodeSolver.meter);
    }
    return fallenApart;
  }

  /** A first solution can cause this, by bounding the start times of a schedule. */
  private boolean hasLooseBigMs() {
    if (nodeSolver.knownCutoff < cutoffAtLook) {
      cutoffAtLook = nodeSolver.knownCutoff;
      long loose =
          program.rows.stream()
              .filter(row -> isLoose(row, 1, row.upper) || isLoose(row, -1, -row.lower))
              .count();
      looseBigMs = loose > LOOSE_SHARE * program.rows.size();
      nodeSolver.meter.add(4L * program.source.entryCount());
    }
    return looseBigMs;
  }

  private boolean isLoose(SparseRow row, int sign, double side) {
    double excess = -side;
    double largest = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      excess += bounds.greatest(column, sign * row.values[entry]);
      if (bounds.integer[column] && !bounds.isFixed(column)) {
        largest = Math.max(largest, Math.abs(row.values[entry]));
      }
    }
    return excess > IntegerProgram.TOLERANCE && largest > LOOSE * excess;
  }
}
