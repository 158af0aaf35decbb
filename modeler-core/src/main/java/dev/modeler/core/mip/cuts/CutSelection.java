package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.GlobalBounds;
import dev.modeler.core.linalg.sparse.SparseRow;
import dev.modeler.core.support.ScoreOrder;
import dev.modeler.core.support.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Picks cuts that are deep, sparse and far from parallel to each other. */
final class CutSelection {
  /** A shallower cut adds a row but no bound. */
  private static final double LEAST_EFFICACY = 1e-4;

  /** A cut that is passed over ages by this many rounds. */
  private static final int REJECTION_AGE = 5;

  private final GlobalBounds domain;
  private final WorkMeter meter;
  private final ScoreOrder ranking = new ScoreOrder();

  /** The chosen cuts at norm 1, by column. */
  private final EntryLists chosenEntries;

  CutSelection(GlobalBounds domain, WorkMeter meter) {
    this.domain = domain;
    this.meter = meter;
    chosenEntries = new EntryLists(domain.size());
  }

  /** Returns the best of the violated cuts, up to a number of cuts and of coefficients. */
  List<PooledCut> select(
      List<PooledCut> violated, double[] point, Separation.Depth depth, long mostEntries) {
    int mostCuts = depth.mostCuts;
    ranking.clear();
    for (int place = 0; place < violated.size(); place++) {
      ranking.add(place, score(violated.get(place), point));
    }
    ranking.sort();
    chosenEntries.clear();
    List<PooledCut> chosen = new ArrayList<>();
    double[] cosines = new double[Math.min(mostCuts, violated.size())];
    long room = mostEntries;
    for (int place = 0; place < ranking.size() && chosen.size() < mostCuts && room > 0; place++) {
      PooledCut cut = violated.get(ranking.get(place));
      SparseRow row = cut.row;
      double scale = (row.upper < Double.POSITIVE_INFINITY ? 1 : -1) / cut.norm;
      if (cut.efficacy < LEAST_EFFICACY
          || largestCosine(row, scale, cosines, chosen.size()) > depth.largestCosine) {
        cut.age += REJECTION_AGE;
        continue;
      }
      for (int entry = 0; entry < row.columns.length; entry++) {
        chosenEntries.add(row.columns[entry], chosen.size(), row.values[entry] * scale);
      }
      chosen.add(cut);
      room -= row.columns.length;
    }
    return chosen;
  }

  /** The efficacy within the face on which the point lies, less for a long cut. */
  private double score(PooledCut cut, double[] point) {
    SparseRow row = cut.row;
    double sign = row.upper < Double.POSITIVE_INFINITY ? 1 : -1;
    double square = 0;
    for (int entry = 0; entry < row.columns.length; entry++) {
      int column = row.columns[entry];
      double value = sign * row.values[entry];
      // A column at this bound cannot move so as to lessen the violation.
      double bound = value > 0 ? domain.lowers[column] : domain.uppers[column];
      if (Math.abs(point[column] - bound) > SlackForm.TOLERANCE) {
        square += value * value;
      }
    }
    meter.add(2L * row.columns.length);
    double efficacy = cut.efficacy * cut.norm / Math.sqrt(square + 1e-12);
    return efficacy / Math.sqrt(row.columns.length);
  }

  private double largestCosine(SparseRow row, double scale, double[] cosines, int count) {
    Arrays.fill(cosines, 0, count, 0);
    long work = count;
    for (int entry = 0; entry < row.columns.length; entry++) {
      double value = row.values[entry] * scale;
      int link = chosenEntries.first(row.columns[entry]);
      for (; link != EntryLists.END; link = chosenEntries.next(link)) {
        cosines[chosenEntries.index(link)] += value * chosenEntries.value(link);
        work++;
      }
    }
    meter.add(work);
    double largest = 0;
    for (int other = 0; other < count; other++) {
      largest = cosines[other] > largest ? cosines[other] : largest;
    }
    return largest;
  }
}
