package dev.modeler.core.format.lp;

import static dev.modeler.core.format.read.Decimals.isDigit;
import static dev.modeler.core.format.read.LineReader.MAXIMUM_LENGTH;
import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.LineReader;
import dev.modeler.core.format.read.Refusal;
import java.io.IOException;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;

/**
 * Splits an LP file into tokens. A line arrives in pieces, and before each token the text in hand
 * reaches to the end of the line or beyond the longest word, so no token straddles two pieces.
 */
final class LpLexer {
  /** The characters that end a name, besides blanks. */
  private static final String SYMBOLS = "+-*^<>=:\\\u2212\u2264\u2265";

  /** Signs as a word processor sets them. Taken for part of a name, they would change a row. */
  private static final String TYPESET = "\u2010\u2011\u2012\u2013\u2014\u2212\u2264\u2265\u00d7";

  private static final Pattern HYPHENATED_KEYWORD =
      Pattern.compile("(?i)(semi-(continuous|integers?)|multi-objectives?)(?![^\\s\\\\])");

  /** Several words with no sign, relation or colon, which no statement of a sum can be. */
  private static final Pattern WORDS_ALONE =
      Pattern.compile("[^-+<>=:\\\\\\s]++\\s++[^-+<>=:\\\\]++");

  private final LineReader lines;
  private final ObjLongConsumer<String> comments;
  private String text = "";
  private int position;

  /** The characters of the line that came before the text in hand. */
  private int dropped;

  private boolean first;
  private boolean started;
  private boolean slashStartsName;

  /** Between the brackets of quadratic terms, where the closing one may touch a name. */
  private boolean inBrackets;

  private boolean afterBrackets;

  /** No bracket closes between the position and this place, so none needs looking for. */
  private int unclosedUntil;

  LpLexer(LineReader lines, ObjLongConsumer<String> comments) {
    this.lines = lines;
    this.comments = comments;
  }

  LpToken next() throws IOException {
    if (!skipBlanks()) {
      return new LpToken(TokenType.END_OF_FILE, "", 0, 0, lines.number(), 0, true);
    }
    int start = position;
    TokenType kind = scan();
    if (position - start > MAXIMUM_LENGTH) {
      throw lines.tooLong("A word", MAXIMUM_LENGTH);
    }
    LpToken token =
        new LpToken(kind, text, start, position, lines.number(), dropped + start, first);
    first = false;
    started = true;
    slashStartsName |= text.charAt(start) == '/' && kind == TokenType.WORD;
    afterBrackets = kind == TokenType.CLOSE;
    inBrackets = kind == TokenType.OPEN || (inBrackets && !afterBrackets);
    return token;
  }

  /** Moves to the start of a token; returns false if there is none. */
  private boolean skipBlanks() throws IOException {
    while (true) {
      while (lines.continues() && text.length() - position <= MAXIMUM_LENGTH + 2) {
        hold(text.substring(position) + lines.nextPiece(), dropped + position);
      }
      if (position == text.length()) {
        String line = lines.nextPiece();
        if (line == null) {
          return false;
        }
        hold(line, 0);
        first = true;
      } else if (text.charAt(position) == '\\' || startsSlashComment()) {
        comments.accept(text.substring(position + 1), lines.number());
        position = text.length();
        while (lines.continues()) {
          lines.nextPiece();
        }
      } else if (LineReader.isBlank(text.charAt(position), lines.number())) {
        position++;
      } else {
        return true;
      }
    }
  }

  /**
   * OpenSolver starts a line of comment with a slash. But so may a name, and so does lp_solve's
   * comment, after which the line goes on. A line that may be either of these is never dropped.
   */
  private boolean startsSlashComment() {
    if (!first || afterBrackets || text.charAt(position) != '/' || at(position + 1) == '*') {
      return false;
    }
    return !started
        || at(position + 1) <= ' '
        || at(position + 1) == '/'
        || (!slashStartsName
            && WORDS_ALONE.matcher(text).region(position, text.length()).matches());
  }

  private void hold(String newText, int before) {
    text = newText;
    dropped = before;
    position = 0;
    unclosedUntil = 0;
  }

  private TokenType scan() throws Refusal {
    int start = position;
    char character = text.charAt(position++);
    return switch (character) {
      case '+' -> TokenType.PLUS;
      case '-' -> skip('>') ? TokenType.ARROW : TokenType.MINUS;
      case '*' -> TokenType.TIMES;
      case ':' -> TokenType.COLON;
      case '<' -> {
        if (text.startsWith("->", position)) {
          throw refuse("An equivalence (<->) is not supported. Use indicators (->).");
        }
        skip('=');
        yield TokenType.AT_MOST;
      }
      case '>' -> {
        skip('=');
        yield TokenType.AT_LEAST;
      }
      case '=' -> {
        if (skip('=')) {
          yield TokenType.EQUAL;
        }
        yield skip('<') ? TokenType.AT_MOST : skip('>') ? TokenType.AT_LEAST : TokenType.EQUAL;
      }
      case '^' -> TokenType.POWER;
      case '[' -> TokenType.OPEN;
      case ']' -> TokenType.CLOSE;
      default -> {
        if (character == '/' && afterBrackets) {
          yield TokenType.OVER;
        }
        if (isDigit(character)
            || ((character == '.' || character == ',') && isDigit(at(position)))) {
          yield scanNumber(start);
        }
        yield scanWord(start);
      }
    };
  }

  /** Takes in commas and further points too, so that they are refused as part of the number. */
  private TokenType scanNumber(int start) throws Refusal {
    skipDigits();
    if (at(position) == 'e' || at(position) == 'E') {
      int digit = position + (at(position + 1) == '+' || at(position + 1) == '-' ? 2 : 1);
      if (isDigit(at(digit))) {
        position = digit;
        skipDigits();
      }
    }
    if (at(position - 1) == ',') {
      throw refuse("Found a comma after " + quote(text.substring(start, position - 1)) + ".");
    }
    if (at(position) == '/' && isDigit(at(position + 1))) {
      throw refuse("Found a fraction. Write it as a decimal number, as in 0.5.");
    }
    return TokenType.NUMBER;
  }

  private void skipDigits() {
    while (isDigit(at(position)) || at(position) == '.' || at(position) == ',') {
      position++;
    }
  }

  private TokenType scanWord(int start) throws Refusal {
    if (text.charAt(start) > '~' && TYPESET.indexOf(text.charAt(start)) >= 0) {
      throw refuse(
          "Found the typeset sign '"
              + text.charAt(start)
              + "'. Write -, <= and >= in plain ASCII.");
    }
    for (int depth = 0; position < text.length(); position++) {
      char character = text.charAt(position);
      if (character == '[') {
        int open = position;
        skipSubscript();
        depth += inBrackets ? surplusOfOpening(open, position) : 0;
      } else if (character == ']' && inBrackets && depth-- == 0) {
        break;
      } else if (!isPlain(character)
          && (SYMBOLS.indexOf(character) >= 0 || LineReader.isBlank(character, lines.number()))) {
        break;
      }
    }
    if (at(position) == '-' && position - start <= "multi".length()) {
      var keyword = HYPHENATED_KEYWORD.matcher(text).region(start, text.length());
      position = keyword.lookingAt() ? keyword.end() : position;
    }
    return TokenType.WORD;
  }

  /** Moves to the closing bracket if it comes before a blank, so {@code x[a-b]} is one name. */
  private void skipSubscript() throws Refusal {
    if (position < unclosedUntil) {
      return;
    }
    int index = position;
    while (at(index) != ']' && !LineReader.isBlank(at(index), lines.number())) {
      index++;
    }
    if (at(index) == ']') {
      position = index;
    } else {
      unclosedUntil = index;
    }
  }

  private int surplusOfOpening(int from, int to) {
    int surplus = 0;
    for (int index = from; index <= to; index++) {
      surplus += at(index) == '[' ? 1 : at(index) == ']' ? -1 : 0;
    }
    return surplus;
  }

  private static boolean isPlain(char character) {
    return (character >= '_' && character <= '~')
        || (character >= 'A' && character <= 'Z')
        || isDigit(character);
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : ' ';
  }

  private boolean skip(char character) {
    boolean found = at(position) == character;
    position += found ? 1 : 0;
    return found;
  }

  private Refusal refuse(String reason) {
    return new Refusal(lines.number(), reason);
  }
}
