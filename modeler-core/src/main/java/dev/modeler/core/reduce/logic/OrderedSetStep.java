package dev.modeler.core.reduce.logic;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;

/**
 * A special ordered set (Beale and Tomlin, 1970). Binaries choose one window of neighbours, and a
 * member is zero unless the window covers it.
 */
final class OrderedSetStep implements LogicStep {
  private final Declared.OrderedSet set;
  private final ImmutableIntArray members;
  private final int windows;
  private int firstBinary = -1;

  OrderedSetStep(Declared.OrderedSet set) {
    this.set = set;
    members = set.columns();
    windows = members.length() - set.width() + 1;
  }

  @Override
  public boolean isConvex() {
    return windows <= 1;
  }

  @Override
  public void enforce(ProgramDraft draft, ExpressionBounds bounds) {
    draft.serveRow(set.row());
    firstBinary = draft.addChoice(windows, this::windowOf);
    for (int member = 0; member < members.length(); member++) {
      int column = members.get(member);
      Linear value = Linear.of(column);
      Linear covered = covered(member);
      if (draft.upper(column) > 0) {
        draft.addUnless(covered, value, bounds.bigM(value, set));
      }
      if (draft.lower(column) < 0) {
        draft.addUnless(covered, value.times(-1), bounds.bigM(value.times(-1), set));
      }
    }
  }

  @Override
  public void pin(ProgramDraft draft, double[] point) {
    int window = windowOf(point);
    for (int member = 0; member < members.length(); member++) {
      if (member < window || member >= window + set.width()) {
        draft.fix(members.get(member), 0);
      }
    }
  }

  @Override
  public void undo(double[] values) {
    for (int member = 0; firstBinary >= 0 && member < members.length(); member++) {
      if (covered(member).at(values) < 0.5) {
        values[members.get(member)] = 0;
      }
    }
  }

  private Linear covered(int member) {
    int first = Math.max(0, member - set.width() + 1);
    int last = Math.min(windows - 1, member);
    return ProgramDraft.sum(last - first + 1, index -> firstBinary + first + index);
  }

  private int windowOf(double[] point) {
    int window = 0;
    while (window < windows - 1 && point[members.get(window)] == 0) {
      window++;
    }
    return window;
  }
}
