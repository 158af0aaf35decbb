package dev.modeler.core.lp.simplex;

import dev.modeler.core.lp.ComputationalForm;
import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import java.util.Arrays;

/**
 * Which variables are basic, where the others stand, and the working bounds of all.
 *
 * <p>A non-basic variable stands at a bound, or at zero if it has none. The working bounds differ
 * from the problem's in the dual phase one and while the primal simplex has shifted some.
 */
final class VariableStatuses {
  static final int NON_BASIC = -1;

  final double[] lowers;
  final double[] uppers;

  /** The variable at each position of the basis. */
  final int[] heading;

  /** The position of each variable, or {@link #NON_BASIC}. */
  final int[] positions;

  /** The way a variable may move: +1 from its lower bound, −1 from its upper, else 0. */
  final byte[] moves;

  private final ComputationalForm form;
  private int freeNonBasics;
  private boolean boundsChanged;

  /** Starts from the logical basis. */
  VariableStatuses(ComputationalForm form) {
    this.form = form;
    lowers = form.lowers.clone();
    uppers = form.uppers.clone();
    heading = new int[form.rows];
    positions = new int[form.variables];
    moves = new byte[form.variables];
    for (int row = 0; row < form.rows; row++) {
      heading[row] = form.structurals + row;
    }
    adoptHeading();
  }

  /** Takes over a start that may have too many or too few basic variables. */
  void load(Basis start) {
    int count = 0;
    for (int variable = 0; variable < form.variables; variable++) {
      boolean logical = variable >= form.structurals;
      BasisStatus status =
          logical ? start.row(variable - form.structurals) : start.column(variable);
      boolean atUpper = status == (logical ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER);
      moves[variable] = (byte) (atUpper ? -1 : 1);
      if (status == BasisStatus.BASIC && count < heading.length) {
        heading[count++] = variable;
      }
    }
    // Any logicals fill the gaps: the factorisation replaces what turns out dependent.
    for (int row = 0; count < heading.length; row++) {
      if (start.row(row) != BasisStatus.BASIC) {
        heading[count++] = form.structurals + row;
      }
    }
    adoptHeading();
  }

  Basis toBasis() {
    BasisStatus[] columns = new BasisStatus[form.structurals];
    BasisStatus[] rows = new BasisStatus[form.rows];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = status(column, moves[column] < 0);
    }
    for (int row = 0; row < rows.length; row++) {
      rows[row] = status(columns.length + row, moves[columns.length + row] > 0);
    }
    return Basis.of(columns, rows);
  }

  /** Brings everything in line with the heading and the bounds, keeping sides where it can. */
  void adoptHeading() {
    Arrays.fill(positions, NON_BASIC);
    for (int position = 0; position < heading.length; position++) {
      positions[heading[position]] = position;
    }
    freeNonBasics = 0;
    for (int variable = 0; variable < positions.length; variable++) {
      if (isBasic(variable)) {
        moves[variable] = 0;
      } else {
        boolean upperIsNearer = Math.abs(uppers[variable]) < Math.abs(lowers[variable]);
        place(variable, moves[variable] == 0 ? upperIsNearer : moves[variable] < 0);
      }
    }
  }

  boolean isBasic(int variable) {
    return positions[variable] != NON_BASIC;
  }

  boolean isFree(int variable) {
    return lowers[variable] == Double.NEGATIVE_INFINITY
        && uppers[variable] == Double.POSITIVE_INFINITY;
  }

  boolean isBoxed(int variable) {
    return range(variable) < Double.POSITIVE_INFINITY;
  }

  /** Whether a variable could enter the basis. */
  boolean isCandidate(int variable) {
    return !isBasic(variable) && lowers[variable] < uppers[variable];
  }

  boolean hasFreeNonBasics() {
    return freeNonBasics > 0;
  }

  double range(int variable) {
    return uppers[variable] - lowers[variable];
  }

  double nonBasicValue(int variable) {
    if (moves[variable] < 0) {
      return uppers[variable];
    }
    return lowers[variable] == Double.NEGATIVE_INFINITY ? 0 : lowers[variable];
  }

  /** Moves a boxed non-basic variable to its other bound. */
  void flip(int variable) {
    moves[variable] = (byte) -moves[variable];
  }

  void exchange(int entering, int position, boolean leavesAtUpper) {
    int leaving = heading[position];
    positions[leaving] = NON_BASIC;
    place(leaving, leavesAtUpper);
    occupy(position, entering);
  }

  /** Takes the variable at a position out of the basis, until {@link #occupy} fills the gap. */
  void vacate(int position) {
    positions[heading[position]] = NON_BASIC;
    place(heading[position], false);
  }

  void occupy(int position, int variable) {
    freeNonBasics -= isFree(variable) ? 1 : 0;
    heading[position] = variable;
    positions[variable] = position;
    moves[variable] = 0;
  }

  /** Changes the bounds of a basic variable, or of any if {@link #adoptHeading} follows. */
  void setBounds(int variable, double lower, double upper) {
    lowers[variable] = lower;
    uppers[variable] = upper;
    boundsChanged = true;
  }

  /** Follows a change of the problem's own bounds, keeping the side where it can. */
  void adoptBounds(int variable) {
    freeNonBasics -= !isBasic(variable) && isFree(variable) ? 1 : 0;
    lowers[variable] = form.lowers[variable];
    uppers[variable] = form.uppers[variable];
    if (!isBasic(variable)) {
      place(variable, moves[variable] < 0);
    }
  }

  /** Returns to the problem's bounds, and tells whether any had changed. */
  boolean restoreBounds() {
    if (!boundsChanged) {
      return false;
    }
    System.arraycopy(form.lowers, 0, lowers, 0, lowers.length);
    System.arraycopy(form.uppers, 0, uppers, 0, uppers.length);
    boundsChanged = false;
    adoptHeading();
    return true;
  }

  private void place(int variable, boolean preferUpper) {
    boolean hasLower = lowers[variable] > Double.NEGATIVE_INFINITY;
    boolean hasUpper = uppers[variable] < Double.POSITIVE_INFINITY;
    if (!hasLower && !hasUpper) {
      moves[variable] = 0;
      freeNonBasics++;
    } else if (lowers[variable] == uppers[variable]) {
      moves[variable] = 0;
    } else {
      moves[variable] = (byte) (hasUpper && (preferUpper || !hasLower) ? -1 : 1);
    }
  }

  private BasisStatus status(int variable, boolean atUpper) {
    if (isBasic(variable)) {
      return BasisStatus.BASIC;
    }
    if (isFree(variable)) {
      return BasisStatus.AT_ZERO;
    }
    return atUpper ? BasisStatus.AT_UPPER : BasisStatus.AT_LOWER;
  }
}
