package dev.modeler.core.mip.tree;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.modeler.core.domain.Domain;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.Locks;
import dev.modeler.core.domain.Nogood;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.branching.PseudoCosts;
import dev.modeler.core.support.Seeds;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.StoppingRule;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the heuristics of one thread: keeps what they find, and runs their small searches. */
class HeuristicHost implements PrimalView {
  /** Older solutions are too poor to cross with. */
  private static final int MOST_GUIDES = 8;

  /** What a small search costs before it has counted anything. */
  private static final long SET_UP_WORK = 200_000;

  private static final long SET_UP_WORK_PER_ENTRY = 150;

  final IntegerProgram program;
  final Domain domain;
  final Incumbent incumbent;
  final WorkMeter meter;
  final PseudoCosts pseudoCosts;

  /** The iterations of the searches that heuristics ran inside this one. */
  long nestedIterations;

  /** The clauses for the other searches of this program, until those take them. */
  final List<Nogood> taught = new ArrayList<>();

  double provenBound = Double.NEGATIVE_INFINITY;

  final SearchSettings settings;
  private final Locks locks;
  private final SplittableRandom random;
  private final List<double[]> guides = new ArrayList<>();
  private final Set<HashCode> offered = new HashSet<>();
  private @Nullable MipSolution newestGuide;
  private List<SparseRow> rows;

  HeuristicHost(
      SearchSettings settings,
      PseudoCosts pseudoCosts,
      IntegerProgram program,
      Domain domain,
      Incumbent incumbent,
      WorkMeter meter) {
    this.settings = settings;
    this.pseudoCosts = pseudoCosts;
    this.program = program;
    this.domain = domain;
    this.incumbent = incumbent;
    this.meter = meter;
    locks = new Locks(program);
    random = Seeds.stream(settings.seed, 1);
    rows = program.rows;
  }

  @Override
  public IntegerProgram program() {
    return program;
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public WorkMeter meter() {
    return meter;
  }

  @Override
  public Locks locks() {
    return locks;
  }

  @Override
  public SplittableRandom random() {
    return random;
  }

  @Override
  public double @Nullable [] best() {
    return incumbent.point();
  }

  @Override
  public double cutoff() {
    return incumbent.cutoff();
  }

  @Override
  public boolean offer(double[] point) {
    return !isRepeated(point) && incumbent.offer(point);
  }

  /**
   * Whether the check has seen these integers. It would solve for the continuous columns again and
   * end the same, unless lazy rows have come since or it is the rough check of a small search.
   */
  private boolean isRepeated(double[] point) {
    if (program.integerColumns.length == point.length
        || settings.hasLazyRows
        || settings.nesting > 0
        || program.objective(point) > cutoff()) {
      return false;
    }
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (int column : program.integerColumns) {
      hasher.putLong(Math.round(point[column]));
    }
    return !offered.add(hasher.hash());
  }

  @Override
  public void teach(Nogood clause) {
    taught.add(clause);
  }

  @Override
  public void prove(double bound) {
    provenBound = Math.max(provenBound, bound);
  }

  @Override
  public List<SparseRow> rows() {
    if (rows.size() < program.rows.size() + settings.lazyRows.size()) {
      rows = Stream.concat(program.rows.stream(), settings.lazyRows.stream()).toList();
    }
    return rows;
  }

  /** Adds the user's start, before any solution is asked for. */
  void addGuide(double[] start) {
    guides.add(start);
  }

  @Override
  public List<double[]> guides() {
    double[] best = best();
    if (best != null && !Objects.equals(incumbent.plan(), newestGuide)) {
      newestGuide = incumbent.plan();
      guides.add(0, best);
      guides.subList(Math.min(guides.size(), MOST_GUIDES), guides.size()).clear();
    }
    return guides;
  }

  @Override
  public double bestObjective() {
    return incumbent.objective();
  }

  @Override
  public String workAs(String source) {
    String last = incumbent.source;
    incumbent.source = source;
    return last;
  }

  @Override
  public String bestSource() {
    MipSolution plan = incumbent.plan();
    return plan == null ? "" : plan.source;
  }

  long iterationsLeft() {
    return Long.MAX_VALUE;
  }

  @Override
  public Finding search(
      LinearProgram other, int[] origins, double toBeat, long nodes, long endWork) {
    meter.add(SET_UP_WORK + SET_UP_WORK_PER_ENTRY * other.entryCount());
    IntegerProgram part = new IntegerProgram(other);
    SearchStatistics statistics = new SearchStatistics(settings.monitor);
    WorkMeter own = new WorkMeter(new Allowance(endWork));
    Incumbent found =
        new Incumbent(
            part,
            (point, itsMeter) -> roughlyChecked(part, point, itsMeter),
            (plan, point) -> statistics.improve(plan),
            own);
    if (Double.isFinite(toBeat)) {
      found.mustBeat(toBeat);
    }
    SearchSettings nested = settings.nested(List.of(), nodes, iterationsLeft());
    nested.presolve = settings.presolvesParts;
    // Gains below the gap add up.
    nested.stoppingRule = new StoppingRule(settings.stoppingRule.relativeGap() / 10, 0, Double.NaN);
    boolean complete = false;
    try {
      PseudoCosts known = pseudoCosts.select(origins.length, column -> origins[column]);
      complete =
          SearchRun.search(other, found, nested, statistics, known, DebugSolution.NONE, own)
              == SearchStage.End.COMPLETE;
      own.pollNow();
    } catch (Stopped stopped) {
      Stopped.poll(meter.monitor());
    } finally {
      nestedIterations += statistics.iterations;
    }
    MipSolution best = statistics.best();
    return new Finding(best == null ? null : best.values, complete);
  }

  /** Only the last solution of a small search is offered, and gets the whole check. */
  private static @Nullable MipSolution roughlyChecked(
      IntegerProgram part, double[] point, WorkMeter meter) {
    meter.add(1000 + 10L * part.source.entryCount());
    for (SparseRow row : part.rows) {
      if (row.violation(point)
          > 10 * IntegerProgram.TOLERANCE * (1 + 1e-3 * Math.abs(row.activity(point)))) {
        return null;
      }
    }
    return new MipSolution(point, part.objective(point));
  }

  /** Counts the work of a small search here, and stops it at a count, even within a solve. */
  private final class Allowance implements WorkMeter.WorkListener {
    private final long endWork;

    Allowance(long endWork) {
      this.endWork = endWork;
    }

    @Override
    public void worked(long units) {
      meter.add(units);
      meter.poll();
    }

    @Override
    public boolean shouldStop() {
      return meter.work() >= endWork;
    }
  }
}
