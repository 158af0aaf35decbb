package dev.modeler.core.teaching.tableau;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.core.render.page.HtmlPage;
import dev.modeler.core.render.page.LatexPage;
import dev.modeler.core.render.page.MarkdownPage;
import dev.modeler.core.render.page.Page;
import dev.modeler.core.render.page.Phrase;
import dev.modeler.core.render.page.TextPage;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.textbook.Rewriting;
import dev.modeler.textbook.Tableau;
import dev.modeler.textbook.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A finished solve in the user's terms: what a result of the tableau backend carries. */
final class TableauTrace implements Trace, ExactAnswer.Source {
  private final InitialTableau setup;
  private final ExactReduction reduction;
  private final ExactAnswer answer;
  private final TraceNames names;
  private final List<TableauView> views;

  TableauTrace(
      InitialTableau setup,
      List<RecordedTableau> frames,
      boolean auxiliary,
      ExactReduction reduction,
      ExactAnswer answer) {
    this.setup = setup;
    this.reduction = reduction;
    this.answer = answer;
    names =
        new TraceNames(
            setup, reduction, Iterables.getLast(frames).grid().objective().width(), auxiliary);
    views = frames.stream().map(frame -> new TableauView(frame, names, reduction)).toList();
  }

  @Override
  public ExactAnswer answer() {
    return answer;
  }

  NamedBasis lastBasis() {
    return NamedBasis.of(setup, reduction, Iterables.getLast(views).frame.grid());
  }

  @Override
  public ImmutableList<Rewriting> rewritings() {
    return ImmutableList.copyOf(NamedRewriting.all(setup, reduction, names));
  }

  @Override
  public ImmutableList<Tableau> tableaux() {
    return ImmutableList.copyOf(views);
  }

  @Override
  public long omitted() {
    return Iterables.getLast(views).number() - views.size();
  }

  @Override
  public String render(Format format, Layout layout) {
    Page page =
        switch (format) {
          case TEXT -> new TextPage();
          case MARKDOWN -> new MarkdownPage();
          case LATEX -> new LatexPage();
          case HTML -> new HtmlPage();
        };
    List<NamedRewriting> rewritings = NamedRewriting.all(setup, reduction, names);
    if (!rewritings.isEmpty()) {
      page.heading(Phrase.of("Standard form"));
      page.list(rewritings.stream().map(NamedRewriting::sentence).toList());
    }
    RecordedTableau.Stage stage = null;
    for (TableauView view : views) {
      if (view.number() > views.size()) {
        page.paragraph(
            List.of(
                Phrase.of(
                    (layout == Layout.DICTIONARY ? "Dictionaries" : "Tableaux")
                        + " {} to {} were not kept.",
                    views.size(),
                    view.number() - 1)));
      }
      if (!view.frame.stage().equals(stage)) {
        stage = view.frame.stage();
        page.heading(stage.title());
        if (!stage.plan().isEmpty()) {
          page.paragraph(stage.plan().stream().map(names::resolve).toList());
        }
      }
      Layouts.show(view, layout, page);
    }
    page.heading(Phrase.of("Result"));
    page.paragraph(conclusion());
    return page.toString();
  }

  private List<Phrase> conclusion() {
    LinearProgram program = answer.program();
    List<Phrase> sentences = new ArrayList<>();
    sentences.add(
        switch (answer.outcome()) {
          case OPTIMAL -> Phrase.of("The optimum is {}.", answer.objective());
          case UNBOUNDED -> Phrase.of("The objective improves without end.");
          case INFEASIBLE -> Phrase.of("No point is feasible.");
          default ->
              answer.values() == null
                  ? Phrase.of("Stopped early, without a feasible point.")
                  : Phrase.of("Stopped early, with the objective at {}.", answer.objective());
        });
    list(sentences, "Point: {}.", true, program::columnName, answer.values());
    list(sentences, "Duals: {}.", false, program::rowName, answer.duals());
    if (answer.outcome() == Outcome.UNBOUNDED) {
      list(sentences, "Direction: {}.", false, program::columnName, answer.ray());
    } else if (answer.outcome() == Outcome.INFEASIBLE) {
      list(sentences, "Multipliers: {}.", false, program::rowName, answer.ray());
      sentences.add(Contradiction.of(answer));
    }
    return sentences;
  }

  private static void list(
      List<Phrase> sentences,
      String sentence,
      boolean asEquations,
      IntFunction<String> names,
      @Nullable List<BigFraction> numbers) {
    if (numbers != null && !numbers.isEmpty()) {
      List<Phrase> items =
          IntStream.range(0, numbers.size())
              .mapToObj(
                  index ->
                      asEquations
                          ? Phrase.of("${} = {}$", names.apply(index), numbers.get(index))
                          : Phrase.of("{} for {}", numbers.get(index), names.apply(index)))
              .toList();
      sentences.add(Phrase.of(sentence, Phrase.join(", ", items)));
    }
  }

  @Override
  public String toString() {
    return render(Format.TEXT, Layout.FULL);
  }
}
