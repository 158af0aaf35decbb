package dev.modeler.io;

/** A format of model files. More may be added. */
public enum FileFormat {
  /** MPS, written in the free layout. Reading detects the layout. */
  MPS,

  /** MPS, written in the fixed columns that old programs need. Reading detects the layout. */
  FIXED_MPS,

  /** The CPLEX LP format. */
  LP
}
