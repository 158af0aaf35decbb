package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Finds, keeps and selects the cutting planes of one search. For one thread at a time. */
public final class Separation {
  // The work that one family may do in a round.
  private static final long LEAST_BUDGET = 100_000;
  private static final long BUDGET_PER_ENTRY = 10;

  /** A cut may have this many terms and a tenth of the columns. Longer ones slow every node. */
  private static final int SHORT_CUT = 40;

  private static final int MOST_ROOT_CUTS = 500;
  private static final int MOST_NODE_CUTS = 20;
  private static final long LEAST_ROUND_ENTRIES = 2000;
  private static final long LEAST_POOL_ENTRIES = 20_000;
  private static final long MOST_POOL_ENTRIES = 2_000_000;

  private final IntegerProgram program;
  private final WorkMeter meter;
  private final GlobalBounds domain;
  private final Implications implications;
  private final SlackForm slackForm;
  private final CutBuilder builder;
  private final CliqueCuts cliques;
  private final PathCuts paths;
  private final GomoryCuts gomory;
  private final ZeroHalfCuts zeroHalves;
  private final SeparatorSchedule schedule = new SeparatorSchedule();
  private final CutPool pool;
  private final CutSelection selection;

  /** The number of entries, rows and columns: the measure of all limits on effort. */
  private final long size;

  private Consumer<SparseRow> observer = cut -> {};
  private CutFamily running = CutFamily.RETIRED;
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
    domain = new GlobalBounds(program.integer, lowers, uppers);
    implications = new Implications(domain);
    slackForm = new SlackForm(domain, implications, meter);
    pool = new CutPool(Math.min(LEAST_POOL_ENTRIES + 2 * size, MOST_POOL_ENTRIES), meter);
    selection = new CutSelection(domain, meter);
    builder = new CutBuilder(domain, this::receive, meter);
    cliques = new CliqueCuts(implications.cliques, domain, builder, meter);
    EquationCuts equation = new EquationCuts(slackForm, builder, meter);
    paths = new PathCuts(slackForm, equation, program.rows.size(), meter);
    zeroHalves = new ZeroHalfCuts(slackForm, equation, meter);
    gomory = new GomoryCuts(slackForm, equation, meter);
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
  public List<SparseRow> separate(SolvedRelaxation relaxation, boolean root) {
    if (root) {
      generate(relaxation);
    }
    double[] point = relaxation.values();
    List<PooledCut> violated = pool.violated(point);
    if (violated.isEmpty()) {
      return List.of();
    }
    int mostCuts = root ? MOST_ROOT_CUTS : MOST_NODE_CUTS;
    List<SparseRow> cuts = new ArrayList<>();
    for (PooledCut cut :
        selection.select(violated, point, mostCuts, LEAST_ROUND_ENTRIES + size / 2)) {
      pool.remove(cut);
      schedule.reward(cut.family);
      if (!holds(relaxation, cut.row)) {
        cuts.add(cut.row);
      }
    }
    return cuts;
  }

  /** Keeps for a while a cut or a conflict row that has left the relaxation. */
  public void retire(SparseRow cut) {
    pool.add(cut, CutFamily.RETIRED);
  }

  /** Shows every cut that is generated from now on to an observer, in place of any earlier one. */
  public void watch(Consumer<SparseRow> observer) {
    this.observer = observer;
  }

  private void generate(SolvedRelaxation relaxation) {
    if (!rowsRead) {
      for (SparseRow row : program.rows) {
        implications.read(row);
        meter.add(8L * row.columns.length);
        meter.poll();
      }
      rowsRead = true;
    }
    slackForm.load(relaxation);
    builder.aimAt(relaxation.values());
    builder.longest = Integer.MAX_VALUE;
    long budget = LEAST_BUDGET + BUDGET_PER_ENTRY * size;
    running = CutFamily.IMPLIED_BOUND;
    ImpliedBoundCuts.separate(implications.lowers, domain, builder);
    ImpliedBoundCuts.separate(implications.uppers, domain, builder);
    if (starts(CutFamily.CLIQUE)) {
      cliques.separate(relaxation.values(), budget / 4);
    }
    builder.longest = SHORT_CUT + program.columnCount() / 10;
    if (starts(CutFamily.PATH)) {
      paths.separate(budget);
    }
    if (starts(CutFamily.ZERO_HALF)) {
      zeroHalves.separate(budget / 2);
    }
    if (starts(CutFamily.GOMORY)) {
      gomory.separate(relaxation, budget);
    }
  }

  private boolean starts(CutFamily family) {
    running = family;
    return schedule.isDue(family);
  }

  private void receive(SparseRow cut) {
    observer.accept(cut);
    pool.add(cut, running);
  }

  /** A relaxation that is solved in other units may leave one of its own cuts slightly violated. */
  private boolean holds(SolvedRelaxation relaxation, SparseRow cut) {
    List<SparseRow> rows = relaxation.rows();
    for (int index = program.rows.size(); index < rows.size(); index++) {
      SparseRow row = rows.get(index);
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
