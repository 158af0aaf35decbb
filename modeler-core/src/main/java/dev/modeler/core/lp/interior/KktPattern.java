package dev.modeler.core.lp.interior;

import dev.modeler.core.linalg.cholesky.EliminationTree;
import dev.modeler.core.linalg.cholesky.Graph;
import dev.modeler.core.linalg.cholesky.SupernodalLdl;
import dev.modeler.core.linalg.sparse.SparseMatrix;
import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.Speculation;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;

/**
 * The system that each iteration factorises, in the best order that is worth finding. It has a
 * vertex for each row and for each long column; the short columns are eliminated beforehand. If all
 * columns count as short it is the normal equations, and if none do it is the augmented system. As
 * in Zanetti and Gondzio (2025), both are analysed, and the cheaper is taken.
 */
public final class KktPattern {
  static final int NONE = -1;

  /** For predictions. Most programs take between 15 and 60. */
  private static final int USUAL_ITERATIONS = 30;

  private static final int USUAL_SOLVES = 4;

  /** Eliminating a column of this length or less adds no more entries than it removes. */
  private static final int HARMLESS_LENGTH = 3;

  /** The normal equations may take this many products for each entry of the matrix. */
  private static final double PRODUCTS_PER_ENTRY = 20;

  /** The augmented system is the less stable, and must take this share of the work or less. */
  private static final double AUGMENTED_SHARE = 0.7;

  /** Another order is sought if the factorisations will take this many times the search. */
  private static final long PAYBACK = 3;

  private static final long ORDERING_WORK_PER_ENTRY = 600;

  /** The program. */
  public final ComputationalForm form;

  /** For each variable its vertex, or none if it is eliminated or fixed. Row i is vertex i. */
  final int[] vertices;

  final EliminationTree tree;

  /** The products that forming the matrix takes. */
  final long assemblyWork;

  private KktPattern(ComputationalForm form, int[] vertices, EliminationTree tree) {
    this.form = form;
    this.vertices = vertices;
    this.tree = tree;
    long products = 0;
    for (int variable = 0; variable < form.variables; variable++) {
      long length = form.isFixed(variable) ? 0 : form.matrix.length(variable);
      products += length * (vertices[variable] == NONE ? length / 2 + 4 : 4);
    }
    assemblyWork = products;
  }

  /**
   * Analyses the normal equations by minimum degree, with dense columns kept apart, and the
   * augmented system too if that may pay. The result is the same for any number of threads.
   */
  public static KktPattern of(ComputationalForm form, int threads, WorkMeter meter) {
    int longest = longestToEliminate(form);
    boolean differs = false;
    for (int column = 0; column < form.structurals; column++) {
      int length = form.matrix.length(column);
      differs |= length > HARMLESS_LENGTH && length <= longest && !form.isCoupled(column);
    }
    try (Speculation<KktPattern> other =
        new Speculation<>(
            own -> keepingLongerThan(HARMLESS_LENGTH, form, own), differs && threads > 1)) {
      KktPattern normal = keepingLongerThan(longest, form, meter);
      if (!differs
          || USUAL_ITERATIONS * normal.tree.factorWork()
              < PAYBACK * ORDERING_WORK_PER_ENTRY * form.matrix.values.length) {
        return normal;
      }
      KktPattern augmented = other.get(meter);
      boolean cheaper = augmented.iterationWork() < AUGMENTED_SHARE * normal.iterationWork();
      return cheaper ? augmented : normal;
    }
  }

  /** Returns the better of this and its order by nested dissection, if looking for it may pay. */
  public KktPattern orDissected(long seed, int threads, WorkMeter meter) {
    if (USUAL_ITERATIONS * tree.factorWork() < PAYBACK * tree.dissectionWork()) {
      return this;
    }
    KktPattern dissected =
        new KktPattern(
            form, vertices, EliminationTree.byDissection(tree.graph(), seed, threads, meter));
    return dissected.iterationWork() < iterationWork() ? dissected : this;
  }

  /** Returns the counted work that the method is likely to take in all. */
  public long predictedWork() {
    return USUAL_ITERATIONS * iterationWork();
  }

  /** Returns what {@link #predictedWork} is at least, for a program that is not yet analysed. */
  public static long leastWork(LinearProgram program) {
    long variables = (long) program.rowCount() + program.columnCount();
    return USUAL_ITERATIONS * USUAL_SOLVES * passWork(program.entryCount(), variables);
  }

  /** Returns about the work of {@link #orDissected}. */
  public long dissectionWork() {
    return tree.dissectionWork();
  }

  /** Returns whether the factor takes at most half the heap, which is the same on every run. */
  public boolean fitsHeap() {
    return SupernodalLdl.bytes(tree) <= Runtime.getRuntime().maxMemory() / 2;
  }

  /** The work of finding one direction, given the factor. */
  long directionWork() {
    return tree.solveWork() + passWork(form.matrix.values.length, form.variables);
  }

  private static long passWork(long entries, long variables) {
    return 3 * entries + 25 * variables;
  }

  private long iterationWork() {
    return assemblyWork + tree.factorWork() + USUAL_SOLVES * directionWork();
  }

  /** A column is dense if it is far longer than most, or if its products are too many. */
  private static int longestToEliminate(ComputationalForm form) {
    int[] counts = new int[form.rows + 1];
    for (int column = 0; column < form.structurals; column++) {
      counts[form.matrix.length(column)]++;
    }
    double entries = form.matrix.starts[form.structurals];
    double dense = 40 + 10 * entries / Math.max(1, form.structurals);
    double allowed = PRODUCTS_PER_ENTRY * entries;
    // With few rows the matrix is small, however many products go into it.
    boolean small = (double) form.rows * form.rows < 2 * allowed;
    int longest = 0;
    while (longest < Math.min(form.rows, dense)) {
      allowed -= 0.5 * counts[longest + 1] * (longest + 1) * (longest + 1);
      if (allowed < 0 && !small) {
        break;
      }
      longest++;
    }
    return Math.max(1, longest);
  }

  private static KktPattern keepingLongerThan(int length, ComputationalForm form, WorkMeter meter) {
    int[] vertices = new int[form.variables];
    int size = form.rows;
    for (int variable = 0; variable < form.variables; variable++) {
      boolean needed = form.matrix.length(variable) > length || form.isCoupled(variable);
      boolean kept = needed && !form.isFixed(variable);
      vertices[variable] = kept ? size++ : NONE;
    }
    Graph graph = graph(form, vertices, size, meter);
    return new KktPattern(form, vertices, EliminationTree.byMinimumDegree(graph, meter));
  }

  /** Rows are neighbours if they share an eliminated column. */
  private static Graph graph(ComputationalForm form, int[] vertices, int size, WorkMeter meter) {
    SparseMatrix matrix = form.matrix;
    SparseMatrix byRows = matrix.transpose();
    int[] starts = new int[size + 1];
    IntList neighbours = new IntList();
    int[] latest = new int[form.rows];
    Arrays.fill(latest, NONE);
    for (int row = 0; row < form.rows; row++) {
      latest[row] = row;
      for (int entry = byRows.starts[row]; entry < byRows.starts[row + 1]; entry++) {
        int column = byRows.indices[entry];
        if (vertices[column] != NONE) {
          neighbours.add(vertices[column]);
        } else if (!form.isFixed(column)) {
          for (int other = matrix.starts[column]; other < matrix.starts[column + 1]; other++) {
            if (latest[matrix.indices[other]] != row) {
              latest[matrix.indices[other]] = row;
              neighbours.add(matrix.indices[other]);
            }
          }
          meter.add(matrix.length(column));
        }
      }
      starts[row + 1] = neighbours.size();
      meter.spend(10 * byRows.length(row));
    }
    for (int column = 0; column < form.structurals; column++) {
      if (vertices[column] != NONE) {
        for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
          neighbours.add(matrix.indices[entry]);
        }
        addCoupled(form, column, vertices, neighbours);
        starts[vertices[column] + 1] = neighbours.size();
      }
    }
    return new Graph(starts, neighbours.toArray());
  }

  /** Columns are neighbours if the objective has their product. */
  private static void addCoupled(
      ComputationalForm form, int column, int[] vertices, IntList neighbours) {
    if (form.hessian != null) {
      for (int other : form.hessian.couplings.indicesOf(column)) {
        if (vertices[other] != NONE) {
          neighbours.add(vertices[other]);
        }
      }
    }
  }
}
