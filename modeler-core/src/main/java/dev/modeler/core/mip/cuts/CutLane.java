package dev.modeler.core.mip.cuts;

import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.mip.cuts.Separators.SeparatorEntry;
import dev.modeler.core.mip.relaxation.SolvedRelaxation;
import dev.modeler.core.support.Techniques;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Separators that run one after another. Two lanes share only what they read, so they find the same
 * cuts on one thread as on two.
 */
final class CutLane {
  final CutContext context;

  /** The cuts of the last run. */
  final List<PooledCut> found = new ArrayList<>();

  private final List<CutFamily> families;
  private final Techniques techniques;
  private @Nullable CutFamily running;

  /** Takes those that may run aside, or the others, and what makes a context for a receiver. */
  CutLane(
      boolean aside, Function<Consumer<SparseRow>, CutContext> contexts, Techniques techniques) {
    this.techniques = techniques;
    context = contexts.apply(cut -> found.add(new PooledCut(cut, running)));
    families =
        Separators.ALL.stream()
            .filter(entry -> entry.aside() == aside && techniques.isOn(entry.name()))
            .sorted(Comparator.comparing(SeparatorEntry::name))
            .map(entry -> new CutFamily(entry, context))
            .toList();
  }

  /** Runs the families that are due, each with its share of a budget. */
  void run(SolvedRelaxation relaxation, double[] point, Separation.Depth depth, double budget) {
    found.clear();
    context.builder().aimAt(point);
    for (CutFamily family : families) {
      if (depth == Separation.Depth.THOROUGH || family.isDue()) {
        running = family;
        context.builder().longest =
            family.entry.anyLength()
                ? Integer.MAX_VALUE
                : depth.shortCut + context.program().columnCount() / 10;
        long before = context.meter().work();
        family.separator.separate(relaxation, (long) (family.entry.share() * budget));
        techniques.count(family.entry.name(), 1, context.meter().work() - before, 0);
      }
    }
  }
}
