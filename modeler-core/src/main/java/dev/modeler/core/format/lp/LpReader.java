package dev.modeler.core.format.lp;

import com.google.common.base.Ascii;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.FileSos;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.Warnings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the CPLEX LP format in one pass: the objective, then the other sections in any order, then
 * End. The model grows as the file is read, and is handed over only if all of the file is accepted.
 */
public final class LpReader {
  private final LineReader lines;
  private final LpTokens tokens;
  private final LpHeaders headers;
  private final Model model;
  private final MemoryEstimate footprint = new MemoryEstimate();
  private final LpVariables variables;
  private final LpSums sums;
  private final LpConstraints constraints;
  private final List<FileSos> sets = new ArrayList<>();

  private LpReader(LineReader lines, LpTokens tokens, Model model, Warnings warnings) {
    this.lines = lines;
    this.tokens = tokens;
    this.model = model;
    headers = new LpHeaders(tokens, warnings);
    variables = new LpVariables(model, footprint, warnings);
    sums = new LpSums(tokens, headers, variables, footprint);
    constraints = new LpConstraints(tokens, headers, variables, sums, model, footprint);
  }

  /**
   * Reads a model, which takes the default name if the file gives none.
   *
   * @throws IOException if the file is refused or cannot be read
   */
  public static Model read(
      LineReader lines, String defaultName, LargeBounds large, Warnings warnings)
      throws IOException {
    LpComments comments = new LpComments(defaultName, warnings);
    LpTokens tokens = new LpTokens(new LpLexer(lines, comments::read), large);
    LpToken start = tokens.peek();
    if (start.is(TokenType.END_OF_FILE)) {
      throw start.refuse("The file is empty, or holds only comments.");
    }
    LpReader reader = new LpReader(lines, tokens, Model.named(comments.modelName()), warnings);
    boolean startsAsLpSolve = start.is("/") || tokens.isLabel(0);
    try {
      reader.readSections();
    } catch (Refusal refusal) {
      if (startsAsLpSolve) {
        throw new Refusal(
            refusal.line(),
            refusal.reason() + " The file starts as lp_solve's format does; only CPLEX's is read.");
      }
      boolean last = lines.isExhausted() && refusal.line() == lines.number();
      throw last && !refusal.reason().contains("cut short") ? refusal.atTheEnd() : refusal;
    }
    return reader.finish();
  }

  private void readSections() throws IOException {
    readObjective();
    variables.endObjective();
    String expected = "+, - or a header such as Subject To";
    while (true) {
      LpToken header = tokens.peek();
      boolean indented = headers.isIndented(header);
      LpSection section = headers.take(expected);
      switch (section) {
        case MINIMIZE, MAXIMIZE -> throw header.refuse("A second objective is not supported.");
        case CONSTRAINTS -> readEach(this::readRowOrSet);
        case LAZY_CONSTRAINTS -> {
          skipLevel();
          readEach(this::readRowOrSet);
        }
        case BOUNDS -> readEach(this::readBound);
        case SETS -> readEach(() -> readSet(/* amongRows= */ false));
        case END -> {
          readEnd(header, indented);
          return;
        }
        default -> readList(section);
      }
      expected = "a variable or a header";
    }
  }

  private void readObjective() throws IOException {
    LpToken header = tokens.peek();
    String expected = "Minimize or Maximize, with which an LP file starts";
    if (header.is("name") || header.is("rows") || header.is(TokenType.TIMES)) {
      throw header.refuse(
          "Expected " + expected + ", but found " + header + ". It may be an MPS file.");
    }
    LpSection sense = headers.take(expected);
    if (sense != LpSection.MINIMIZE && sense != LpSection.MAXIMIZE) {
      throw header.expected(expected);
    }
    boolean startsOnLabelsLine = !tokens.label().isEmpty() && !tokens.peek().first();
    boolean empty = startsOnLabelsLine ? headers.followsLabel() : headers.endsSection();
    Expr objective = empty ? Expr.constant(0) : sums.readObjective();
    if (sense == LpSection.MAXIMIZE) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
  }

  /** Gurobi may end the header of lazy constraints with a number that says how lazy they are. */
  private void skipLevel() throws IOException {
    if (!tokens.peek().first() && tokens.peek(1).first()) {
      tokens.skip(TokenType.NUMBER);
    }
  }

  private interface Statement {
    void read() throws IOException;
  }

  private void readEach(Statement statement) throws IOException {
    while (!headers.endsSection()) {
      statement.read();
    }
  }

  /** Reads {@code x free}, or a variable with a limit on either side or on both. */
  private void readBound() throws IOException {
    if (tokens.startsWithLimit()) {
      double limit = tokens.limit("a number");
      TokenType relation = tokens.next().kind().mirrored();
      LpToken name = tokens.next(TokenType.WORD, "a variable, without a coefficient, in a bound");
      variables.bound(name, relation, limit);
      if (tokens.peek().isRelation()) {
        variables.bound(name, tokens.closeRange(relation), tokens.limit("a number as the bound"));
      }
      return;
    }
    LpToken name = tokens.next(TokenType.WORD, "a bound such as x <= 5, without a coefficient");
    if (tokens.peek().is("free")) {
      tokens.next();
      variables.bound(name, TokenType.AT_LEAST, Double.NEGATIVE_INFINITY);
      variables.bound(name, TokenType.AT_MOST, Double.POSITIVE_INFINITY);
    } else {
      if (!tokens.peek().isRelation()) {
        throw tokens.peek().expected("a relation or 'free' after " + name + " in Bounds");
      }
      TokenType relation = tokens.next().kind();
      variables.bound(name, relation, tokens.limit("a number as the bound"));
    }
  }

  /** SCIP writes its sets among the rows. */
  private void readRowOrSet() throws IOException {
    int type = tokens.isLabel(0) && !tokens.peek(2).is(TokenType.COLON) ? 2 : 0;
    if (tokens.isLabel(type) && tokens.peek(type + 2).is(TokenType.COLON)) {
      readSet(/* amongRows= */ true);
    } else {
      constraints.read();
    }
  }

  /** Among rows, {@code a: 2} at the start of a line may also begin the row {@code a: 2 x <= 1}. */
  private boolean isMemberNext(boolean amongRows) throws IOException {
    if (!tokens.isLabel(0) || !tokens.peek(tokens.afterSign(2)).is(TokenType.NUMBER)) {
      return false;
    }
    int after = tokens.afterSign(2) + 1;
    return !amongRows
        || !tokens.peek().first()
        || tokens.isLabel(after)
        || (tokens.peek(after).first() && headers.isAt(after));
  }

  /** Reads {@code [name:] S1|S2 :: variable:weight ...}. */
  private void readSet(boolean amongRows) throws IOException {
    String name = tokens.peek(2).is(TokenType.COLON) ? "" : tokens.label();
    LpToken type = tokens.next();
    String keyword = Ascii.toUpperCase(type.text());
    if (!FileSos.isType(keyword)) {
      throw type.expected("S1:: or S2:: to start a set, or a member such as x:1");
    }
    tokens.next(TokenType.COLON, ":: after " + keyword);
    tokens.next(TokenType.COLON, ":: after " + keyword);
    FileSos set = new FileSos(keyword, name.isEmpty() ? "SOS" : name, footprint);
    sets.add(set);
    while (isMemberNext(amongRows)) {
      LpToken member = tokens.next();
      tokens.next();
      set.add(variables.get(member).name(), tokens.number("a weight"), member.line());
    }
  }

  private void readList(LpSection section) throws IOException {
    while (!headers.endsList(variables::has)) {
      variables.declare(tokens.next(), section);
    }
  }

  /** Reads to the end of the file, since gzip has its checksum there. */
  private void readEnd(LpToken end, boolean indented) throws IOException {
    LpToken next = tokens.peek();
    if (!next.is(TokenType.END_OF_FILE)) {
      throw next.refuse(
          "Found " + next + " after the End on line " + end.line() + ". Remove one of the two.");
    }
    if (indented && end.line() > 1 && end.line() == lines.number() && lines.isExhausted()) {
      throw end.refuse(
          "The file stops at "
              + end
              + ", which stands where a name would, so it may be cut short. If not, end the line.");
    }
  }

  private Model finish() throws Refusal {
    variables.finish();
    constraints.finish();
    FileSos.addAll(sets, model);
    return model;
  }
}
