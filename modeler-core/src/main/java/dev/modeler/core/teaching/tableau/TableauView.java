package dev.modeler.core.teaching.tableau;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static dev.modeler.core.rational.Fractions.normal;
import static dev.modeler.core.teaching.tableau.TableauMatrix.NONE;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.core.render.page.Page;
import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.render.page.TextPage;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Trace;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A frame in the user's terms. It computes what is asked for, and stores nothing more. */
final class TableauView implements Tableau {
  final RecordedTableau frame;
  final TraceNames names;
  private final TableauMatrix grid;
  private final ExactReduction reduction;

  TableauView(RecordedTableau frame, TraceNames names, ExactReduction reduction) {
    this.frame = frame;
    this.names = names;
    this.reduction = reduction;
    grid = frame.grid();
  }

  @Override
  public long number() {
    return frame.number();
  }

  @Override
  public int phase() {
    return frame.stage().phase();
  }

  @Override
  public ImmutableList<String> columns() {
    return ImmutableList.copyOf(names.columns.subList(0, grid.shownColumns()));
  }

  @Override
  public ImmutableList<String> basis() {
    return grid.basis().stream().map(names.columns::get).collect(toImmutableList());
  }

  @Override
  public ImmutableList<String> objectiveRows() {
    return names.objectiveRows(grid).stream().map(new TextPage()::write).collect(toImmutableList());
  }

  @Override
  public BigFraction entry(int row, int column) {
    return grid.allRows().get(row).get(Objects.checkIndex(column, grid.shownColumns()));
  }

  @Override
  public BigFraction value(int row) {
    return grid.allRows().get(row).get(TableauRow.VALUE);
  }

  @Override
  public ImmutableList<BigFraction> point() {
    return reduction.undoValues(grid.point(grid.realColumns())).stream()
        .map(Fractions::normal)
        .collect(toImmutableList());
  }

  @Override
  public BigFraction objective() {
    return ExactAnswer.objectiveAt(reduction.original(), point());
  }

  @Override
  public boolean isFeasible() {
    return grid.isFeasible();
  }

  @Override
  public Move move() {
    return frame.choice().move();
  }

  @Override
  public Optional<String> entering() {
    int column = frame.choice().column();
    return column == NONE ? Optional.empty() : Optional.of(names.columns.get(column));
  }

  @Override
  public Optional<String> leaving() {
    int row = frame.choice().row();
    return row == NONE ? Optional.empty() : Optional.of(basis().get(row));
  }

  @Override
  public ImmutableMap<String, BigFraction> ratios() {
    List<String> candidates = move() == Move.DUAL_PIVOT ? names.columns : basis();
    ImmutableMap.Builder<String, BigFraction> ratios = ImmutableMap.builder();
    frame
        .choice()
        .ratios()
        .forEach((line, ratio) -> ratios.put(candidates.get(line), normal(ratio)));
    return ratios.buildOrThrow();
  }

  @Override
  public PivotRule rule() {
    return frame.rule();
  }

  @Override
  public OptionalLong repeats() {
    return frame.repeats() == 0 ? OptionalLong.empty() : OptionalLong.of(frame.repeats());
  }

  @Override
  public String explanation() {
    return sentences().stream().map(new TextPage()::write).collect(joining(" "));
  }

  List<Phrase> sentences() {
    return Stream.concat(frame.alerts().stream(), frame.choice().reasons().stream())
        .map(names::resolve)
        .toList();
  }

  @Override
  public String toString() {
    Page page = new TextPage();
    Layouts.show(this, Trace.Layout.FULL, page);
    return page.toString();
  }
}
