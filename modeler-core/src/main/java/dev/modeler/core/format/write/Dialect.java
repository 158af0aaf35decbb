package dev.modeler.core.format.write;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.modeler.internal.Numerals;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** A format, and the names and numbers that its common readers all accept. */
public enum Dialect {
  /** Free MPS. CBC overruns a buffer in saving a name of 100 bytes, and in reading one of 170. */
  FREE_MPS(99),
  /** Fixed MPS. */
  FIXED_MPS(8),
  /** CPLEX LP. CBC drops all names if one is longer than 100 characters. */
  LP(100);

  /** From this magnitude on, a number in a model file is infinite. */
  public static final double INFINITE = 1e30;

  private static final CharMatcher LP_PUNCTUATION = CharMatcher.anyOf("!\"#$%&(),.;?@_`'{}~");

  private static final ImmutableSet<String> LP_KEYWORDS =
      words(
          "min minimize minimise minimum max maximize maximise maximum subject such st st. s.t"
              + " s.t. bound bounds free gen general generals int integer"
              + " integers bin binary binaries semi semis sos lazy user end"
              + " cones g.c. gencons genconstrs partial pwl pwlobj scenario");

  private static final ImmutableSet<String> MPS_KEYWORDS =
      words(
          "name objsense objname min max rows columns marker sos sets indicators end endata"
              + " quadobj qmatrix qsection qcmatrix csection gencons pwlobj lazycons usercuts + -");

  /**
   * What passes for a number, an exponent, a comment, a quoted line or a type of set. HiGHS finds a
   * number at the start of "inflow".
   */
  private static final Pattern LP_LOOKALIKE =
      Pattern.compile("[0-9.;\"].*|[eE]([0-9].*)?|S[12]|(?i:inf|nan).*");

  /** What passes for a comment, a marker, a type of set, or a set of sides or bounds. */
  private static final Pattern MPS_LOOKALIKE =
      Pattern.compile(
          "[$*].*|S[123]|(?i:['\"]+marker.*|(rhs|rng|ranges?|bnd|bounds?)(_v|_?\\d\\d?)?)");

  /** Latin letters that are not a plain one with an accent. */
  private static final ImmutableMap<Character, String> LETTERS =
      ImmutableMap.of(
          'ß', "ss", 'æ', "ae", 'Æ', "AE", 'œ', "oe", 'ø', "o", 'Ø', "O", 'ł', "l", 'Ł', "L", 'đ',
          "d", 'ı', "i");

  private final int mostBytes;

  Dialect(int mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Returns a finite number as it is written. */
  public String spell(double value) {
    return this == FIXED_MPS ? Numerals.fixed(value) : Numerals.exact(value);
  }

  /** Returns a finite number as it will be read. */
  double round(double value) {
    return this == FIXED_MPS ? Double.parseDouble(spell(value)) : value;
  }

  /** Returns the name if it is legal but for its length, and otherwise one like it that is. */
  String mend(String name) {
    String text = name.codePoints().allMatch(this::allows) ? name : replaceCharacters(name);
    if (this == FREE_MPS) {
      text = Normalizer.normalize(text, Normalizer.Form.NFC);
    }
    // OR-Tools takes any line that holds this for a marker, and drops its entries.
    text = balance(this == LP ? text : text.replace("'MARKER'", "_MARKER_"));
    boolean reserved =
        (this == LP ? LP_KEYWORDS : MPS_KEYWORDS).contains(Ascii.toLowerCase(text))
            || (this == LP ? LP_LOOKALIKE : MPS_LOOKALIKE).matcher(text).matches();
    return reserved || text.isEmpty() ? "_" + text : text;
  }

  boolean fits(String mended) {
    return Utf8.encodedLength(mended) <= mostBytes;
  }

  /** Returns as much of a mended name as fits before a suffix, and that suffix. */
  String cut(String mended, String suffix) {
    int end = Math.min(mended.length(), mostBytes - suffix.length());
    while ((end < mended.length() && Character.isLowSurrogate(mended.charAt(end)))
        || !fits(mended.substring(0, end) + suffix)) {
      end--;
    }
    return balance(mended.substring(0, end)) + suffix;
  }

  /** In LP, a parenthesis that stays open looks like an attempt to group terms. */
  private String balance(String name) {
    boolean open =
        this == LP && CharMatcher.is('(').countIn(name) > CharMatcher.is(')').countIn(name);
    return open ? name.replace('(', '_').replace(')', '_') : name;
  }

  private boolean allows(int character) {
    if (character > '~') {
      return this == FREE_MPS && Character.isLetterOrDigit(character);
    }
    return this == LP
        ? Character.isLetterOrDigit(character) || LP_PUNCTUATION.matches((char) character)
        : character > ' ';
  }

  private String replaceCharacters(String name) {
    Normalizer.Form form = this == FREE_MPS ? Normalizer.Form.NFC : Normalizer.Form.NFKD;
    StringBuilder text = new StringBuilder();
    for (int character : Normalizer.normalize(name, form).codePoints().toArray()) {
      if (allows(character)) {
        text.appendCodePoint(character);
      } else if (character == '[' || character == ']') {
        text.append(character == '[' ? '(' : ')');
      } else if (Character.isBmpCodePoint(character) && LETTERS.containsKey((char) character)) {
        text.append(LETTERS.get((char) character));
      } else if (Character.getType(character) != Character.NON_SPACING_MARK
          && (text.isEmpty() || text.charAt(text.length() - 1) != '_')) {
        text.append('_');
      }
    }
    return text.toString();
  }

  private static ImmutableSet<String> words(String text) {
    return ImmutableSet.copyOf(Splitter.on(' ').split(text));
  }
}
