package dev.modeler.core.format.lp;

import dev.modeler.Expr;
import dev.modeler.Var;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.TermList;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.ProductList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads sums of terms and constants. The model adds up the terms of a repeated variable. */
final class LpSums {
  private final LpTokens tokens;
  private final LpHeaders headers;
  private final LpVariables variables;
  private final MemoryEstimate footprint;
  private final List<Var> factors = new ArrayList<>();
  private double[] coefficients = new double[16];
  private double constant;

  /** The name of the row that is being read, perhaps empty; null in the objective. */
  private @Nullable String row;

  private final ProductList products = new ProductList();

  LpSums(LpTokens tokens, LpHeaders headers, LpVariables variables, MemoryEstimate footprint) {
    this.tokens = tokens;
    this.headers = headers;
    this.variables = variables;
    this.footprint = footprint;
  }

  /** Reads the objective, which may have quadratic terms as {@code [ x ^ 2 + 4 x * y ] / 2}. */
  Expr readObjective() throws IOException {
    Expr linear = read(null);
    return products.size() == 0
        ? linear
        : linear.plus(ModelAccess.Opener.get().form(products, variables::at));
  }

  /** Reads a sum of at least one term or constant. It ends where no sign follows. */
  Expr read(@Nullable String rowName) throws IOException {
    row = rowName;
    factors.clear();
    constant = 0;
    do {
      readTerm();
    } while (tokens.peek().isSign());
    Expr sum = TermList.sum(0, factors.size(), term -> factors.get(term).times(coefficients[term]));
    return constant == 0 ? sum : sum.plus(constant);
  }

  private void readTerm() throws IOException {
    double coefficient = tokens.sign();
    if (tokens.peek().is(TokenType.NUMBER)) {
      coefficient *= readCoefficient();
      if (!tokens.skip(TokenType.TIMES) && !isVariableNext() && !tokens.peek().is(TokenType.OPEN)) {
        constant += coefficient;
        return;
      }
    }
    if (tokens.peek().is(TokenType.OPEN)) {
      readBrackets(coefficient);
      return;
    }
    LpToken name = tokens.next(TokenType.WORD, "a number or a variable");
    if (tokens.peek().is(TokenType.TIMES) && !tokens.peek(1).is(TokenType.WORD)) {
      throw name.refuse("A number cannot follow its variable. Put it before " + name + ".");
    }
    if (tokens.peek().is(TokenType.TIMES) || tokens.peek().is(TokenType.POWER)) {
      checkIsObjective(name);
      throw name.refuse(
          "Quadratic terms stand in brackets, doubled, as in [ 2 x ^ 2 + 2 x * y ] / 2.");
    }
    footprint.addEntry();
    if (factors.size() == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, factors.size() + factors.size() / 2);
    }
    coefficients[factors.size()] = coefficient;
    factors.add(variables.get(name));
  }

  private double readCoefficient() throws IOException {
    LpToken number = tokens.next();
    double value = number.value();
    if (Double.isInfinite(value)) {
      throw Refusal.infiniteCoefficient(number.line(), number.toString());
    }
    return value;
  }

  private void readBrackets(double factor) throws IOException {
    checkIsObjective(tokens.next());
    for (boolean more = !tokens.peek().is(TokenType.CLOSE); more; more = tokens.peek().isSign()) {
      readProduct(factor / 2);
    }
    LpToken close = tokens.next(TokenType.CLOSE, "+, - or ] after a quadratic term");
    if (!tokens.skip(TokenType.OVER) || !skipTwo()) {
      throw close.refuse(
          "Expected / 2 after the quadratic terms of the objective. If they are meant in full, double them too.");
    }
  }

  private void readProduct(double factor) throws IOException {
    double coefficient = factor * tokens.sign();
    if (tokens.peek().is(TokenType.NUMBER)) {
      coefficient *= readCoefficient();
      tokens.skip(TokenType.TIMES);
    }
    LpToken first = tokens.next(TokenType.WORD, "a variable in a quadratic term");
    LpToken second = first;
    if (tokens.skip(TokenType.TIMES)) {
      second = tokens.next(TokenType.WORD, "a variable after *");
    } else if (!tokens.skip(TokenType.POWER) || !skipTwo()) {
      throw tokens
          .peek()
          .expected("^ 2, or * and a variable, after " + first + " within the brackets");
    }
    if (tokens.peek().is(TokenType.TIMES) || tokens.peek().is(TokenType.POWER)) {
      throw second.refuse("A term of a degree above two is not supported.");
    }
    footprint.addProduct();
    products.add(variables.columnOf(first), variables.columnOf(second), coefficient);
  }

  private boolean skipTwo() throws IOException {
    return tokens.peek().is(TokenType.NUMBER)
        && tokens.peek().value() == 2
        && tokens.skip(TokenType.NUMBER);
  }

  private void checkIsObjective(LpToken place) throws Refusal {
    if (row != null) {
      throw place.refuse(
          "Quadratic terms in %s are not supported. Only the objective may have them."
              .formatted(row.isEmpty() ? "a constraint" : "the constraint " + Refusal.quote(row)));
    }
  }

  /** After a number, a word on the next line may be a label or a header instead. */
  private boolean isVariableNext() throws IOException {
    LpToken next = tokens.peek();
    return next.is(TokenType.WORD) && !(next.first() && (tokens.isLabel(0) || headers.isAt(0)));
  }
}
