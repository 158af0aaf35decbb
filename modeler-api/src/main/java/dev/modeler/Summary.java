package dev.modeler;

/** The terms and constant of a composite, added up, which a walk may take in place of its parts. */
final class Summary {
  final Terms terms;
  final double constant;

  /** How many summaries the model had before this one. */
  final long serial;

  Summary(Terms terms, double constant, long serial) {
    this.terms = terms;
    this.constant = constant;
    this.serial = serial;
  }
}
