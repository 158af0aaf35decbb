package dev.modeler.core.format.lp;

import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.LargeBounds;
import java.io.IOException;

/** The tokens of an LP file, with a view of the next few, and the phrases that sections share. */
final class LpTokens {
  private static final int VIEW = 8;

  private final LpLexer lexer;
  private final LargeBounds large;
  private final LpToken[] ring = new LpToken[VIEW];
  private int head;
  private int count;

  LpTokens(LpLexer lexer, LargeBounds large) {
    this.large = large;
    this.lexer = lexer;
  }

  LpToken peek() throws IOException {
    return peek(0);
  }

  LpToken peek(int ahead) throws IOException {
    for (; count <= ahead; count++) {
      ring[(head + count) & (VIEW - 1)] = lexer.next();
    }
    return ring[(head + ahead) & (VIEW - 1)];
  }

  LpToken next() throws IOException {
    LpToken token = peek();
    head++;
    count--;
    return token;
  }

  /** Takes the next token if it is of the given kind. */
  boolean skip(TokenType kind) throws IOException {
    boolean found = peek().is(kind);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes the next token, which must be of the given kind. */
  LpToken next(TokenType kind, String what) throws IOException {
    if (!peek().is(kind)) {
      throw peek().expected(what);
    }
    return next();
  }

  /** Takes a relation, which must be next. */
  TokenType relation(String what) throws IOException {
    if (!peek().isRelation()) {
      throw peek().expected(what);
    }
    return next().kind();
  }

  /** Takes the second relation of a range, given how the middle stands to the first limit. */
  TokenType closeRange(TokenType toFirst) throws IOException {
    LpToken second = next();
    if (toFirst == TokenType.EQUAL || !second.is(toFirst.mirrored())) {
      throw second.refuse("The two relations of a range must both be <= or both be >=.");
    }
    return second.kind();
  }

  /** Whether a name and its colon are that far ahead. */
  boolean isLabel(int ahead) throws IOException {
    return peek(ahead).is(TokenType.WORD) && peek(ahead + 1).is(TokenType.COLON);
  }

  /** Takes a name and its colon, and returns the name; or returns nothing if they are not next. */
  String label() throws IOException {
    if (!isLabel(0)) {
      return "";
    }
    String name = next().text();
    next();
    return name;
  }

  /** Takes any signs, and returns their product. */
  double sign() throws IOException {
    double sign = 1;
    while (peek().isSign()) {
      sign = next().is(TokenType.MINUS) ? -sign : sign;
    }
    return sign;
  }

  /** Takes a number or an infinity, with its signs. */
  double number(String what) throws IOException {
    return sign() * numeral(what).value();
  }

  /** Takes a bound or a side, with its signs. */
  double limit(String what) throws IOException {
    double sign = sign();
    LpToken number = numeral(what);
    return sign * large.read(number.source(), number.start(), number.end(), number.line());
  }

  private LpToken numeral(String what) throws IOException {
    if (!peek().is(TokenType.NUMBER) && !peek().isInfinity()) {
      throw peek().expected(what);
    }
    return next();
  }

  /**
   * Whether the next tokens are a number and a relation, as at the start of a range. An infinity is
   * a variable of that name if a number alone is on the other side.
   */
  boolean startsWithLimit() throws IOException {
    int number = afterSign(0);
    if (peek(number).is(TokenType.NUMBER)) {
      return peek(number + 1).isRelation();
    }
    if (!peek(number).isInfinity() || !peek(number + 1).isRelation()) {
      return false;
    }
    int other = afterSign(number + 2);
    return !peek(other).is(TokenType.NUMBER) || !peek(other + 1).first();
  }

  /** The place after the sign that is so far ahead, or that place itself if it has none. */
  int afterSign(int ahead) throws IOException {
    return peek(ahead).isSign() ? ahead + 1 : ahead;
  }
}
