package dev.modeler.core.mip.tree;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.Inequality;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.Relaxation;
import dev.modeler.core.reduce.moderate.ModerateForm;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;
import java.util.List;

/**
 * Turns multipliers from a relaxation into an inequality that holds whatever errors they have.
 *
 * <p>For any y, and b the bounds of the rows that its signs pick, every feasible point has y·Ax ≥
 * y·b. With duals, a point within the cutoff therefore has (c − Aᵀy)·x ≤ cutoff − y·b; with a
 * Farkas ray, c and the cutoff drop out. A node is discarded only if its bounds break such a proof
 * (Neumaier and Shcherbina, 2004), and propagating the proof is reduced-cost fixing.
 */
final class DualProof {
  /** A coefficient this small beside its terms is a zero with a rounding error. */
  private static final double ROUNDING = 1e-11;

  /** The same, up to the simplex's tolerance, where the column's bound is infinite. */
  private static final double DUAL_TOLERANCE = 1e-7;

  /**
   * The terms of a column count as at least this share of the largest, as multipliers are noisy.
   */
  private static final double LEAST_SHARE = 1e-3;

  final boolean hasHugeEntries;

  private final IntegerProgram program;
  private final Domain domain;
  private final WorkMeter meter;
  private final double[] sums;
  private final double[] sizes;
  private final double leastShare;

  DualProof(IntegerProgram program, Domain domain, WorkMeter meter) {
    this.program = program;
    this.domain = domain;
    this.meter = meter;
    sums = new double[program.columnCount()];
    sizes = new double[sums.length];
    double largest = ModerateForm.LARGE;
    for (int entry = 0; entry < program.source.entryCount(); entry++) {
      largest = Math.max(largest, Math.abs(program.source.entryValue(entry)));
    }
    hasHugeEntries = largest >= ModerateForm.HUGE;
    // A tiny multiplier is no noise on a huge row, whose unbounded columns can grow to match it.
    leastShare = LEAST_SHARE * (ModerateForm.LARGE / largest);
  }

  Inequality ofDuals(Relaxation relaxation) {
    for (int column = 0; column < sums.length; column++) {
      sums[column] = program.costs[column];
      sizes[column] = Math.abs(sums[column]);
    }
    return combine(relaxation, relaxation.duals(), 1, -program.source.offset(), true);
  }

  Inequality ofRay(Relaxation relaxation) {
    Arrays.fill(sums, 0);
    Arrays.fill(sizes, 0);
    double[] ray = relaxation.ray();
    double largest = Double.MIN_NORMAL;
    for (double multiplier : ray) {
      largest = Math.max(largest, Math.abs(multiplier));
    }
    return combine(relaxation, ray, 1 / largest, 0, false);
  }

  private Inequality combine(
      Relaxation relaxation,
      double[] multipliers,
      double scale,
      double constant,
      boolean addsCutoff) {
    List<SparseRow> rows = relaxation.rows();
    double limit = constant;
    double magnitude = 0;
    long work = 6L * sums.length;
    for (int index = 0; index < multipliers.length; index++) {
      double multiplier = scale * multipliers[index];
      if (multiplier == 0) {
        continue;
      }
      SparseRow row = rows.get(index);
      double bound = multiplier > 0 ? row.lower : row.upper;
      if (Double.isFinite(bound)) {
        limit -= multiplier * bound;
        magnitude += Math.abs(multiplier * bound);
        for (int entry = 0; entry < row.columns.length; entry++) {
          double term = multiplier * row.values[entry];
          sums[row.columns[entry]] -= term;
          sizes[row.columns[entry]] += Math.abs(term);
        }
        work += 2L * row.columns.length;
      }
    }
    double leastSize = 0;
    for (int column = 0; column < sums.length && leastSize < leastShare; column++) {
      leastSize = Math.max(leastSize, leastShare * Math.min(1, sizes[column]));
    }
    for (int column = 0; column < sums.length; column++) {
      double sum = sums[column];
      magnitude += program.integer[column] ? sizes[column] : 0;
      if (sum == 0) {
        continue;
      }
      double bound = (sum > 0 ? domain.global.lowers : domain.global.uppers)[column];
      if (Double.isInfinite(bound)) {
        sums[column] =
            Math.abs(sum) <= DUAL_TOLERANCE * Math.max(sizes[column], leastSize) ? 0 : sum;
        if (hasHugeEntries && sums[column] == 0) {
          // What is dropped as noise still counts at a huge value.
          limit += 2 * Math.abs(sum * relaxation.values()[column]);
        }
      } else if (Math.abs(sum) <= ROUNDING * sizes[column]
          || domain.global.lowers[column] == domain.global.uppers[column]) {
        limit -= sum * bound;
        magnitude += sizes[column] * Math.abs(bound);
        sums[column] = 0;
      }
    }
    meter.add(work);
    // Huge terms may cancel and leave a small inequality, whose own size does not show their
    // errors.
    limit += magnitude >= ModerateForm.HUGE ? 0x1p-51 * magnitude : 0;
    return Inequality.ofDense(sums, limit, addsCutoff);
  }
}
