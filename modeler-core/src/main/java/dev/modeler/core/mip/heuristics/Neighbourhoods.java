package dev.modeler.core.mip.heuristics;

import com.google.common.collect.Lists;
import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.support.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The ways to choose the integer columns that stay free around a centre. */
final class Neighbourhoods {
  /** Chooses about a share of the columns, or returns null if it has nothing to go by. */
  interface Choice {
    @Nullable BitSet choose(double share);
  }

  /** What is done with the columns that are not chosen. */
  enum Treatment {
    FIX_ALL,
    /**
     * Only those in use are fixed. So an item that is freed may go to any place with room, whether
     * or not the column for that was chosen.
     */
    FIX_USED,
    /**
     * All are fixed, and the search seeks the nearest better point (Fischetti and Monaci, 2014).
     */
    PROXIMITY,
    /** All are fixed at the relaxed solution, which needs no incumbent (Berthold, 2014). */
    FIX_RELAXED
  }

  record Neighbourhood(String name, Treatment treatment, double weight, Choice choice) {}

  /** The point to search around. */
  double[] centre = {};

  /** The solution of the root's relaxation; empty if there is none yet. */
  double[] relaxed = {};

  private final PrimalView view;
  private final IntegerProgram program;
  private final ConstraintGraph graph;
  private final SplittableRandom random;

  private final BitSet decisions;

  Neighbourhoods(PrimalView view) {
    this.view = view;
    program = view.program();
    graph = new ConstraintGraph(view);
    random = view.random();
    decisions = Guides.decisions(program.source);
  }

  List<Neighbourhood> all() {
    List<Neighbourhood> all =
        Lists.newArrayList(
            new Neighbourhood("rins", Treatment.FIX_ALL, 1, share -> differing(relaxed, share)),
            new Neighbourhood(
                "graph",
                Treatment.FIX_ALL,
                1,
                share -> near(share, this::isOpen, ConstraintGraph.Metric.PLAIN)),
            new Neighbourhood(
                "used",
                Treatment.FIX_USED,
                1,
                share -> near(share, this::isUsed, ConstraintGraph.Metric.CHEAP)),
            new Neighbourhood(
                "tight",
                Treatment.FIX_ALL,
                1,
                share -> near(share, this::isOpen, ConstraintGraph.Metric.TIGHT)),
            new Neighbourhood("rens", Treatment.FIX_RELAXED, 0.5, this::fractional),
            new Neighbourhood("mutation", Treatment.FIX_ALL, 0.5, this::scattered),
            new Neighbourhood("used-mutation", Treatment.FIX_USED, 0.5, this::scattered),
            new Neighbourhood("crossover", Treatment.FIX_ALL, 0.3, this::crossed),
            new Neighbourhood(
                "proximity",
                Treatment.PROXIMITY,
                0.3,
                share -> near(share, this::isOpen, ConstraintGraph.Metric.PLAIN)));
    view.meter().add(300L * program.integerColumns.length);
    for (KeyDimension keys : KeyDimension.of(program)) {
      all.add(new Neighbourhood("keys", Treatment.FIX_ALL, 1, share -> keyed(keys, share)));
    }
    return all;
  }

  /** Whether a column is one that a neighbourhood may fix. */
  boolean isOpen(int column) {
    return decisions.get(column) && !view.domain().global.isFixed(column);
  }

  boolean isUsed(int column) {
    return isOpen(column) && centre[column] != program.lowers[column];
  }

  int count(IntPredicate test) {
    view.meter().add(5L * program.integerColumns.length);
    return (int) Arrays.stream(program.integerColumns).filter(test).count();
  }

  /** Those near a few seeds. */
  BitSet near(double share, IntPredicate eligible, ConstraintGraph.Metric metric) {
    BitSet free = new BitSet();
    graph.grow(free, seeds(), (int) Math.ceil(share * count(eligible)), eligible, metric, centre);
    return free;
  }

  /** Those where a point differs from the centre (Danna, Rothberg and Le Pape, 2005). */
  private @Nullable BitSet differing(double[] other, double share) {
    return other.length == 0
        ? null
        : around(
            column -> Math.abs(other[column] - centre[column]) > IntegerProgram.TOLERANCE, share);
  }

  private @Nullable BitSet fractional(double share) {
    return relaxed.length == 0
        ? null
        : around(column -> IntegerProgram.isFractional(relaxed[column]), share);
  }

  /** Those where earlier solutions differ from the best (Rothberg, 2007). */
  private @Nullable BitSet crossed(double share) {
    List<double[]> guides = view.guides();
    return guides.size() < 2
        ? null
        : differing(guides.get(random.nextInt(1, guides.size())), share);
  }

  /** A cluster of the columns that pass a test, or all of them and their neighbours. */
  private BitSet around(IntPredicate test, double share) {
    BitSet free = new BitSet();
    int wanted = (int) Math.ceil(share * count(this::isOpen));
    IntPredicate eligible = column -> isOpen(column) && test.test(column);
    if (count(eligible) > wanted) {
      graph.grow(free, seeds(), wanted, eligible, ConstraintGraph.Metric.PLAIN, centre);
    } else {
      Arrays.stream(program.integerColumns).filter(eligible).forEach(free::set);
      widen(free, wanted - free.cardinality(), this::isOpen);
    }
    return free;
  }

  private void widen(BitSet free, int wanted, IntPredicate eligible) {
    IntList seeds = new IntList();
    free.stream().forEach(seeds::add);
    graph.grow(free, seeds, wanted, eligible, ConstraintGraph.Metric.CHEAP, centre);
  }

  /** Any at random (Rothberg, 2007). */
  private BitSet scattered(double share) {
    BitSet free = new BitSet();
    Arrays.stream(program.integerColumns)
        .filter(column -> random.nextDouble() < share)
        .forEach(free::set);
    return free;
  }

  /** Those of some keys, in a run or at random, and the nearest of those without such a key. */
  private BitSet keyed(KeyDimension keys, double share) {
    List<IntList> groups = new ArrayList<>(keys.groups.values());
    int first = random.nextInt(groups.size());
    boolean run = random.nextBoolean();
    BitSet free = new BitSet();
    double wanted = share * keys.keyed.cardinality();
    for (int taken = 0; taken < groups.size() && free.cardinality() < wanted; taken++) {
      int place = (first + taken) % groups.size();
      Collections.swap(
          groups,
          place,
          run ? place : (place + random.nextInt(groups.size() - taken)) % groups.size());
      Arrays.stream(groups.get(place).toArray()).forEach(free::set);
    }
    IntPredicate keyless = column -> isOpen(column) && !keys.keyed.get(column);
    widen(free, (int) Math.ceil(Math.min(1, 2 * share) * count(keyless)), keyless);
    return free;
  }

  /** One to three columns. Half are drawn by what they cost at the centre, and half evenly. */
  private IntList seeds() {
    IntList seeds = new IntList();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      int chosen = program.integerColumns[random.nextInt(program.integerColumns.length)];
      double total = 0;
      for (int column = random.nextBoolean() ? 0 : centre.length;
          column < centre.length;
          column++) {
        double cost = program.costs[column];
        double excess =
            cost * (centre[column] - (cost > 0 ? program.lowers : program.uppers)[column]);
        excess = Double.isInfinite(excess) ? Math.abs(cost * centre[column]) : excess;
        if (excess > 0) {
          total += excess;
          chosen = random.nextDouble() * total < excess ? column : chosen;
        }
      }
      seeds.add(chosen);
    }
    view.meter().add(5L * centre.length);
    return seeds;
  }
}
