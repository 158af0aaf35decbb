package dev.modeler.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.modeler.Solution;
import dev.modeler.core.render.report.CsvReport;
import dev.modeler.core.render.report.HtmlReport;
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
 * no network, or as a table for a spreadsheet.
 *
 * <pre>{@code
 * Report.of(model.solve()).write(Path.of("plan.html"));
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

  private Report(Solution solution, Duration timeLimit) {
    findings = new ReportFindings(solution, timeLimit);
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
    return new Report(solution, timeLimit);
  }

  /**
   * {@return the page, to be sent as UTF-8} Of a large model it lists the rows that matter most, in
   * a few megabytes, and says how many it leaves out.
   */
  public String toHtml() {
    return HtmlReport.of(findings);
  }

  /**
   * {@return every row with every digit, by RFC 4180, to be sent as UTF-8} It begins with a
   * byte-order mark, by which spreadsheets know the encoding.
   */
  public String toCsv() {
    StringBuilder csv = new StringBuilder();
    try {
      writeCsv(csv);
    } catch (IOException impossible) {
      throw new AssertionError("A StringBuilder does not fail.", impossible);
    }
    return csv.toString();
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
   * Writes the page or the table as UTF-8.
   *
   * @param file a name that ends in .html, .htm or .csv, which picks the format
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
        name.endsWith(".csv"), "The name '%s' tells no format. End it in .html or .csv.", file);
    AtomicFile.write(
        file,
        bytes -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          writeCsv(text);
          text.flush();
        });
  }

  /**
   * {@return the answer as plain text} That is the {@link Conflict} and the {@link NearestPlan} of
   * an infeasible model, the {@link Direction} of an unbounded one, and otherwise the solution.
   */
  @Override
  public String toString() {
    return findings.text();
  }
}
