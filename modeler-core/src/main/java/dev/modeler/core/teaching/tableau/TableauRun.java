package dev.modeler.core.teaching.tableau;

import static dev.modeler.core.teaching.tableau.TableauRow.VALUE;

import dev.modeler.core.render.page.Phrase;
import dev.modeler.spi.Request;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Tableau.Move;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The moving part of one solve: it makes the pivots, records them, and watches for trouble. */
final class TableauRun {
  /** The recorded tableaux take at most this much, apart from the first and the last. */
  private static final long MOST_BYTES = 64L << 20;

  /** What a frame takes beside its rows. */
  private static final int FRAME_BYTES = 1024;

  /** No more bases are remembered in search of a cycle; Bland's rule takes over without one. */
  private static final int LONGEST_STALL = 5_000;

  /** Unwinds a solve that has reached a limit. The grid is then as it was before the pivot. */
  static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Halt(String reason) {
      super(reason, null, false, false);
    }
  }

  final PivotChooser rules;
  TableauMatrix grid;

  private final Request request;
  private final int gainSign;
  final List<RecordedTableau> frames = new ArrayList<>();

  /** The frame numbers of the bases since the last pivot that made progress. */
  private final Map<BitSet, Long> stalled = new HashMap<>();

  private RecordedTableau.Stage stage = new RecordedTableau.Stage(1, Phrase.of("Start"), List.of());
  private List<Phrase> alerts = List.of();
  private long repeats;
  private long count;
  private long bytes;
  private long pivots;

  TableauRun(Request request, InitialTableau setup, PivotRule rule, long seed) {
    this.request = request;
    rules = new PivotChooser(rule, seed, this::poll);
    gainSign = setup.gainSign();
    grid = setup.firstGrid();
  }

  long pivots() {
    return pivots;
  }

  void begin(int phase, String title, List<Phrase> plan) {
    stage = new RecordedTableau.Stage(phase, Phrase.of(title), plan);
    stalled.clear();
  }

  void poll() {
    if (request.monitor().shouldStop()) {
      throw new Halt("The solve stops here: its time is up, or it was cancelled.");
    }
  }

  void pivot(PivotChoice choice) {
    if (pivots >= request.iterationLimit()) {
      throw new Halt("The solve stops here: the iteration limit is reached.");
    }
    TableauMatrix before = grid;
    TableauMatrix after = before.pivoted(choice.row(), choice.column(), this::poll);
    record(choice);
    grid = after;
    pivots++;
    boolean stalls =
        choice.move() == Move.DUAL_PIVOT
            ? before.goal().sign(choice.column()) == 0
            : choice.move() == Move.PRIMAL_PIVOT && before.row(choice.row()).sign(VALUE) == 0;
    if (stalls && rules.rule() != PivotRule.BLAND) {
      watchForCycle(before);
    } else {
      stalled.clear();
    }
    request.monitor().report(pivots, gainSign * grid.objective().get(VALUE).doubleValue());
  }

  /** Records the present tableau, while there is room or if it is the last. */
  void record(PivotChoice choice) {
    count++;
    boolean last =
        !choice.isPivot() && choice.move() != Move.DROP_ROW && choice.move() != Move.FEASIBLE;
    if (bytes <= MOST_BYTES) {
      bytes += FRAME_BYTES + 256L * choice.ratios().size();
      bytes += grid.allRows().stream().mapToLong(TableauRow::bytes).sum();
    }
    if (bytes <= MOST_BYTES || last || frames.isEmpty()) {
      frames.add(new RecordedTableau(count, stage, grid, choice, rules.rule(), repeats, alerts));
    }
    repeats = 0;
    alerts = List.of();
  }

  /** The first alert of a frame that repeats an earlier one, which the layout calls by a noun. */
  static Phrase cycle(String noun, long earlier, long number) {
    return Phrase.of(
        "This is the basis of " + noun + " {} again: a cycle of {} pivots.",
        earlier,
        number - earlier);
  }

  private void watchForCycle(TableauMatrix before) {
    stalled.put(basisOf(before), count);
    repeats = stalled.getOrDefault(basisOf(grid), 0L);
    if (repeats > 0 || stalled.size() >= LONGEST_STALL) {
      Phrase cause =
          repeats > 0
              ? cycle("tableau", repeats, count + 1)
              : Phrase.of("The last {} pivots have gained nothing.", LONGEST_STALL);
      alerts = List.of(cause, Phrase.of("Bland's rule, which cannot cycle, takes over."));
      rules.switchToBland();
    }
  }

  private static BitSet basisOf(TableauMatrix grid) {
    BitSet basis = new BitSet();
    grid.basis().forEach(basis::set);
    return basis;
  }
}
