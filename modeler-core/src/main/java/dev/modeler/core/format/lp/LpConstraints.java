package dev.modeler.core.format.lp;

import static dev.modeler.core.format.read.Refusal.quote;

import dev.modeler.Constraint;
import dev.modeler.ConstraintDraft;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.FileIndicator;
import dev.modeler.core.format.read.LargeBounds;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads the statements of Subject To: {@code [name:] [binary = 0|1 ->] [number relation] sum
 * [relation number]}, with at least one of the two limits.
 */
final class LpConstraints {
  private final LpTokens tokens;
  private final LpHeaders headers;
  private final LpVariables variables;
  private final LpSums sums;
  private final Model model;
  private final MemoryEstimate footprint;
  private final List<FileIndicator> indicators = new ArrayList<>();
  private long[] lines = new long[16];
  private int count;

  LpConstraints(
      LpTokens tokens,
      LpHeaders headers,
      LpVariables variables,
      LpSums sums,
      Model model,
      MemoryEstimate footprint) {
    this.tokens = tokens;
    this.headers = headers;
    this.variables = variables;
    this.sums = sums;
    this.model = model;
    this.footprint = footprint;
  }

  void read() throws IOException {
    long line = tokens.peek().line();
    headers.warnIfLabelLooksLikeOne();
    String name = tokens.label();
    footprint.addRow(name);
    if (tokens.peek(1).is(TokenType.EQUAL)
        && tokens.peek(2).is(TokenType.NUMBER)
        && tokens.peek(3).is(TokenType.ARROW)) {
      readIndicator(name, line);
    } else {
      readRow(name, line);
    }
    LpToken next = tokens.peek();
    if (next.is(TokenType.ARROW)) {
      throw next.refuse("The condition before -> must read as in b = 1 or b = 0.");
    }
    if (!next.first() && !tokens.isLabel(0) && !headers.isAt(0)) {
      throw next.refuse(
          "Expected the end of the line after the right-hand side, which is one number, but found "
              + next
              + ". "
              + cureFor(next));
    }
  }

  private static String cureFor(LpToken surplus) {
    return switch (surplus.text().charAt(0)) {
      case '/', '#', '!', '%' -> "A comment starts with a backslash.";
      case ';', '"' -> "Remove it.";
      default -> "Move any variables to the left, and start each row on a new line.";
    };
  }

  void finish() throws Refusal {
    for (FileIndicator indicator : indicators) {
      indicator.addTo(model, "List it under Binaries.");
    }
  }

  private void readIndicator(String name, long line) throws IOException {
    String binary = variables.get(tokens.next(TokenType.WORD, "a binary variable")).name();
    tokens.next();
    LpToken value = tokens.next();
    if (value.value() != 0 && value.value() != 1) {
      throw value.expected("0 or 1 as the value of the indicator");
    }
    tokens.next();
    footprint.addRecord();
    indicators.add(new FileIndicator(readRow(name, line).name(), binary, value.value() == 1, line));
  }

  private Constraint readRow(String name, long line) throws IOException {
    if (!tokens.startsWithLimit() || comparesTwoNumbers()) {
      Expr sum = tokens.peek().isRelation() ? Expr.constant(0) : sums.read(name);
      TokenType relation = tokens.relation("+, - or a relation such as <=");
      return relate(draft(name, sum, line), relation, limit(relation));
    }
    LpToken start = tokens.peek();
    double left = tokens.limit("a number");
    TokenType relation = tokens.next().kind().mirrored();
    checkLimit(relation, left, start);
    ConstraintDraft draft = draft(name, sums.read(name), line);
    if (!tokens.peek().isRelation()) {
      return relate(draft, relation, left);
    }
    double right = limit(tokens.closeRange(relation));
    return relation == TokenType.AT_LEAST ? draft.between(left, right) : draft.between(right, left);
  }

  /** Tells a row without variables, {@code 0 >= 1}, from a range that starts the same way. */
  private boolean comparesTwoNumbers() throws IOException {
    int right = tokens.afterSign(tokens.afterSign(0) + 2);
    LpToken number = tokens.peek(right);
    LpToken next = tokens.peek(right + 1);
    if (!(number.is(TokenType.NUMBER) || number.isInfinity())
        || !next.first()
        || next.isRelation()) {
      return false;
    }
    if (tokens.isLabel(right + 1) || headers.isAt(right + 1)) {
      return true;
    }
    throw number.refuse(
        "The next line may continue this row or start another. Join the lines, or name that row.");
  }

  private double limit(TokenType relation) throws IOException {
    LpToken start = tokens.peek();
    double limit = tokens.limit("a number as the right-hand side, with all variables on the left");
    checkLimit(relation, limit, start);
    return limit;
  }

  private static void checkLimit(TokenType relation, double limit, LpToken place) throws Refusal {
    if (!relation.admits(limit)) {
      throw place.refuse(
          "No value of this row meets its limit of " + limit + "." + LargeBounds.HINT);
    }
  }

  private static Constraint relate(ConstraintDraft draft, TokenType relation, double limit) {
    return switch (relation) {
      case AT_MOST -> draft.le(limit);
      case AT_LEAST -> draft.ge(limit);
      default -> draft.eq(limit);
    };
  }

  private ConstraintDraft draft(String name, Expr sum, long line) throws Refusal {
    if (count == lines.length) {
      lines = Arrays.copyOf(lines, 2 * count);
    }
    lines[count++] = line;
    try {
      return name.isEmpty() ? model.constraint(sum) : model.constraint(name, sum);
    } catch (IllegalArgumentException taken) {
      // The model keeps the names anyway, so only a file with a repeat pays for this search.
      int earlier = model.constraints().indexOf(model.constraintNamed(name));
      throw Refusal.repeated(line, "Row " + quote(name), lines[earlier]);
    }
  }
}
