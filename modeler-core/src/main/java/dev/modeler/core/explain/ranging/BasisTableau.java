package dev.modeler.core.explain.ranging;

import com.google.common.hash.Hashing;
import dev.modeler.core.linalg.lu.Factorization;
import dev.modeler.core.linalg.lu.LuSolver;
import dev.modeler.core.linalg.sparse.SparseVector;
import dev.modeler.core.support.WorkMeter;
import java.util.Arrays;

/** A basis B, and single rows and columns of B⁻¹[A I] by sparse solves. Not thread-safe. */
final class BasisTableau {
  /** The line at each position of the basis. */
  final int[] heading;

  /** By position: what {@link #loadColumn} computed. */
  final SparseVector column;

  /** By line, for those that are not basic: what {@link #loadRow} computed. */
  final SparseVector row;

  private final ScaledProgram program;
  private final WorkMeter meter;
  private final int[] positions;
  private final Factorization factors;
  private final LuSolver solver;
  private final SparseVector inverseRow;
  private long updateWork;
  private long fingerprint;

  /** Takes over a heading. Logical columns replace any that are dependent. */
  BasisTableau(ScaledProgram program, int[] heading, WorkMeter meter) {
    this.program = program;
    this.heading = heading;
    this.meter = meter;
    positions = new int[program.lines];
    column = new SparseVector(program.rows);
    row = new SparseVector(program.lines);
    inverseRow = new SparseVector(program.rows);
    factors = new Factorization(program.matrix, meter);
    solver = new LuSolver(factors);
    factorize();
  }

  boolean isBasic(int line) {
    return positions[line] >= 0;
  }

  /** A number that is the same whenever exchanges lead to the same set of basic lines. */
  long fingerprint() {
    return fingerprint;
  }

  /** Computes the column of a line that is not basic. */
  void loadColumn(int line) {
    solver.enteringColumn(line, column);
    dropNoise(column);
    meter.add(solver.takeWork());
  }

  /** Computes the row of a basic line. */
  void loadRow(int basic) {
    solver.leavingRow(positions[basic], inverseRow);
    row.clear();
    long work = solver.takeWork();
    for (int place = 0; place < inverseRow.count; place++) {
      int index = inverseRow.indices[place];
      double weight = inverseRow.values[index];
      int end = program.byRows.starts[index + 1];
      work += end - program.byRows.starts[index];
      for (int entry = program.byRows.starts[index]; entry < end; entry++) {
        int line = program.byRows.indices[entry];
        if (positions[line] < 0) {
          double before = row.values[line];
          if (before == 0) {
            row.indices[row.count++] = line;
          }
          double sum = before + weight * program.byRows.values[entry];
          // A sum that cancels must not look unused, or its line would be listed twice.
          row.values[line] = sum == 0 ? Double.MIN_NORMAL : sum;
        }
      }
    }
    dropNoise(row);
    meter.add(work);
  }

  /**
   * Returns whether the loaded row and column agree on the entry that they share. If not, the
   * factors are made afresh, and both must be loaded again.
   */
  boolean confirms(int leaving, int entering) {
    double pivot = column.values[positions[leaving]];
    double error = Math.abs(pivot - row.values[entering]);
    if (pivot != 0 && error <= (factors.updates() == 0 ? 1e-4 : 1e-8) * Math.abs(pivot)) {
      return true;
    }
    if (factors.updates() == 0) {
      factors.tightenThreshold();
    }
    factorize();
    return false;
  }

  /** Exchanges the lines whose row and column are loaded and confirmed. */
  void exchange(int leaving, int entering) {
    int position = positions[leaving];
    solver.update(position, column.values[position]);
    heading[position] = entering;
    positions[entering] = position;
    positions[leaving] = -1;
    fingerprint ^= hash(leaving) ^ hash(entering);
    updateWork += solver.takeUpdateWork();
    if (factors.room() == 0 || updateWork > factors.factorWork() + program.lines) {
      factorize();
    }
  }

  void factorize() {
    factors.factorize(heading);
    updateWork = 0;
    Arrays.fill(positions, -1);
    for (int position = 0; position < heading.length; position++) {
      positions[heading[position]] = position;
    }
  }

  private static long hash(int line) {
    return Hashing.murmur3_128().hashInt(line).asLong();
  }

  /** Removes the entries that are zero but for rounding. */
  private static void dropNoise(SparseVector vector) {
    double noise = Math.max(1e-10, 1e-13 * vector.largestMagnitude());
    int kept = 0;
    for (int place = 0; place < vector.count; place++) {
      int index = vector.indices[place];
      if (Math.abs(vector.values[index]) > noise) {
        vector.indices[kept++] = index;
      } else {
        vector.values[index] = 0;
      }
    }
    vector.count = kept;
  }
}
