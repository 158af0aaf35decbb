package dev.modeler;

/** How the two sides of a constraint compare. */
enum Relation {
  AT_MOST,
  AT_LEAST,
  EQUAL,
  BETWEEN
}
