package dev.modeler.core.reduce.logic;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Linear;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A choice among cases, with the rows that lack a big-M and so hold only where a search imposes
 * them. One binary makes two cases, numbered by its value. Of several binaries exactly one is 1,
 * and each makes a case.
 *
 * @param first the first binary column
 * @param binaries how many there are, in a run
 */
public record Disjunction(int first, int binaries, List<Disjunction.Row> rows) {
  /**
   * The demand excess ≤ 0, which holds in some of the cases.
   *
   * @param index of the free row that has the terms of the excess
   */
  public record Row(int index, Linear excess, BitSet cases) {
    /** {@return whether it holds in all cases from one to another, both included} */
    public boolean holdsIn(int from, int to) {
      return cases.nextClearBit(from) > to;
    }
  }

  /** {@return the number of the last case} */
  public int last() {
    return Math.max(1, binaries - 1);
  }

  /** {@return how far the binaries of a point choose a case, from 0 to 1} */
  public double share(int option, double[] point) {
    return binaries > 1 ? point[first + option] : option == 1 ? point[first] : 1 - point[first];
  }

  /** Sets the binaries of a point to choose a case. */
  public void choose(int option, double[] point) {
    Arrays.fill(point, first, first + binaries, 0);
    point[binaries > 1 ? first + option : first] = binaries > 1 ? 1 : option;
  }

  /** Leaves a program only the cases from one to another, with the rows that hold in them all. */
  public void restrict(ProgramCopy program, int from, int to) {
    if (binaries == 1) {
      program.setBounds(
          first, Math.max(from, program.lowers[first]), Math.min(to, program.uppers[first]));
    } else {
      Arrays.fill(program.uppers, first, first + from, 0);
      Arrays.fill(program.uppers, first + to + 1, first + binaries, 0);
    }
    for (Row row : rows) {
      if (row.holdsIn(from, to)) {
        program.uppers[program.costs.length + row.index()] = 0 - row.excess().constant();
      }
    }
  }

  /** The cases in which an expression over the binaries is zero. */
  BitSet zerosOf(Linear off) {
    BitSet cases = new BitSet();
    cases.set(0, last() + 1, off.constant() == 0);
    for (int term = 0; term < off.size(); term++) {
      int option = binaries > 1 ? off.column(term) - first : 1;
      cases.set(option, off.constant() + off.coefficient(term) == 0);
    }
    return cases;
  }
}
