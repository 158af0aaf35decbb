package dev.modeler.core.format.lp;

import dev.modeler.Expr;
import dev.modeler.Var;
import dev.modeler.core.format.lp.LpToken.TokenType;
import dev.modeler.core.format.read.MemoryEstimate;
import dev.modeler.core.format.read.Refusal;
import dev.modeler.core.format.read.TermList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads sums of terms and constants. The model adds up the terms of a repeated variable. */
final class LpSums {
  private final LpTokens tokens;
  private final LpHeaders headers;
  private final LpVariables variables;
  private final MemoryEstimate footprint;
  private final List<Var> factors = new ArrayList<>();
  private double[] coefficients = new double[16];
  private double constant;

  LpSums(LpTokens tokens, LpHeaders headers, LpVariables variables, MemoryEstimate footprint) {
    this.tokens = tokens;
    this.headers = headers;
    this.variables = variables;
    this.footprint = footprint;
  }

  /** Reads a sum of at least one term or constant. It ends where no sign follows. */
  Expr read() throws IOException {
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
      LpToken number = tokens.next();
      coefficient *= number.value();
      if (Double.isInfinite(coefficient)) {
        throw Refusal.infiniteCoefficient(number.line(), number.toString());
      }
      if (!tokens.skip(TokenType.TIMES) && !isVariableNext()) {
        constant += coefficient;
        return;
      }
    }
    LpToken name = tokens.next(TokenType.WORD, "a number or a variable");
    if (tokens.peek().is(TokenType.TIMES)) {
      throw name.refuse(
          "Quadratic terms and other products (*) are not supported. Put a number before "
              + name
              + ".");
    }
    footprint.addEntry();
    if (factors.size() == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, factors.size() + factors.size() / 2);
    }
    coefficients[factors.size()] = coefficient;
    factors.add(variables.get(name));
  }

  /** After a number, a word on the next line may be a label or a header instead. */
  private boolean isVariableNext() throws IOException {
    LpToken next = tokens.peek();
    return next.is(TokenType.WORD) && !(next.first() && (tokens.isLabel(0) || headers.isAt(0)));
  }
}
