package dev.modeler.core.render.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.core.engine.SearchHistory;
import dev.modeler.core.engine.SearchHistory.Moment;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchHistoryTest {
  private static List<Moment> moments(Solution solution) {
    return solution.evidence().result().attachment(SearchHistory.class).orElseThrow().moments();
  }

  @Test
  void planAndBoundCloseInOnTheOptimumTheSameWayEachTime() {
    SolveOptions options = SolveOptions.defaults().withThreads(2).withRelativeGap(0);
    Solution solution = Outcomes.knapsacks().solve(options);
    List<Moment> moments = moments(solution);
    double best = solution.objective();
    assertThat(moments)
        .hasSizeGreaterThan(5)
        .isEqualTo(moments(Outcomes.knapsacks().solve(options)));
    assertThat(moments.stream().map(Moment::iterations).toList()).isSorted();
    assertThat(moments.stream().map(Moment::objective).filter(Double::isFinite).toList())
        .isSorted();
    assertThat(moments.stream().map(moment -> -moment.bound()).toList()).isSorted();
    assertThat(moments)
        .last()
        .isEqualTo(new Moment(solution.iterations(), best, solution.bestBound()));
  }

  @Test
  void aLongSearchIsThinnedEvenlyButKeepsItsFirstPlan() {
    SearchHistory.Recorder recorder = new SearchHistory.Recorder();
    for (int step = 0; step < 100_000; step++) {
      recorder.note(step, step < 777 ? Double.NaN : -step, -1e6);
    }
    List<Moment> moments = recorder.end(100_000, -1e6, -1e6).moments();
    assertThat(moments).hasSizeBetween(90, 200).contains(new Moment(777, -777, -1e6));
    for (int index = 1; index < moments.size(); index++) {
      assertThat(moments.get(index).iterations() - moments.get(index - 1).iterations())
          .isLessThan(2100);
    }
  }
}
