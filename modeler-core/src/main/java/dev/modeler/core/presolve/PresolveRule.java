package dev.modeler.core.presolve;

import java.util.function.Consumer;

/**
 * A presolve rule, with when it runs. {@link PresolveRules} lists them all.
 *
 * @param name what the benchmark counts it under, and switches it off by
 * @param scope the programs that it is for
 * @param timing what makes it run
 * @param priority of the rules with the same timing, those with a lower number run first
 */
record PresolveRule(String name, Scope scope, Timing timing, int priority, Action action) {
  /** Edits a program through the methods of {@link WorkingProgram}, if the rule applies. */
  interface Action {
    /** Takes a row or a column that is still there, or −1 if the rule is a sweep. */
    void apply(WorkingProgram problem, int line);
  }

  enum Scope {
    ANY,
    /** Any with a linear objective. A quadratic one rules out {@link #CONTINUOUS} too. */
    LINEAR,
    /** Those with integers and a linear objective. */
    LINEAR_INTEGER,
    CONTINUOUS,
    INTEGER;

    boolean covers(boolean mixed, boolean quadratic) {
      return switch (this) {
        case ANY -> true;
        case LINEAR -> !quadratic;
        case LINEAR_INTEGER -> mixed && !quadratic;
        case CONTINUOUS -> !mixed && !quadratic;
        case INTEGER -> mixed;
      };
    }
  }

  enum Timing {
    /** For each row that has changed. */
    ROW,
    /** For each column that has changed. */
    COLUMN,
    /** For each changed row of two or more entries, once the cheaper rules have settled. */
    ROW_SCAN,
    /** A sweep that runs once, before all else. */
    FIRST,
    /** A sweep that runs again whenever the program has changed enough. */
    EARLY,
    /** The same, from when continuous columns may get bounds that the rows imply. */
    MIDDLE,
    /** A sweep that runs once, when those have settled. */
    ONCE,
    /** A sweep that joins the repeated ones after that. */
    LATE,
    /** A sweep that runs once, with no rule after it. */
    LAST
  }

  /** A rule that passes over the whole program. */
  PresolveRule(
      String name, Scope scope, Timing timing, int priority, Consumer<WorkingProgram> sweep) {
    this(name, scope, timing, priority, (problem, unused) -> sweep.accept(problem));
  }
}
