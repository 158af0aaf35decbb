package dev.modeler.core.lp.simplex;

/** The variables of one part of the pivot row: every other block of them, or all. */
enum VariableBlocks {
  ALL(0, 1),
  EVEN_BLOCKS(0, 2),
  ODD_BLOCKS(1, 2);

  static final int BLOCK = 256;

  final int parts;
  private final int part;

  VariableBlocks(int part, int parts) {
    this.part = part;
    this.parts = parts;
  }

  boolean has(int variable) {
    return ((variable / BLOCK) & (parts - 1)) == part;
  }

  int first() {
    return part * BLOCK;
  }

  int stride() {
    return parts * BLOCK;
  }
}
