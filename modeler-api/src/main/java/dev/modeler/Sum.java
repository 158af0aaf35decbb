package dev.modeler;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of many expressions. Plain terms are held in primitive arrays, not as objects. */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class Sum extends Composite {
  private final Terms terms;
  private final List<Composite> parts;

  private Sum(Collector collected) {
    super(
        collected.witness,
        collected.edges() + collected.unfoldedBelow,
        collected.edges() + collected.pathBelow,
        collected.hasProducts);
    terms = collected.terms;
    parts = collected.parts;
  }

  /** A sum of plain terms, finite and not zero, which it takes over. */
  Sum(Var witness, Terms terms) {
    super(witness, 1L + terms.size(), 1L + terms.size(), false);
    this.terms = terms;
    parts = List.of();
  }

  /** Returns the terms of a row, distinct, finite and not zero, if no walk is needed for them. */
  @Nullable Terms asRow() {
    return parts.isEmpty() ? terms.lend() : null;
  }

  @Override
  int partCount() {
    return parts.size();
  }

  @Override
  long edgeCount() {
    return (long) terms.size() + parts.size();
  }

  @Override
  Expr part(int index) {
    return parts.get(index);
  }

  @Override
  double factor(int index) {
    return 1;
  }

  @Override
  void emitOwnTerms(double weight, TermTraversal.Sink sink) {
    terms.emit(weight, sink);
  }

  /** Gathers the summands of one sum. */
  static final class Collector {
    private final Terms terms;
    private final List<Composite> parts = new ArrayList<>();
    private @Nullable Var witness;
    private long unfoldedBelow;
    private long pathBelow;
    private boolean hasProducts;

    Collector(Iterable<?> items) {
      terms = new Terms(items instanceof Collection<?> collection ? collection.size() : 0);
    }

    void add(Expr summand) {
      witness = commonWitness(witness, summand.witness());
      if (summand instanceof Term term) {
        if (term.coefficient != 0) {
          terms.append(term.variable.column, term.coefficient);
        }
      } else if (summand instanceof Var variable) {
        terms.append(variable.column, 1);
      } else {
        parts.add((Composite) summand);
        unfoldedBelow += unfoldedSize(summand);
        pathBelow = Math.max(pathBelow, pathSize(summand));
        hasProducts |= hasProducts(summand);
      }
    }

    Expr finish() {
      return new Sum(this).folded();
    }

    private long edges() {
      return 1L + terms.size() + parts.size();
    }
  }
}
