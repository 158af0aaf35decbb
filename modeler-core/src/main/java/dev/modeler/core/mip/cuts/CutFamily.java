package dev.modeler.core.mip.cuts;

/** The families of cuts, in the order in which they are sought. */
enum CutFamily {
  IMPLIED_BOUND,
  CLIQUE,
  PATH,
  ZERO_HALF,
  GOMORY,

  /** The cuts and conflict rows that came back from the relaxation. */
  RETIRED
}
