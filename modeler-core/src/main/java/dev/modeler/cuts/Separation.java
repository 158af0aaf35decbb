package dev.modeler.cuts;

import dev.modeler.integer.IntegerProgram;
import dev.modeler.integer.Row;
import dev.modeler.integer.SolvedRelaxation;
import dev.modeler.lu.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Finds, keeps and selects the cutting planes of one search. For one thread at a time. */
public final class Separation {
  private final IntegerProgram program;
  private final WorkMeter meter;
  private final Domain domain;
  private final Implications implications;
  private final Snapshot snapshot;
  private final CutBuilder builder;
  private final CliqueCuts cliques;
  private final PathCuts paths;
  private final GomoryCuts gomory;
  private final CutPool pool;
  private final CutSelection selection;

  /** The number of entries, rows and columns: the measure of all limits on effort. */
  private final long size;

  private Consumer<Row> observer = cut -> {};
  private boolean rowsRead;

  /**
   * Starts with an empty pool.
   *
   * @param lowers the global lower bounds, which the caller may keep tightening in place
   * @param uppers the global upper bounds, likewise
   */
  public Separation(IntegerProgram program, double[] lowers, double[] uppers, WorkMeter meter) {
    this.program = program;
    this.meter = meter;
    size = (long) program.source.entryCount() + program.rows.size() + program.columnCount();
    domain = new Domain(program.integer, lowers, uppers);
    implications = new Implications(domain);
    snapshot = new Snapshot(domain, implications, meter);
    pool = new CutPool(20_000 + Math.min(2 * size, 2_000_000), meter);
    selection = new CutSelection(domain, meter);
    builder = new CutBuilder(domain, this::receive, meter);
    cliques = new CliqueCuts(implications.cliques, domain, builder, meter);
    EquationCuts equation = new EquationCuts(snapshot, builder, meter);
    paths = new PathCuts(snapshot, equation, program.rows.size(), meter);
    gomory = new GomoryCuts(snapshot, equation, meter);
  }

  /** Records that a value of a binary implies an upper or a lower bound on a column. */
  public void addImplication(int binary, boolean value, int column, boolean upper, double bound) {
    implications.add(binary, value, column, upper, bound);
  }

  /**
   * Runs one round, and returns the violated cuts to add, none of which is in the relaxation.
   *
   * @param root whether to search for new cuts; otherwise only the pool is consulted
   */
  public List<Row> separate(SolvedRelaxation relaxation, boolean root) {
    double[] point = relaxation.values();
    if (root) {
      generate(relaxation);
    }
    List<PooledCut> violated = pool.violated(point);
    if (violated.isEmpty()) {
      return List.of();
    }
    int mostCuts = root ? 500 : 20;
    List<Row> cuts = new ArrayList<>();
    for (PooledCut cut : selection.select(violated, point, mostCuts, 2000 + size / 2)) {
      pool.remove(cut);
      if (!holds(relaxation, cut.row)) {
        cuts.add(cut.row);
      }
    }
    return cuts;
  }

  /** Keeps for a while a cut or a conflict row that has left the relaxation. */
  public void retire(Row cut) {
    pool.add(cut);
  }

  /** Shows every cut that is generated from now on to an observer, in place of any earlier one. */
  public void watch(Consumer<Row> observer) {
    this.observer = observer;
  }

  private void generate(SolvedRelaxation relaxation) {
    if (!rowsRead) {
      for (Row row : program.rows) {
        implications.read(row);
        meter.add(8L * row.columns.length);
        meter.poll();
      }
      rowsRead = true;
    }
    snapshot.load(relaxation);
    builder.aimAt(relaxation.values());
    builder.longest = Integer.MAX_VALUE;
    long budget = 300_000 + 20 * size;
    ImpliedBoundCuts.separate(implications.lowers, domain, builder);
    ImpliedBoundCuts.separate(implications.uppers, domain, builder);
    cliques.separate(relaxation.values(), budget / 4);
    builder.longest = 1000 + (int) (program.columnCount() * 0.15);
    paths.separate(budget);
    gomory.separate(relaxation, budget);
  }

  private void receive(Row cut) {
    observer.accept(cut);
    pool.add(cut);
  }

  /** A relaxation that is solved in other units may leave one of its own cuts slightly violated. */
  private boolean holds(SolvedRelaxation relaxation, Row cut) {
    List<Row> rows = relaxation.rows();
    for (int index = program.rows.size(); index < rows.size(); index++) {
      Row row = rows.get(index);
      if (row.upper == cut.upper
          && row.lower == cut.lower
          && Arrays.equals(row.columns, cut.columns)
          && Arrays.equals(row.values, cut.values)) {
        return true;
      }
    }
    return false;
  }
}
