package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import com.google.common.base.Suppliers;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds of expressions that hold at every true point: from propagated intervals or, where those
 * are infinite, from maximising the expression over the linear relaxation.
 */
final class ExpressionBounds {
  /** How deep into nested functions the cause of an endless direction is looked for. */
  private static final int MOST_DEPTH = 50;

  /** A big-M this many times a model's typical number hides that number in the tolerances. */
  private static final double HUGE_RATIO = 1e7;

  /** A big-M of this size is huge in any model: doubles hardly resolve a unit beside it. */
  private static final double ALWAYS_HUGE = 1e15;

  /**
   * Once so many more bounds are missing than solves have found, the rest is left to the search.
   */
  private static final int MOST_MISSES = 8;

  private final LinearProgram source;
  private final boolean leavesOpen;
  private final Supplier<LinearProgram> relaxation;
  private final Intervals intervals;
  private final TreeMap<Integer, FunctionStep> functions = new TreeMap<>();
  private final Monitor monitor;
  private final Function<Request, Result> solver;
  private final BitSet examined = new BitSet();
  private @Nullable Basis basis;
  private int depth;
  private int misses;

  /**
   * Prepares the bounds for a draft that holds only the relaxation so far.
   *
   * @param cutoff an expression that is at most zero at all points that matter, if there is one
   * @param leavesOpen whether a bound may be missing; a huge one then counts as missing too
   */
  ExpressionBounds(
      ProgramDraft draft,
      List<LogicStep> steps,
      @Nullable Linear cutoff,
      boolean leavesOpen,
      Monitor monitor,
      Function<Request, Result> solver) {
    source = draft.source;
    this.leavesOpen = leavesOpen;
    List<ProgramDraft.DraftRow> rows = new ArrayList<>(draft.rows);
    if (cutoff != null) {
      rows.add(
          new ProgramDraft.DraftRow(
              cutoff.plus(-cutoff.constant()), -INFINITY, -cutoff.constant(), -1));
    }
    relaxation = Suppliers.memoize(() -> draft.lines(source.columnCount(), rows).build());
    double huge = leavesOpen ? hugeFor(source) : INFINITY;
    intervals = new IntervalPropagation(draft, rows, steps, huge, monitor).intervals;
    this.monitor = monitor;
    this.solver = solver;
    for (LogicStep step : steps) {
      if (step instanceof FunctionStep function) {
        functions.put(function.column(), function);
      }
    }
  }

  /** An upper bound from the intervals alone, or +∞. */
  double quickUpper(Linear expression) {
    return intervals.upper(expression);
  }

  /** An upper bound, or +∞. */
  double upper(Linear expression) {
    while (quickUpper(expression) == INFINITY && misses < MOST_MISSES) {
      Result result = maximize(expression);
      if (result.outcome() == Outcome.OPTIMAL) {
        double[] values = result.values().orElseThrow();
        double most = Intervals.denoise(expression.at(values), expression.magnitudeAt(values));
        intervals.deduce(-INFINITY, expression, most, intervals::narrow);
        intervals.propagate();
        misses -= unlessHuge(most) < INFINITY ? 1 : 0;
        return unlessHuge(most);
      }
      if (!boundsFunctionsAlong(result.ray().orElse(null))) {
        break;
      }
    }
    return quickUpper(expression);
  }

  /** An upper bound for a declaration, which is +∞ only if that may stay open. */
  double bigM(Linear expression, Declared purpose) {
    double upper = upper(expression);
    if (upper == INFINITY) {
      noteMissing(expression, purpose);
    }
    return upper;
  }

  /** Refuses a declaration that lacks the bound of an expression, unless it may stay open. */
  void noteMissing(Linear expression, Declared purpose) {
    if (!leavesOpen) {
      throw refusal(expression, purpose);
    }
    misses++;
  }

  /** Throws {@link Stopped} if it is time to stop. */
  void poll() {
    Stopped.poll(monitor);
  }

  double unlessHuge(double upper) {
    return intervals.unlessHuge(upper);
  }

  /** The typical number is the median of the distinct ones, so a stand-in for ∞ counts once. */
  private static double hugeFor(LinearProgram source) {
    ProgramCopy lines = new ProgramCopy(source);
    double[] sizes =
        Stream.of(lines.lowers, lines.uppers, new double[] {1})
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(size -> size >= 1 && size < ALWAYS_HUGE)
            .sorted()
            .distinct()
            .toArray();
    return Math.min(ALWAYS_HUGE, HUGE_RATIO * sizes[(sizes.length - 1) / 2]);
  }

  /** Names a variable that lets an expression grow without end. */
  private UnsupportedOperationException refusal(Linear expression, Declared purpose) {
    double[] ray = maximize(expression).ray().orElse(new double[source.columnCount()]);
    Linear endless = expression;
    int term = endlessTerm(endless, ray);
    for (FunctionStep function = functions.get(endless.column(term));
        function != null;
        function = functions.get(endless.column(term))) {
      endless = endlessPiece(function, Math.signum(endless.coefficient(term)));
      term = endlessTerm(endless, ray);
    }
    boolean up = endless.coefficient(term) > 0;
    String cause =
        purpose instanceof Declared.Function function && !(function.operator() instanceof Resource)
            ? (function.operator() instanceof Operator.Products
                    ? "The product '%s' becomes linear rows"
                    : "The use of '%s' is not convex")
                .formatted(source.columnName(function.column()))
            : purpose.describe(source);
    return new UnsupportedOperationException(
        "%s, which needs %s bound on variable '%s', and none follows from the model. Give it a %s."
            .formatted(
                cause,
                up ? "an upper" : "a lower",
                source.columnName(endless.column(term)),
                up ? "max()" : "min()"));
  }

  /** A term without an upper bound; if there is a choice, one that grows along the ray. */
  private int endlessTerm(Linear expression, double[] ray) {
    int found = 0;
    for (int term = expression.size() - 1, rank = 0; term >= 0; term--) {
      int column = expression.column(term);
      double coefficient = expression.coefficient(term);
      int own = intervals.most(column, coefficient) < INFINITY ? 0 : 1;
      own *= coefficient * ray[column] > 0 ? 2 : 1;
      if (own >= rank) {
        rank = own;
        found = term;
      }
    }
    return found;
  }

  private Linear endlessPiece(FunctionStep function, double sign) {
    return function.pieces().stream()
        .filter(piece -> piece.size() > 0)
        .map(piece -> piece.times(sign))
        .max(Comparator.comparingDouble(this::quickUpper))
        .orElseThrow();
  }

  /**
   * The relaxation holds a function from one side at most. Bounds its other side through its
   * arguments, for each function that moves along a ray, and returns whether that helped.
   */
  private boolean boundsFunctionsAlong(double @Nullable [] ray) {
    if (ray == null || depth == MOST_DEPTH) {
      return false;
    }
    boolean helped = false;
    depth++;
    for (FunctionStep function : functions.values()) {
      int column = function.column();
      double sign = Math.signum(ray[column]);
      if (sign != 0 && !examined.get(Intervals.slot(column, sign))) {
        examined.set(Intervals.slot(column, sign));
        intervals.narrow(column, sign, function.most(sign, this::upper));
        helped |= intervals.most(column, sign) < INFINITY;
      }
    }
    depth--;
    intervals.propagate();
    return helped;
  }

  /** Returns an optimal or an unbounded result. */
  private Result maximize(Linear expression) {
    ProgramCopy copy =
        new ProgramCopy(relaxation.get()).withoutIntegers().withObjective(Sense.MAXIMIZE, 0);
    for (int term = 0; term < expression.size(); term++) {
      copy.costs[expression.column(term)] = expression.coefficient(term);
    }
    for (int column = 0; column < copy.costs.length; column++) {
      copy.setBounds(column, -intervals.most(column, -1), intervals.most(column, 1));
    }
    Request request = Request.of(copy.build()).withMonitor(monitor);
    Result result = solver.apply(basis == null ? request : request.withStart(basis));
    basis = result.basis().orElse(basis);
    if (result.outcome() != Outcome.OPTIMAL && result.outcome() != Outcome.UNBOUNDED) {
      throw new Stopped(result.outcome());
    }
    return result;
  }
}
