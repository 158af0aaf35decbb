package dev.modeler;

/** Lists terms without adding up repeats, which would cost an array as long as the model. */
class Listing implements TermTraversal.Sink {
  final Terms terms = new Terms(0);
  double constant;

  /** Takes no summary, since the model's thread may be adding some. */
  static Listing of(Expr expression) {
    Listing listing = new Listing();
    TermTraversal.emit(expression, 1, listing, 0);
    return listing;
  }

  @Override
  public void addTerm(int column, double coefficient) {
    terms.append(column, coefficient);
  }

  @Override
  public void addConstant(double addend) {
    constant = Numbers.sum(constant, addend);
  }

  @Override
  public void addCall(Call call, double coefficient) {
    terms.calls = Terms.add(terms.calls, call, coefficient);
  }
}
