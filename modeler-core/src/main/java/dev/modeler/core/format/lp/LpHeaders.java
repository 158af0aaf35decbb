package dev.modeler.core.format.lp;

import static dev.modeler.core.format.read.Refusal.quote;

import com.google.common.base.Ascii;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.Warnings;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the headers of sections. The format reserves no word, so a keyword is a header only where a
 * name makes no sense; in a list of names, where both do, the layout of the file decides.
 */
final class LpHeaders {
  private final LpTokens tokens;
  private final Warnings warnings;

  /** The indentation of the last header. */
  private int indent;

  /** Whether the last statement stood further in than its header. */
  private boolean indentsStatements;

  LpHeaders(LpTokens tokens, Warnings warnings) {
    this.tokens = tokens;
    this.warnings = warnings;
  }

  /** Takes the header that must be next, or refuses by naming what else could have been. */
  LpSection take(String what) throws IOException {
    LpToken start = tokens.peek();
    LpSection pair = pairAt(0);
    LpSection section = pair != null ? pair : wordAt(0);
    if (section == null) {
      throw start.expected(what);
    }
    tokens.next();
    String spelling = pair == null ? start.text() : start.text() + " " + tokens.next().text();
    if (section == LpSection.UNSUPPORTED) {
      throw start.refuse("The section " + quote(spelling) + " is not supported.");
    }
    tokens.skip(TokenType.COLON);
    indent = start.indent();
    return section;
  }

  /** A keyword and a colon name a row, but on a line of their own they may be meant as a header. */
  void warnIfLabelLooksLikeOne() throws IOException {
    if (tokens.isLabel(0) && tokens.peek(2).first() && wordAt(0) != null) {
      warnings.add(
          tokens.peek().line(),
          tokens.peek() + " is read as the name of a row. If it is a header, remove the colon.");
    }
  }

  /** Whether a token starts further in than the last header. */
  boolean isIndented(LpToken token) {
    return token.indent() > indent;
  }

  /** Whether a header or the end of the file is next, where a statement might start instead. */
  boolean endsSection() throws IOException {
    LpToken start = tokens.peek();
    if (isAt(0)) {
      return true;
    }
    indentsStatements = start.first() ? isIndented(start) : indentsStatements;
    return false;
  }

  /**
   * Whether a header is next on the line of the objective's label. One keyword there is a variable
   * if a sum can go on or end after it.
   */
  boolean followsLabel() throws IOException {
    LpToken next = tokens.peek(1);
    boolean ends = tokens.peek().is("end") && next.is(TokenType.END_OF_FILE);
    return isAt(0) && (pairAt(0) != null || ends || !(next.isSign() || isAt(1)));
  }

  /** Whether a header or the end of the file is that far ahead, and not a name that is in use. */
  boolean isAt(int ahead) throws IOException {
    if (!tokens.peek(ahead).is(TokenType.WORD)) {
      return tokens.peek(ahead).is(TokenType.END_OF_FILE);
    }
    LpToken next = tokens.peek(ahead + 1);
    if (next.is(TokenType.COLON) || next.isRelation()) {
      return false;
    }
    if (!next.first() && (next.isSign() || next.is("free"))) {
      return false;
    }
    return pairAt(ahead) != null || wordAt(ahead) != null;
  }

  /** Whether a header or the end of the file is next in a list of variables. */
  boolean endsList(Predicate<LpToken> isVariable) throws IOException {
    LpToken word = tokens.peek();
    if (!word.is(TokenType.WORD)) {
      return true;
    }
    boolean last = tokens.peek(1).is(TokenType.END_OF_FILE);
    if (last || !word.first()) {
      return last && wordAt(0) != null;
    }
    if (pairAt(0) == null && wordAt(0) == null) {
      indentsStatements = isIndented(word);
      return false;
    }
    if (!isVariable.test(word)) {
      return true;
    }
    if (isIndented(word) || word.is("end")) {
      return false;
    }
    if (!indentsStatements) {
      warnings.add(
          word.line(),
          word
              + " is read as the variable, not as a header. If it is a header, spell it another way.");
    }
    return indentsStatements;
  }

  private @Nullable LpSection wordAt(int ahead) throws IOException {
    return LpSection.spelled(Ascii.toLowerCase(tokens.peek(ahead).text()));
  }

  private @Nullable LpSection pairAt(int ahead) throws IOException {
    LpToken second = tokens.peek(ahead + 1);
    return second.first() || !second.is(TokenType.WORD)
        ? null
        : LpSection.spelled(Ascii.toLowerCase(tokens.peek(ahead).text() + " " + second.text()));
  }
}
