package dev.modeler.core.render.report;

import dev.modeler.Solution;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the analyses say of a solution, as plain data. Each is asked for only where it applies. */
public interface Findings {
  /** Returns the solution that all else speaks of. */
  Solution solution();

  /** Returns its plan, if it has values. */
  ReportedPlan plan();

  /** Returns the true prices of the rows and columns that weigh most, for a plan. */
  Attempt<Prices> leadingPrices();

  /** Returns the prices of the basis for all rows and columns, for a plan. */
  Attempt<Prices> allPrices();

  /** Returns the conflict of an infeasible model. */
  Attempt<Clash> clash();

  /** Returns the nearest plan of an infeasible model. */
  Attempt<WayOut> wayOut();

  /** Returns the direction of an unbounded model. */
  Attempt<Escape> escape();

  /** Returns the model check's warnings. */
  Attempt<List<Remark>> warnings();

  /** Returns the warnings that doubt the plan. */
  default List<Remark> doubts() {
    List<Remark> all = warnings().value();
    return all == null ? List.of() : all.stream().filter(Remark::doubtsPlan).toList();
  }

  /** Returns the verdict of the independent checker. */
  Attempt<ProofVerdict> verdict();

  /** A value or, if that is null, a sentence that says why there is none. */
  record Attempt<T>(@Nullable T value, String excuse) {
    /** Returns a success. */
    public static <T> Attempt<T> of(T value) {
      return new Attempt<>(value, "");
    }

    /** Returns a failure. */
    public static <T> Attempt<T> none(String excuse) {
      return new Attempt<>(null, excuse);
    }

    Html html(Function<T, Html> writer) {
      return value != null ? writer.apply(value) : Html.note("{}", Html.sentence(excuse));
    }
  }

  /**
   * What a change of one number does to the objective.
   *
   * @param more the slope above it, which is infinite if no plan is left there
   * @param less the slope below it
   * @param from where the slope below ends; for a cost, where the plan stops being best
   * @param to the same above
   * @param unsure whether the slopes are those of a basis whose range ends here
   */
  record Price(double now, double more, double less, double from, double to, boolean unsure) {
    /** Without a range, whose ends are then NaN, the slopes hold only at this very number. */
    public boolean hasRange() {
      return !Double.isNaN(from);
    }
  }

  /**
   * Prices by row and by column, in the order of their weight. What is held has none.
   *
   * @param reducedCosts by column
   * @param choicesHeld whether integers and other choices are held as in the plan
   * @param gap why some are missing that were asked for, or empty
   */
  record Prices(
      Map<Integer, Price> rows,
      Map<Integer, Price> costs,
      Map<Integer, Double> reducedCosts,
      boolean choicesHeld,
      String gap) {
    /** No prices at all. */
    public static final Prices NONE = new Prices(Map.of(), Map.of(), Map.of(), false, "");

    /** Returns what a reader of all these numbers must know. A note may be empty. */
    public List<String> notes() {
      return List.of(
          choicesHeld ? "Prices and ranges hold with whole numbers and other choices fixed." : "",
          gap);
    }
  }

  /** How a demand is put to a reader. */
  enum Wording {
    /** By the number that limits it, if it has one. */
    NUMBER,
    /** As a rule that holds or fails. Its ends only count conditions. */
    RULE,
    /** As a need that has no variables to meet it. */
    UNCOVERED
  }

  /**
   * A side of a constraint, a bound of a variable, or another demand, whose ends are then infinite.
   * The formula is one line of algebra, and the kind the name of a limit's kind. The fault, unless
   * it is empty, says after the name why the demand fails all by itself.
   */
  record Demand(
      String name,
      boolean ofVariable,
      String kind,
      Wording wording,
      double lower,
      double upper,
      String formula,
      String fault) {
    /** Returns whether the user wrote a number that could be changed. */
    public boolean hasNumber() {
      return wording == Wording.NUMBER && Double.isFinite(number());
    }

    /** Returns its finite end. */
    public double number() {
      return Double.isFinite(lower) ? lower : upper;
    }
  }

  /** A warning of the model check. One that doubts the plan belongs on the first screen. */
  record Remark(String kind, String cause, String cure, boolean doubtsPlan) {
    /** Returns the cause and the cure. */
    public String words() {
      return cause + " " + cure;
    }
  }

  /** Demands that cannot all hold; if minimal, each is needed for that. */
  record Clash(List<Demand> demands, boolean minimal) {}

  /** A demand, the number that replaces its finite end, and the same in one line. */
  record LimitMove(Demand demand, double to, String words) {
    boolean isDown() {
      return Double.isFinite(demand.lower);
    }

    double from() {
      return demand.number();
    }
  }

  /** Moves, the plan that they allow, and what else a reader must know of them, or nothing. */
  record WayOut(List<LimitMove> moves, ReportedPlan plan, String caveat) {}

  /**
   * The change of a variable in one step of a direction, the Java call for the bound that would
   * stop it, and whether that alone makes the model bounded.
   */
  record DirectionStep(String name, double change, String call, boolean sufficient) {}

  /** Steps, the likeliest mistake first, and the change of the objective in each round. */
  record Escape(List<DirectionStep> steps, double rate) {}

  /** What the checker established: a sentence, and the conditions that it found broken. */
  record ProofVerdict(Standing standing, String words, List<String> flaws) {}

  /** How far an answer is confirmed. */
  enum Standing {
    /** All that the answer claims. */
    CONFIRMED,
    /** That the plan keeps every limit, but not that it is best. */
    PLAN_CONFIRMED,
    /** Nothing, for want of evidence. */
    UNCHECKED,
    /** The checker disagrees. */
    DISPUTED
  }
}
