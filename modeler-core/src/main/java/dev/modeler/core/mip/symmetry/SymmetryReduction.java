package dev.modeler.core.mip.symmetry;

import dev.modeler.core.domain.Domain;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;
import java.util.BitSet;
import java.util.List;

/**
 * Of all images of a solution, a node keeps only those that are lexicographically greatest on the
 * columns that its path has branched on, in that order (van Doornmalen and Hojny, 2024). Some image
 * of every solution thus reaches a leaf. The bounds that follow hold for the node alone: they enter
 * the domain as choices, so that no learnt clause and no heuristic outside the node depends on
 * them.
 */
public final class SymmetryReduction {
  private final Symmetry symmetry;
  private final Domain domain;
  private final WorkMeter meter;
  private final List<OrbitopalFixing> orbitopes;

  // By branching: its column, the rank that this gave its block or −1, and the rank before.
  private final IntList columns = new IntList();
  private final IntList ranks = new IntList();
  private final IntList formerRanks = new IntList();

  /** The level of the domain that each branching opened. */
  private final IntList levels = new IntList();

  /** The generators whose image of the branched columns may differ from them. */
  private final BitSet broken = new BitSet();

  private final IntList orbit = new IntList();
  private final BitSet inOrbit = new BitSet();

  /** Starts at the root. */
  public SymmetryReduction(Symmetry symmetry, Domain domain, WorkMeter meter) {
    this.symmetry = symmetry;
    this.domain = domain;
    this.meter = meter;
    orbitopes =
        symmetry.orbitopes.stream().map(each -> new OrbitopalFixing(each, domain, meter)).toList();
  }

  /**
   * Returns what both children of a branching on a column must pass to {@link #branch}. The
   * column's block goes ahead of those that are like it so far, so that an upper bound holds for
   * all of them.
   */
  public int rankFor(int column) {
    int owner = symmetry.owners[column];
    return owner < 0
        ? -1
        : orbitopes.get(owner).rankFor(symmetry.blocks[column], symmetry.lines[column]);
  }

  /**
   * Notes a branching, whose level has just been opened and is still empty. An upper bound holds
   * for the column's whole orbit under the generators that keep the path (Ostrowski, Linderoth,
   * Rossi and Smriglio, 2011). Returns false if that leaves no point.
   */
  public boolean branch(int column, boolean upper, double bound, int rank) {
    boolean consistent =
        !upper
            || symmetry.moves[column].length == 0
            || (compareWithImages() && boundOrbit(column, bound));
    columns.add(column);
    ranks.add(rank);
    levels.add(domain.level());
    formerRanks.add(
        rank < 0
            ? -1
            : orbitopes
                .get(symmetry.owners[column])
                .push(symmetry.blocks[column], symmetry.lines[column], rank));
    return consistent;
  }

  /** Tightens the domain once, and returns false if no point is left. */
  public boolean reduce() {
    for (int index = 0; index < orbitopes.size(); index++) {
      if (!orbitopes.get(index).reduce()) {
        return false;
      }
    }
    return symmetry.generatorCount == 0 || compareWithImages();
  }

  /** Forgets the branchings of the levels above one. */
  public void backtrack(int level) {
    while (levels.size() > 0 && levels.get(levels.size() - 1) > level) {
      levels.removeLast();
      int column = columns.removeLast();
      int rank = ranks.removeLast();
      int before = formerRanks.removeLast();
      if (rank >= 0) {
        orbitopes.get(symmetry.owners[column]).pop(before, rank);
      }
    }
  }

  /**
   * For each generator, the first branched column that may differ from its image is at least that.
   */
  private boolean compareWithImages() {
    broken.clear();
    for (int place = 0; place < columns.size(); place++) {
      int column = columns.get(place);
      int[] moves = symmetry.moves[column];
      meter.add(2 + moves.length);
      for (int at = 0; at < moves.length; at += 2) {
        int image = moves[at + 1];
        if (!broken.get(moves[at])) {
          if (!(domain.tighten(image, true, domain.uppers[column])
              && domain.tighten(column, false, domain.lowers[image]))) {
            return false;
          }
          broken.set(moves[at], !domain.areFixedAlike(column, image));
        }
      }
    }
    return true;
  }

  private boolean boundOrbit(int column, double upper) {
    inOrbit.clear();
    orbit.truncate(0);
    inOrbit.set(column);
    orbit.add(column);
    for (int place = 0; place < orbit.size(); place++) {
      if (!domain.tighten(orbit.get(place), true, upper)) {
        return false;
      }
      int[] moves = symmetry.moves[orbit.get(place)];
      meter.add(2 + moves.length);
      for (int at = 0; at < moves.length; at += 2) {
        if (!broken.get(moves[at]) && !inOrbit.get(moves[at + 1])) {
          inOrbit.set(moves[at + 1]);
          orbit.add(moves[at + 1]);
        }
      }
    }
    return true;
  }
}
