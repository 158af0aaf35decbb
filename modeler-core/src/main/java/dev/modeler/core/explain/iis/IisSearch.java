package dev.modeler.core.explain.iis;

import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.explain.iis.ProgramVariant.Range;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds an irreducible infeasible set. It looks among the plain rows and bounds first, where rays
 * point the way, and only if those are feasible among integrality, declarations and lazy rows.
 */
public final class IisSearch {
  /**
   * What the search established.
   *
   * @param members those of the model, with a row for each lazy constraint that was stated
   * @param set proven infeasible if the status says so, and otherwise empty
   * @param status infeasible, feasible or unknown
   * @param minimal whether the set is proven irreducible
   */
  public record Iis(
      Members members, BitSet set, Status status, boolean minimal, StopReason reason) {}

  /** The nodes that a test of a subset gets beyond twice those of the whole model's proof. */
  private static final long SPARE_NODES = 500;

  /** A test without a verdict is repeated on the final set with this many times the nodes. */
  private static final long SECOND_CHANCE = 20;

  /** The iterations that a sparser proof gets beyond three times those of the first. */
  private static final long SPARE_ITERATIONS = 5000;

  /** A set up to this size is made irreducible before a smaller is sought, in case of a stop. */
  private static final int QUICK_TO_FILTER = 500;

  private final CheckedSolves solves;
  private Members members;

  /** Infeasible if not empty. */
  private BitSet set = new BitSet();

  /** The set to fall back on if a smaller one cannot be proven irreducible. */
  private @Nullable BitSet irreducible;

  private Status status = Status.UNKNOWN;
  private StopReason trouble = StopReason.NUMERICAL_TROUBLE;

  private IisSearch(ModelAccess access) {
    solves = new CheckedSolves(access);
    members = new Members(solves.program());
  }

  /** Searches, from the result of a solve that found the model infeasible if there was one. */
  public static Iis run(ModelAccess access, @Nullable Result proof) {
    IisSearch search = new IisSearch(access);
    boolean completed;
    try {
      completed = search.complete(proof);
    } catch (Stopped stopped) {
      completed = false;
    }
    StopReason reason = completed ? StopReason.COMPLETED : search.solves.reasonOr(search.trouble);
    if (!completed && search.irreducible != null) {
      return new Iis(search.members, search.irreducible, Status.INFEASIBLE, true, reason);
    }
    boolean minimal = completed && search.status == Status.INFEASIBLE;
    return new Iis(search.members, search.set, search.status, minimal, reason);
  }

  private boolean complete(@Nullable Result proof) {
    if (findsEmptyDomain()) {
      return true;
    }
    boolean proven = proof != null && solves.lazyRows() == null;
    if (proven) {
      adopt(members.all());
    }
    BitSet plain = members.all();
    for (int member = plain.nextSetBit(0); member >= 0; member = plain.nextSetBit(member + 1)) {
      int row = members.row(member);
      plain.set(member, row < 0 ? Members.part(member) != Members.DISCRETE : members.isPlain(row));
    }
    WarmFeasibility test = amongPlain(plain, proof == null ? null : proof.ray().orElse(null));
    if (test != null) {
      return shrinksPlain(test);
    }
    if (status == Status.FEASIBLE) {
      return true;
    }
    if (!proven && !provesWhole()) {
      return status == Status.FEASIBLE;
    }
    return filter(SPARE_NODES + 2 * (proven && proof != null ? proof.nodes() : solves.nodes()));
  }

  private boolean shrinksPlain(WarmFeasibility test) {
    if (set.equals(irreducible)) {
      return true;
    }
    boolean minimal = new DeletionFilter(members, set).run(test, false);
    // The true bounds of a semi-continuous column are tighter, and may need fewer other members.
    if (set.stream().map(Members::line).anyMatch(members::isSemiContinuous)) {
      minimal = filter(SPARE_NODES);
    }
    irreducible = minimal ? (BitSet) set.clone() : irreducible;
    return minimal;
  }

  /** Looks for a variable that can take no value, which is irreducible as it stands. */
  private boolean findsEmptyDomain() {
    LinearProgram program = members.program;
    for (int column = 0; column < members.variables; column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      boolean noWhole = program.isInteger(column) && Math.ceil(lower) > upper;
      if ((lower > upper || noWhole) && !members.isSemiContinuous(column)) {
        BitSet own = new BitSet();
        own.set(Members.of(column, Members.LOWER), Members.of(column, Members.DISCRETE));
        own.set(Members.of(column, Members.DISCRETE), lower <= upper);
        adopt(own);
        return true;
      }
    }
    return false;
  }

  /** Adopts a small conflict of plain members and returns its test, or null if none is found. */
  private @Nullable WarmFeasibility amongPlain(BitSet plain, double @Nullable [] ray) {
    WarmFeasibility test = confirmed(crossedRow(plain));
    test = test != null ? test : confirmed(FarkasSupport.singleRow(members, plain));
    if (test != null) {
      return test;
    }
    if (ray != null) {
      BitSet used =
          FarkasSupport.support(members.program, ray, FarkasSupport.NOISE, member -> member);
      used.and(plain);
      test = confirmed(used);
    }
    if (test == null) {
      BitSet rest = (BitSet) plain.clone();
      Outcome outcome = new WarmFeasibility(members, plain, solves).of(rest);
      if (outcome != Outcome.INFEASIBLE) {
        boolean whole =
            !members.program.hasIntegers()
                && members.program.declarations().stream().allMatch(Declared.Quadratic::isPart);
        if (outcome == Outcome.OPTIMAL && whole && solves.lazyRows() == null && set.isEmpty()) {
          status = Status.FEASIBLE;
        }
        return null;
      }
      adopt(rest);
      test = confirmed(rest);
      test = test != null ? test : new WarmFeasibility(members, rest, solves);
    }
    return sparser(plain, test);
  }

  private WarmFeasibility sparser(BitSet plain, WarmFeasibility first) {
    if (members.rowsOf(set).length <= 2 && set.cardinality() <= 4) {
      return first;
    }
    long mostIterations = SPARE_ITERATIONS + 3 * solves.iterations();
    if (set.cardinality() <= QUICK_TO_FILTER) {
      shrinksPlain(first);
    }
    List<BitSet> rivals =
        new ArrayList<>(FarkasSupport.sparse(members, plain, solves, mostIterations));
    rivals.sort(Comparator.comparingLong(this::length));
    for (BitSet rival : rivals) {
      WarmFeasibility test = length(rival) < length(set) ? confirmed(rival) : null;
      if (test != null) {
        return test;
      }
    }
    // A stop may have cut the search for a smaller set short.
    solves.poll();
    return first;
  }

  /** The effort of reading a set, in which a row counts as three bounds. */
  private long length(BitSet some) {
    return some.cardinality() + 2L * members.rowsOf(some).length;
  }

  private BitSet crossedRow(BitSet plain) {
    BitSet crossed = new BitSet();
    for (int row : members.rowsOf(plain)) {
      if (members.program.rowLower(row) > members.program.rowUpper(row)) {
        int line = members.columns + row;
        crossed.set(Members.of(line, Members.LOWER), Members.of(line, Members.DISCRETE));
        break;
      }
    }
    return crossed;
  }

  /** Adopts a set of plain members and returns its test, if a solve finds it infeasible. */
  private @Nullable WarmFeasibility confirmed(BitSet proposal) {
    if (proposal.isEmpty()) {
      return null;
    }
    WarmFeasibility test = new WarmFeasibility(members, proposal, solves);
    if (test.of(proposal) != Outcome.INFEASIBLE) {
      return null;
    }
    adopt(proposal);
    return test;
  }

  /**
   * Solves the whole model. The lazy rule sees only this solve, since it may rely on the model's
   * constraints. The rows that it states join the model.
   */
  private boolean provesWhole() {
    solves.poll();
    LazyRows rule = solves.lazyRows();
    ProgramVariant extended = new ProgramVariant(members.program);
    extended.withoutObjective();
    LazyRows recorded =
        rule == null
            ? null
            : point -> {
              List<LazyRows.Row> broken = rule.brokenBy(point);
              for (LazyRows.Row row : broken) {
                extended.addedRows.add(new Range(row.lower(), Lowering.termsOf(row), row.upper()));
              }
              return broken;
            };
    Result result = solves.solve(extended.build(), recorded, CheckedSolves.UNLIMITED);
    if (result.outcome() != Outcome.INFEASIBLE) {
      status = result.values().isPresent() ? Status.FEASIBLE : Status.UNKNOWN;
      return false;
    }
    members = extended.addedRows.isEmpty() ? members : new Members(extended.build());
    adopt(members.all());
    return true;
  }

  /** Filters by the full meaning of the members. */
  private boolean filter(long mostNodes) {
    DeletionFilter filter = new DeletionFilter(members, set);
    return filter.run(rest -> decide(rest, mostNodes), true)
        || filter.run(rest -> decide(rest, SECOND_CHANCE * mostNodes), false);
  }

  private Outcome decide(BitSet rest, long mostNodes) {
    solves.poll();
    Result result = solves.solve(new MemberProgram(members, rest, false).program, null, mostNodes);
    if (result.values().isPresent()) {
      return Outcome.OPTIMAL;
    }
    if (result.outcome() != Outcome.INFEASIBLE) {
      trouble = solves.reasonFor(result);
    }
    return result.outcome();
  }

  private void adopt(BitSet infeasible) {
    set = infeasible;
    status = Status.INFEASIBLE;
  }
}
