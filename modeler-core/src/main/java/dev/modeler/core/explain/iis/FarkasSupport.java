package dev.modeler.core.explain.iis;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.internal.Linear;
import dev.modeler.spi.Basis;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Proposes conflicts among plain rows and bounds. None is trusted before a solve confirms it.
 *
 * <p>A proof of infeasibility is a multiplier for each member, such that the terms cancel and the
 * bounds add up to 0 ≥ 1. The irreducible conflicts are the supports of the vertices of the
 * polyhedron of all such proofs (Gleeson and Ryan, 1990), and the dual simplex ends at one.
 */
final class FarkasSupport {
  /** The share of the largest multiplier, or of a sum's terms, that is probably rounding. */
  static final double NOISE = 1e-10;

  /** A bound is quicker to read than a row, so a sparse proof pays this little for it. */
  private static final double PRICE_OF_BOUND = 0.1;

  private static final int REWEIGHTINGS = 3;

  private FarkasSupport() {}

  /**
   * The members that a ray uses, by their original numbers: the sensitivity filter of Chinneck and
   * Dravnieks (1991).
   */
  static BitSet support(
      LinearProgram program, double[] ray, double noise, IntUnaryOperator original) {
    double[] sizes = new double[ray.length];
    for (int entry = 0; entry < program.entryCount(); entry++) {
      int row = program.entryRow(entry);
      sizes[row] = Math.max(sizes[row], Math.abs(ray[row] * program.entryValue(entry)));
    }
    double least = noise * Arrays.stream(sizes).max().orElse(0);
    BitSet support = new BitSet();
    double[] kept = new double[ray.length];
    for (int row = 0; row < ray.length; row++) {
      if (ray[row] != 0 && (sizes[row] > least || sizes[row] == 0)) {
        kept[row] = ray[row];
        support.set(original.applyAsInt(side(program.columnCount() + row, ray[row])));
      }
    }
    for (int column = 0; column < program.columnCount(); column++) {
      double sum = 0;
      double size = 0;
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        double term = kept[program.entryRow(entry)] * program.entryValue(entry);
        sum -= term;
        size += Math.abs(term);
      }
      if (Math.abs(sum) > noise * size) {
        support.set(original.applyAsInt(side(column, sum)));
      }
    }
    return support;
  }

  /** The shortest row that its variables' bounds cannot satisfy, with those bounds; or nothing. */
  static BitSet singleRow(Members members, BitSet plain) {
    int found = -1;
    int shortest = Integer.MAX_VALUE;
    for (int member = plain.nextSetBit(Members.of(members.columns, 0));
        member >= 0;
        member = plain.nextSetBit(member + 1)) {
      Linear terms = members.terms(members.row(member));
      double excess = -members.bound(member);
      double size = Math.abs(excess);
      for (int term = 0; term < terms.size(); term++) {
        double addend = terms.coefficient(term) * members.bound(opposing(member, terms, term));
        excess += addend;
        size += Math.abs(addend);
      }
      if (Members.outward(member) * excess > NOISE * size && terms.size() < shortest) {
        found = member;
        shortest = terms.size();
      }
    }
    BitSet set = new BitSet();
    if (found >= 0) {
      set.set(found);
      for (int term = 0; term < shortest; term++) {
        set.set(opposing(found, members.terms(members.row(found)), term));
      }
    }
    return set;
  }

  /**
   * The supports of proofs of least weight. Each round weighs a multiplier by the inverse of its
   * last value, which favours few of them (Candès, Wakin and Boyd, 2008).
   */
  static List<BitSet> sparse(
      Members members, BitSet plain, CheckedSolves solves, long mostIterations) {
    int[] order = plain.stream().toArray();
    LinearProgram proofs = proofs(members, order);
    ProgramCopy weighted = new ProgramCopy(proofs);
    List<BitSet> supports = new ArrayList<>();
    Basis basis = null;
    for (int round = 0; round <= REWEIGHTINGS; round++) {
      Result result = solves.linear(weighted.build(), basis, mostIterations);
      if (result.outcome() != Outcome.OPTIMAL) {
        break;
      }
      basis = result.basis().orElse(null);
      double[] shares = result.values().orElseThrow();
      double largest = Arrays.stream(shares).max().orElse(0);
      BitSet support = new BitSet();
      for (int place = 0; place < order.length; place++) {
        support.set(order[place], shares[place] > NOISE * largest);
      }
      if (supports.contains(support)) {
        break;
      }
      supports.add(support);
      double mean = Arrays.stream(shares).sum() / Math.max(1, support.cardinality());
      Arrays.setAll(weighted.costs, at -> proofs.cost(at) / (shares[at] / mean + 0.1));
    }
    return supports;
  }

  /** A column for each member, in units of its largest coefficient, and a row for each variable. */
  private static LinearProgram proofs(Members members, int[] order) {
    LinearProgram.Builder builder = LinearProgram.builder(members.variables + 1, order.length, 0);
    for (int column = 0; column < members.variables; column++) {
      builder.addRow(0, 0);
    }
    int contradiction = builder.addRow(1, Double.POSITIVE_INFINITY);
    for (int member : order) {
      int row = members.row(member);
      int place = builder.addColumn(row < 0 ? PRICE_OF_BOUND : 1, 0, Double.POSITIVE_INFINITY);
      double factor = -Members.outward(member) / members.largestCoefficient(member);
      Linear terms = row < 0 ? Linear.of(Members.line(member)) : members.terms(row);
      for (int term = 0; term < terms.size(); term++) {
        builder.addEntry(terms.column(term), place, factor * terms.coefficient(term));
      }
      double demand = factor * members.bound(member);
      builder.addEntry(contradiction, place, Math.max(-1e300, Math.min(1e300, demand)));
    }
    return builder.build();
  }

  /** The bound that keeps a term from helping its row. */
  private static int opposing(int member, Linear terms, int term) {
    return side(terms.column(term), Members.outward(member) * terms.coefficient(term));
  }

  private static int side(int line, double multiplier) {
    return Members.of(line, multiplier > 0 ? Members.LOWER : Members.UPPER);
  }
}
