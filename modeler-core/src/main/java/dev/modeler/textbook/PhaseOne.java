package dev.modeler.textbook;

/** How the tableau simplex finds a feasible basis. Later releases may add constants. */
public enum PhaseOne {
  /** Gives each row without a basic variable an artificial one, and minimises their sum. */
  ARTIFICIAL,
  /** Subtracts one variable x0 from every row, and minimises it. */
  AUXILIARY,
  /** Adds no variable, but raises the topmost negative row while feasible rows stay feasible. */
  ROW_REPAIR
}
