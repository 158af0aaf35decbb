package dev.modeler.core.reduce.logic;

import static dev.modeler.core.reduce.logic.ProgramDraft.INFINITY;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Extremum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * f = max aᵢ, which covers abs and, with all signs turned, min. The rows f ≥ aᵢ suffice unless f is
 * pressed up. Then binaries choose the piece that f may not exceed, and f − aᵢ ≤ Mᵢ for the others,
 * where Mᵢ is the most by which any piece can exceed aᵢ.
 */
final class ExtremumStep implements FunctionStep {
  /** Up to this many pieces are compared in pairs, which gives the least Mᵢ. */
  private static final int MOST_IN_PAIRS = 16;

  private final Declared.Function function;
  private final ConvexityAnalysis convexity;
  private final double sign;

  /** The column and the pieces, both times the sign. */
  private final Linear value;

  private final List<Linear> rivals;

  ExtremumStep(Declared.Function function, Extremum operator, ConvexityAnalysis convexity) {
    this.function = function;
    this.convexity = convexity;
    sign = operator == Extremum.MIN ? -1 : 1;
    value = Linear.of(function.column()).times(sign);
    Linear first = function.arguments().get(0);
    rivals =
        switch (operator) {
          case ABS -> List.of(first, first.times(-1));
          case MAX -> function.arguments();
          case MIN -> function.arguments().stream().map(piece -> piece.times(-1)).toList();
        };
  }

  @Override
  public int column() {
    return function.column();
  }

  @Override
  public List<Linear> pieces() {
    return sign > 0 ? rivals : function.arguments();
  }

  @Override
  public double most(double direction, ToDoubleFunction<Linear> upper) {
    if (direction == sign) {
      return rivals.stream().mapToDouble(upper).max().orElseThrow();
    }
    double most = function.operator() == Extremum.ABS ? 0 : INFINITY;
    for (Linear rival : rivals) {
      most = Math.min(most, upper.applyAsDouble(rival.times(-1)));
    }
    return most;
  }

  @Override
  public void relax(ProgramDraft draft) {
    draft.serveColumn(column());
    rivals.forEach(rival -> draft.addAtMostZero(rival.minus(value)));
  }

  @Override
  public boolean isConvex() {
    return !(sign > 0 ? convexity.isUp(column()) : convexity.isDown(column()));
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    draft.serveColumn(column());
    List<Linear> contenders = rivals.size() <= MOST_IN_PAIRS ? unbeaten(bounds) : rivals;
    if (contenders.size() == 1) {
      draft.addAtMostZero(value.minus(contenders.get(0)));
      return;
    }
    double[] excesses = excesses(contenders, bounds);
    if (contenders.size() == 2) {
      Linear second = Linear.of(draft.addBinary(point -> winner(contenders, point) == 1));
      draft.addUnless(second, value.minus(contenders.get(0)), excesses[0]);
      draft.addUnless(ProgramDraft.not(second), value.minus(contenders.get(1)), excesses[1]);
      return;
    }
    int first = draft.addChoice(contenders.size(), point -> winner(contenders, point));
    for (int piece = 0; piece < excesses.length; piece++) {
      Linear others = ProgramDraft.not(Linear.of(first + piece));
      draft.addUnless(others, value.minus(contenders.get(piece)), excesses[piece]);
    }
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    draft.serveColumn(column());
    draft.addAtMostZero(value.minus(rivals.get(winner(rivals, point))));
  }

  /**
   * The greatest of whole numbers is whole, which lets the search round its bound. The column gets
   * finite bounds with it, or else stays continuous: a search may branch for ever on a free one.
   */
  void markIfWhole(ProgramDraft draft, ExpressionBounds bounds) {
    double most = bounds.quickUpper(Linear.of(column()));
    double least = -bounds.quickUpper(Linear.of(column()).times(-1));
    if (most - least < INFINITY && rivals.stream().allMatch(draft::isWhole)) {
      draft.setBounds(column(), Math.rint(least) + 0.0, Math.rint(most) + 0.0);
      draft.markInteger(column());
    }
  }

  /** Leaves out each piece that never exceeds one that stays. */
  private List<Linear> unbeaten(ExpressionBounds bounds) {
    List<Linear> left = new ArrayList<>(rivals);
    for (int piece = left.size() - 1; piece >= 0; piece--) {
      for (int other = 0; other < left.size(); other++) {
        if (other != piece && bounds.upper(left.get(piece).minus(left.get(other))) <= 0) {
          left.remove(piece);
          break;
        }
      }
    }
    return left;
  }

  private double[] excesses(List<Linear> contenders, ExpressionBounds bounds) {
    ToDoubleFunction<Linear> upper = expression -> bounds.bigM(expression, function);
    double[] excesses = new double[contenders.size()];
    boolean inPairs = excesses.length <= MOST_IN_PAIRS;
    double top = inPairs ? 0 : contenders.stream().mapToDouble(upper).max().orElseThrow();
    for (int piece = 0; piece < excesses.length; piece++) {
      Linear own = contenders.get(piece);
      excesses[piece] =
          inPairs
              ? contenders.stream()
                  .map(other -> other.minus(own))
                  .mapToDouble(upper)
                  .max()
                  .orElse(0)
              : top + upper.applyAsDouble(own.times(-1));
    }
    return excesses;
  }

  private static int winner(List<Linear> pieces, double[] point) {
    int best = 0;
    for (int piece = 1; piece < pieces.size(); piece++) {
      best = pieces.get(piece).at(point) > pieces.get(best).at(point) ? piece : best;
    }
    return best;
  }
}
