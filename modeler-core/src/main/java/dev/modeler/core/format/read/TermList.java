package dev.modeler.core.format.read;

import dev.modeler.Expr;
import java.util.AbstractList;
import java.util.function.IntFunction;

/** Terms that are made on demand, so that a long sum never holds an object for each. */
public final class TermList extends AbstractList<Expr> {
  private final int first;
  private final int end;
  private final IntFunction<Expr> terms;

  private TermList(int first, int end, IntFunction<Expr> terms) {
    this.first = first;
    this.end = end;
    this.terms = terms;
  }

  /** The sum of the terms from one place up to another. */
  public static Expr sum(int first, int end, IntFunction<Expr> terms) {
    return Expr.sum(new TermList(first, end, terms));
  }

  @Override
  public Expr get(int index) {
    return terms.apply(first + index);
  }

  @Override
  public int size() {
    return end - first;
  }
}
