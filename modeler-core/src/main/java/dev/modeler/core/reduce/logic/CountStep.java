package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator.Count;
import java.util.List;

/**
 * f = 1 exactly if least ≤ S ≤ most, for the sum S of n conditions. With a binary for "too few" and
 * one for "too many", one of the three is 1, and each confines S to its own part of [0, n].
 */
final class CountStep implements LogicStep {
  private final int column;
  private final List<Linear> conditions;
  private final int least;
  private final int most;

  CountStep(Declared.Function function, Count count) {
    column = function.column();
    conditions = function.arguments();
    least = count.least();
    most = Math.min(count.most(), conditions.size());
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    int all = conditions.size();
    if (least > most || (least == 0 && most == all)) {
      draft.fix(column, least > most ? 0 : 1);
      return;
    }
    draft.serveColumn(column);
    Linear sum = ProgramDraft.sum(conditions);
    Linear holds = Linear.of(column);
    Linear fails = ProgramDraft.not(holds);
    Linear tooFew = least == 0 ? holds.times(0) : fails;
    if (least > 0 && most < all) {
      tooFew = Linear.of(draft.addBinary(point -> sum.at(point) < least));
      draft.addAtMostZero(tooFew.minus(fails));
    }
    Linear tooMany = fails.minus(tooFew);
    draft.addAtMostZero(holds.times(least).plus(most + 1, tooMany).minus(sum));
    draft.addAtMostZero(sum.plus(1 - least, tooFew).plus(-most, holds).plus(-all, tooMany));
    // A part that is only 0 or only n decides each condition, which is tighter than their sum.
    for (Linear condition : conditions) {
      if (least == 1 || most == 0) {
        draft.addAtMostZero(condition.minus(ProgramDraft.not(most == 0 ? holds : tooFew)));
      }
      if (least == all || most == all - 1) {
        draft.addAtMostZero((least == all ? holds : tooMany).minus(condition));
      }
    }
  }

  /** The column is integer, so it is fixed already. */
  @Override
  public void pin(ProgramDraft draft, double[] point) {}
}
