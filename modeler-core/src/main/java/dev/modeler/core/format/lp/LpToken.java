package dev.modeler.core.format.lp;

import com.google.common.base.Ascii;
import dev.modeler.core.format.read.Decimals;
import dev.modeler.core.format.read.Refusal;

/**
 * A word, number or symbol of an LP file, from {@code start} up to {@code end} of its source text.
 *
 * @param line its line, counted from 1
 * @param indent the number of characters before it on the line
 * @param first whether no token is before it on the line
 */
record LpToken(
    TokenType kind, String source, int start, int end, long line, int indent, boolean first) {
  /** The kinds of token. */
  enum TokenType {
    WORD,
    NUMBER,
    PLUS,
    MINUS,
    TIMES,
    POWER,
    OPEN,
    CLOSE,
    /** A slash, which is no part of a name only after a closing bracket. */
    OVER,
    AT_MOST,
    AT_LEAST,
    EQUAL,
    COLON,
    ARROW,
    END_OF_FILE;

    /** This relation with its sides swapped. */
    TokenType mirrored() {
      return this == AT_MOST ? AT_LEAST : this == AT_LEAST ? AT_MOST : this;
    }

    /** Whether some finite value stands in this relation to a limit. */
    boolean admits(double limit) {
      return Double.isFinite(limit) || this == (limit > 0 ? AT_MOST : AT_LEAST);
    }
  }

  boolean is(TokenType other) {
    return kind == other;
  }

  /** Whether this is the given word, in any case. */
  boolean is(String word) {
    return end - start == word.length() && Ascii.equalsIgnoreCase(text(), word);
  }

  boolean isSign() {
    return kind == TokenType.PLUS || kind == TokenType.MINUS;
  }

  boolean isRelation() {
    return kind == TokenType.AT_MOST || kind == TokenType.AT_LEAST || kind == TokenType.EQUAL;
  }

  boolean isInfinity() {
    return is("inf") || is("infinity");
  }

  String text() {
    return source.substring(start, end);
  }

  /** The value of a number or an infinity. */
  double value() throws Refusal {
    return Decimals.read(source, start, end, line);
  }

  Refusal refuse(String reason) {
    return new Refusal(line, reason);
  }

  /** Refuses this token for not being what its place needs. */
  Refusal expected(String what) {
    return refuse(
        kind == TokenType.END_OF_FILE
            ? "The file ends without End, so it may be cut short."
            : "Expected " + what + ", but found " + this + ".");
  }

  @Override
  public String toString() {
    return Refusal.quote(text());
  }
}
