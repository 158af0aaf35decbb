package dev.modeler.core.engine;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;

/**
 * How the best plan and the bound of a search moved, in the user's objective. It runs by iterations
 * and not by the clock, so it is the same on every run.
 *
 * @param moments in order, the last being the end of the search
 */
public record SearchHistory(ImmutableList<Moment> moments) {
  /**
   * The state of a search.
   *
   * @param iterations the simplex iterations until then
   * @param objective that of the best plan, or NaN if there is none
   * @param bound what no plan can beat; not finite if nothing is proved
   */
  public record Moment(long iterations, double objective, double bound) {}

  /**
   * Keeps a history in bounded space. The iterations are cut into cells of one width, which doubles
   * when there are too many moments. A cell keeps its last moment; the very first and the one with
   * the first plan stay besides.
   */
  public static final class Recorder {
    private static final int MOST_MOMENTS = 200;

    private List<Moment> moments = new ArrayList<>();
    private long width = 1;
    private long latest;

    /** Notes the state after some iterations. */
    public void note(long iterations, double objective, double bound) {
      latest = Math.max(latest, iterations);
      add(new Moment(latest, objective, bound));
      while (moments.size() > MOST_MOMENTS) {
        List<Moment> dense = moments;
        moments = new ArrayList<>();
        width *= 2;
        for (Moment moment : dense) {
          add(moment);
        }
      }
    }

    /** Returns the history, given the state at the end of all searches. */
    public SearchHistory end(long iterations, double objective, double bound) {
      note(iterations, objective, bound);
      return new SearchHistory(ImmutableList.copyOf(moments));
    }

    private void add(Moment moment) {
      int last = moments.size() - 1;
      if (last > 0
          && moments.get(last).iterations / width == moment.iterations / width
          && hasPlan(last) == hasPlan(last - 1)) {
        moments.remove(last);
      }
      moments.add(moment);
    }

    private boolean hasPlan(int index) {
      return !Double.isNaN(moments.get(index).objective);
    }
  }
}
