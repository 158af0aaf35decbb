package dev.modeler.core.format.mps;

import static dev.modeler.core.format.read.Refusal.quote;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.modeler.Model;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads fixed or free MPS in one pass: finds the sections, and hands each its lines. */
public final class MpsReader {
  private static final ImmutableSet<String> SECTIONS =
      ImmutableSet.of(
          "NAME",
          "OBJSENSE",
          "OBJNAME",
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "SOS",
          "SETS",
          "INDICATORS",
          "QUADOBJ",
          "QMATRIX",
          "QSECTION",
          "ENDATA");

  private static final ImmutableMap<String, String> UNSUPPORTED =
      ImmutableMap.<String, String>builder()
          .put("QCMATRIX", "a quadratic constraint")
          .put("CSECTION", "a conic constraint")
          .put("GENCONS", "general constraints")
          .put("PWLOBJ", "a piecewise-linear objective")
          .put("STOCH", "stochastic data")
          .put("SCENARIOS", "stochastic data")
          .put("TIME", "stochastic data")
          .buildOrThrow();

  private final LineReader lines;
  private final LargeBounds large;
  private final Warnings warnings;
  private final MpsLine line = new MpsLine();
  private final MpsLayout layout = new MpsLayout();
  private final MpsMatrix matrix = new MpsMatrix();
  private final Map<String, Long> headerLines = new HashMap<>();
  private String modelName;

  /** OBJSENSE or OBJNAME, while its value is still to come. */
  private @Nullable String awaited;

  private @Nullable MpsSection section;
  private boolean maximize;
  private long maximizeCommentLine;
  private @Nullable String objectiveName;
  private long objectiveNameLine;

  private MpsReader(LineReader lines, String defaultName, LargeBounds large, Warnings warnings) {
    this.large = large;
    this.lines = lines;
    this.modelName = defaultName;
    this.warnings = warnings;
  }

  /**
   * Reads a model, which takes the default name if the file gives none.
   *
   * @throws IOException if the file is refused or cannot be read
   */
  public static Model read(
      LineReader lines, String defaultName, LargeBounds large, Warnings warnings)
      throws IOException {
    MpsReader reader = new MpsReader(lines, defaultName, large, warnings);
    reader.readSections();
    reader.readTrailer();
    return reader.build();
  }

  private void readSections() throws IOException {
    while (advance()) {
      try {
        if (!isHeader()) {
          readData();
        } else if (readHeader().equals("ENDATA")) {
          return;
        }
      } catch (Refusal refusal) {
        if (lines.isExhausted() && !headerLines.isEmpty() && !line.keyword(0).equals("ENDATA")) {
          throw refusal.atTheEnd();
        }
        throw refusal;
      }
    }
    throw new Refusal(
        lines.number(),
        headerLines.isEmpty()
            ? "The file is empty, or holds only comments."
            : "The file ends without ENDATA, so it may be cut short.");
  }

  /** Reads to the end, since gzip has its checksum there and some tools append quadratic terms. */
  private void readTrailer() throws IOException {
    for (boolean first = true; advance(); first = false) {
      refuseUnsupportedSection();
      String keyword = line.keyword(0);
      if (keyword.equals("LAZYCONS") || (keyword.startsWith("Q") && SECTIONS.contains(keyword))) {
        throw line.refuse("The section " + keyword + " must come before ENDATA.");
      }
      if (first) {
        warnings.add(line.number(), "The text after ENDATA is left out, from " + line + " on.");
      }
    }
  }

  /** Moves to the next line that is neither blank nor a comment; returns false if there is none. */
  private boolean advance() throws IOException {
    for (String text = lines.next(); text != null; text = lines.next()) {
      if (text.startsWith("*") || (section == null && text.stripLeading().startsWith("*"))) {
        if (Ascii.equalsIgnoreCase(text.strip(), "*SENSE:Maximize")) {
          maximizeCommentLine = lines.number();
        }
      } else {
        line.set(text, lines.number());
        if (line.size() > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Data may start in the first column, and a name may be a keyword. But a line of data has at
   * least two fields, and one that starts with a free choice of name ends with a number.
   */
  private boolean isHeader() throws Refusal {
    if (section != null && line.size() > 1 && (line.isIndented() || section.accepts(line))) {
      return false;
    }
    if (awaited != null && line.isIndented() && line.size() == 1) {
      return false;
    }
    refuseUnsupportedSection();
    String keyword = line.keyword(0);
    return SECTIONS.contains(keyword)
        && (line.size() == 1
            || section == null
            || keyword.startsWith("OBJ")
            || keyword.equals("QSECTION"));
  }

  private void refuseUnsupportedSection() throws Refusal {
    String content = UNSUPPORTED.get(line.keyword(0));
    if (content != null) {
      throw line.refuse("The section " + line.keyword(0) + " (" + content + ") is not supported.");
    }
  }

  private String readHeader() throws Refusal {
    String keyword = line.keyword(0);
    if (awaited != null) {
      throw line.expected("the value of " + awaited);
    }
    if (keyword.equals("QSECTION") && line.size() > 1 && !isObjective(line.from(1))) {
      throw line.refuse(
          "The section QSECTION of row %s (a quadratic constraint) is not supported."
              .formatted(quote(line.from(1))));
    }
    Long earlier = headerLines.put(keyword, line.number());
    // Pyomo starts each set with the header.
    if (earlier != null && !keyword.equals("SOS") && !keyword.equals("SETS")) {
      throw Refusal.repeated(line.number(), "The section " + keyword, earlier);
    }
    section =
        switch (keyword) {
          case "ROWS" -> new RowsSection(matrix);
          case "LAZYCONS", "USERCUTS" -> after("ROWS", new RowsSection(matrix));
          case "COLUMNS" -> after("ROWS", new ColumnsSection(matrix));
          case "RHS", "RANGES" ->
              after("COLUMNS", new SidesSection(keyword, matrix, large, warnings));
          case "BOUNDS" -> after("COLUMNS", new BoundsSection(matrix, large, warnings));
          case "SOS", "SETS" -> after("COLUMNS", new SetsSection(matrix));
          case "INDICATORS" -> after("COLUMNS", new IndicatorsSection(matrix));
          case "QUADOBJ", "QMATRIX", "QSECTION" ->
              after("COLUMNS", matrix.addQuadratic(keyword.equals("QMATRIX"), line));
          case "ENDATA" -> after("COLUMNS", null);
          default -> null;
        };
    awaited = keyword.startsWith("OBJ") ? keyword : null;
    if (line.size() > 1) {
      if (awaited != null) {
        readAwaited(line.from(1));
      } else if (keyword.equals("NAME")) {
        // A last word FREE tells CBC the layout.
        modelName = line.from(1).replaceFirst(" FREE$", "");
      } else if (!keyword.equals("QSECTION")) {
        throw line.expected(keyword + " alone on its line");
      }
    }
    return keyword;
  }

  private boolean isObjective(String row) {
    return objectiveName == null ? matrix.isFirstFreeRow(row) : row.equals(objectiveName);
  }

  private @Nullable MpsSection after(String required, @Nullable MpsSection next) throws Refusal {
    if (!headerLines.containsKey(required)) {
      throw line.refuse("The section " + required + " must come before " + line.keyword(0) + ".");
    }
    return next;
  }

  /** What a file that does not start as MPS seems to be instead. */
  private static String guessFormat(String start) {
    if (start.matches("(?is)(\\\\|min|max).*")) {
      return " It may be an LP file.";
    }
    return start.matches("(?is)(name|rows)[,;].*")
        ? " If a spreadsheet saved it, choose tabs or spaces as separators."
        : "";
  }

  private void readData() throws Refusal {
    if (awaited != null) {
      readAwaited(line.from(0));
    } else if (section == null) {
      throw line.refuse(
          "Expected an MPS section, such as NAME or ROWS, but found "
              + line
              + "."
              + guessFormat(line.from(0)));
    } else if (line.size() == 1 && !line.isIndented()) {
      throw line.refuse("The section " + line + " is unknown.");
    } else {
      MpsSection current = section;
      line.dropComment(matrix);
      if (!(current instanceof ColumnsSection columns && columns.readMarker(line))) {
        layout.split(line, current);
        current.read(line);
      }
    }
  }

  private void readAwaited(String value) throws Refusal {
    if ("OBJNAME".equals(awaited)) {
      objectiveName = value;
      objectiveNameLine = line.number();
    } else {
      maximize =
          switch (Ascii.toUpperCase(value)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
            case "MIN", "MINIMIZE", "MINIMISE" -> false;
            default -> throw line.expected("MAX or MIN for OBJSENSE");
          };
    }
    awaited = null;
  }

  private Model build() throws Refusal {
    MpsRow objective = objectiveName == null ? null : matrix.row(objectiveName, objectiveNameLine);
    if (objective != null && objective.isConstraint()) {
      throw new Refusal(
          objectiveNameLine, "OBJNAME names " + quote(objective.name) + ", which is not an N row.");
    }
    if (maximizeCommentLine > 0 && !headerLines.containsKey("OBJSENSE")) {
      warnings.add(
          maximizeCommentLine,
          "Only a comment says to maximise, so the objective is minimised. To maximise, add the"
              + " line OBJSENSE MAX.");
    }
    matrix.warnOfLostHeaders(headerLines, warnings);
    Model model = Model.named(modelName);
    matrix.addTo(model, objective, maximize, warnings);
    return model;
  }
}
