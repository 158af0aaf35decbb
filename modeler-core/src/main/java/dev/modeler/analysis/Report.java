package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.Evidence;
import dev.modeler.Solution;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.core.render.report.CsvReport;
import dev.modeler.core.render.report.HtmlReport;
import dev.modeler.core.render.report.JsonText;
import dev.modeler.core.render.report.ReportSettings;
import dev.modeler.core.support.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;

/**
 * A solution of any status, explained for a planner: as one HTML page that needs no other file and
 * no network, as a table for a spreadsheet, or as JSON or records for a program. Immutable.
 *
 * <pre>{@code
 * Report.of(model.solve()).withObjective("profit", "EUR").write(Path.of("plan.html"));
 * }</pre>
 *
 * <p>Each analysis behind it runs once, when an output first needs it. One that fails, runs out of
 * time or is interrupted leaves a sentence that says so, and the rest of the report stands. Unless
 * that happens, a solution gives the same text on every run and in every locale. The report
 * describes the model as it was solved, and is safe to use from several threads.
 */
public final class Report {
  private static final Duration USUAL_TIME_LIMIT = Duration.ofSeconds(10);

  private final ReportFindings findings;
  private final ReportSettings settings;

  private Report(ReportFindings findings, ReportSettings settings) {
    this.findings = findings;
    this.settings = settings;
  }

  /**
   * {@return the report of a solution, whose analyses take at most 10 seconds together}
   *
   * @param solution a solution of any status
   */
  public static Report of(Solution solution) {
    return of(solution, USUAL_TIME_LIMIT);
  }

  /**
   * {@return the report of a solution}
   *
   * @param solution a solution of any status
   * @param timeLimit for all its analyses together. What takes one pass over the model, such as the
   *     plan and the checks, is there even at zero.
   * @throws IllegalArgumentException if the time limit is negative
   */
  public static Report of(Solution solution, Duration timeLimit) {
    requireNonNull(solution, "The solution is null.");
    requireNonNull(timeLimit, "The time limit is null.");
    checkArgument(!timeLimit.isNegative(), "The time limit is %s. Use zero or more.", timeLimit);
    return new Report(
        new ReportFindings(solution, timeLimit),
        ReportSettings.usual(solution.evidence().modelName()));
  }

  /**
   * {@return this report with a title in place of the model's name, on the page and in JSON}
   *
   * @param title any text that is not blank
   */
  public Report withTitle(String title) {
    checkArgument(
        !requireNonNull(title, "The title is null.").isBlank(),
        "The title is blank. Give it some text.");
    return new Report(
        findings,
        new ReportSettings(title, settings.objective(), settings.unit(), settings.columns()));
  }

  /**
   * {@return this report with a name and a unit for the objective, on the page and in JSON}
   *
   * @param name words that can follow "the", such as "profit"
   * @param unit such as "EUR" or "hours", or empty for none. A currency sign goes before a number.
   */
  public Report withObjective(String name, String unit) {
    checkArgument(
        !requireNonNull(name, "The name of the objective is null.").isBlank(),
        "The name of the objective is blank. Give it some text.");
    requireNonNull(unit, "The unit is null. For none, pass an empty string.");
    return new Report(
        findings, new ReportSettings(settings.title(), name, unit, settings.columns()));
  }

  /**
   * {@return this report with the values of only some families, in the order given} That holds for
   * the page, the text and JSON. The CSV keeps every row.
   *
   * @param families each a {@link dev.modeler.VarMap}, a {@link dev.modeler.VarTable}, a part of
   *     one such as a row, or a list of single variables
   * @throws IllegalArgumentException if a variable was not in the model when it was solved
   */
  @SafeVarargs
  public final Report withFamilies(Iterable<Var>... families) {
    Evidence evidence = findings.solution().evidence();
    ImmutableIntArray.Builder columns = ImmutableIntArray.builder();
    for (Iterable<Var> family : families) {
      requireNonNull(family, "A family is null. Leave it out.");
      // A solve that was stopped while it compiled knows no variable, and has no values to show.
      if (findings.solution().status() != Status.UNKNOWN) {
        family.forEach(variable -> columns.add(evidence.column(variable)));
      }
    }
    return new Report(
        findings,
        new ReportSettings(
            settings.title(), settings.objective(), settings.unit(), columns.build()));
  }

  /**
   * {@return the page, to be sent as UTF-8} Of a large model it lists the rows that matter most, in
   * a few megabytes, and says how many it leaves out.
   */
  public String toHtml() {
    return HtmlReport.of(findings, settings);
  }

  /**
   * {@return every row with every digit, by RFC 4180, to be sent as UTF-8} It begins with a
   * byte-order mark, by which spreadsheets know the encoding.
   */
  public String toCsv() {
    return textOf(this::writeCsv);
  }

  /** {@return every value with every digit, as records that a JSON library can write and read} */
  public ReportData data() {
    return new ReportDataWriter(findings, settings).data();
  }

  /** {@return {@link #data()} as JSON by RFC 8259, to be sent as UTF-8} */
  public String toJson() {
    return textOf(this::writeJson);
  }

  /**
   * Appends {@link #toHtml()}.
   *
   * @param out where to; it is neither flushed nor closed
   * @throws IOException if that fails
   */
  public void writeHtml(Appendable out) throws IOException {
    requireNonNull(out, "The destination is null.").append(toHtml());
  }

  /**
   * Appends {@link #toCsv()}, row by row.
   *
   * @param out where to; it is neither flushed nor closed
   * @throws IOException if that fails
   */
  public void writeCsv(Appendable out) throws IOException {
    CsvReport.write(findings, requireNonNull(out, "The destination is null."));
  }

  /**
   * Appends {@link #toJson()}.
   *
   * @param out where to; it is neither flushed nor closed
   * @throws IOException if that fails
   */
  public void writeJson(Appendable out) throws IOException {
    JsonText.write(data(), requireNonNull(out, "The destination is null."));
  }

  /**
   * Writes the page, the table or JSON as UTF-8.
   *
   * @param file a name that ends in .html, .htm, .csv or .json, which picks the format
   * @throws IllegalArgumentException if it ends otherwise
   * @throws IOException if writing fails; an old file is then as it was
   */
  public void write(Path file) throws IOException {
    String name = requireNonNull(file, "The file is null.").toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".html") || name.endsWith(".htm")) {
      AtomicFile.write(file, toHtml());
      return;
    }
    checkArgument(
        name.endsWith(".csv") || name.endsWith(".json"),
        "The name '%s' tells no format. End it in .json, .html or .csv.",
        file);
    TextSource source = name.endsWith(".csv") ? this::writeCsv : this::writeJson;
    AtomicFile.write(
        file,
        bytes -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          source.writeTo(text);
          text.flush();
        });
  }

  /**
   * {@return the answer as plain text} That is the {@link Conflict} and the {@link NearestPlan} of
   * an infeasible model, the {@link Direction} of an unbounded one, and otherwise the solution, or
   * the {@linkplain #withFamilies chosen families} in full. A warning that doubts the plan follows
   * it.
   */
  @Override
  public String toString() {
    return findings.text(settings);
  }

  private interface TextSource {
    void writeTo(Appendable out) throws IOException;
  }

  private static String textOf(TextSource source) {
    StringBuilder text = new StringBuilder();
    try {
      source.writeTo(text);
    } catch (IOException impossible) {
      throw new AssertionError("A StringBuilder does not fail.", impossible);
    }
    return text.toString();
  }
}
