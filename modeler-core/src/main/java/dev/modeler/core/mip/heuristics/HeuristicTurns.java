package dev.modeler.core.mip.heuristics;

import dev.modeler.core.mip.PrimalView;
import dev.modeler.core.mip.heuristics.Heuristics.HeuristicEntry;
import dev.modeler.core.support.Techniques;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a list of heuristics their turns through a {@link Bandit}, and counts what each does. */
public final class HeuristicTurns<V extends PrimalView> {
  private final V view;
  private final List<HeuristicEntry<V>> entries;
  private final Techniques techniques;
  private final Bandit bandit;

  /** Those that are listed for the opening and have not had their first turn. */
  private final ArrayDeque<Integer> opening = new ArrayDeque<>();

  /** Each is set up at its first turn. */
  private final @Nullable Heuristic[] heuristics;

  HeuristicTurns(V view, Stream<HeuristicEntry<V>> all, Techniques techniques) {
    this.view = view;
    this.techniques = techniques;
    entries =
        all.filter(entry -> techniques.isOn(entry.name()))
            .sorted(
                Comparator.<HeuristicEntry<V>>comparingDouble(HeuristicEntry::weight)
                    .thenComparing(HeuristicEntry::name))
            .toList();
    bandit = new Bandit(entries.stream().mapToDouble(HeuristicEntry::weight).toArray());
    heuristics = new Heuristic[entries.size()];
    IntStream.range(0, entries.size())
        .filter(index -> entries.get(index).occasion().opens())
        .forEach(opening::add);
  }

  /** Returns the turns of the heuristics that run beside the tree. */
  public static HeuristicTurns<PrimalView> besideTree(PrimalView view, Techniques techniques) {
    return new HeuristicTurns<>(view, Heuristics.BESIDE_TREE.stream(), techniques);
  }

  /** Returns whether all are switched off. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /**
   * Runs the heuristic whose turn it is.
   *
   * @param relaxed the solution of a relaxation; empty if there is none yet
   * @param allowed the work that it may take
   */
  public void runNext(double[] relaxed, long allowed) {
    run(opening.isEmpty() ? bandit.choose() : opening.remove(), relaxed, allowed);
  }

  /** Returns whether one that is listed for the opening has yet to have its first turn. */
  public boolean isOpening() {
    return !opening.isEmpty();
  }

  private void run(int index, double[] relaxed, long allowed) {
    HeuristicEntry<V> entry = entries.get(index);
    long before = view.meter().work();

    double objective = view.bestObjective();
    Heuristic heuristic = heuristics[index];
    if (heuristic == null) {
      heuristic = entry.factory().apply(view);
      heuristics[index] = heuristic;
    }
    String outer = view.workAs(entry.name());
    boolean tried = heuristic.run(relaxed, view.meter().work() + allowed);
    boolean found = view.bestObjective() < objective && view.bestSource().startsWith(entry.name());
    view.workAs(outer);
    view.meter().add(1000 + view.program().columnCount());
    long work = view.meter().work() - before;
    techniques.count(entry.name(), tried ? 1 : 0, work, found ? 1 : 0);
    if (tried) {
      bandit.record(index, work, found ? objective - view.bestObjective() : 0);
    } else {
      bandit.pass(index, work + allowed / 20);
    }
  }
}
