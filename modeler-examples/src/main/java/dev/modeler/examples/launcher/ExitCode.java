package dev.modeler.examples.launcher;

import dev.modeler.Status;

/** How the launcher ends. Scripts depend on the numbers. */
enum ExitCode {
  OPTIMAL(0, "Optimal"),
  FAILURE(1, "Out of memory, or a fault in the program"),
  USAGE(2, "A mistake on the command line"),
  REFUSED(3, "A file cannot be read or written, or the model is not supported"),
  INFEASIBLE(4, "Infeasible"),
  UNBOUNDED(5, "Unbounded"),
  FEASIBLE(6, "Stopped early, with a feasible point"),
  UNKNOWN(7, "Stopped early, without one");

  final int number;
  final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  static ExitCode of(Status status) {
    return switch (status) {
      case OPTIMAL -> OPTIMAL;
      case INFEASIBLE -> INFEASIBLE;
      case UNBOUNDED -> UNBOUNDED;
      case FEASIBLE -> FEASIBLE;
      case UNKNOWN -> UNKNOWN;
    };
  }
}
