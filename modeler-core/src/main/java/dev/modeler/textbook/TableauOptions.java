package dev.modeler.textbook;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The choices of the tableau simplex, for {@code Backends.tableau(options)}. Immutable. */
public final class TableauOptions {
  private static final TableauOptions DEFAULTS =
      new TableauOptions(PhaseOne.ARTIFICIAL, PivotRule.DANTZIG, 0, false, null);

  private final PhaseOne phaseOne;
  private final PivotRule rule;
  private final long seed;
  private final boolean dualSimplex;
  private final @Nullable Trace start;

  private TableauOptions(
      PhaseOne phaseOne, PivotRule rule, long seed, boolean dualSimplex, @Nullable Trace start) {
    this.phaseOne = phaseOne;
    this.rule = rule;
    this.seed = seed;
    this.dualSimplex = dualSimplex;
    this.start = start;
  }

  /** {@return the primal simplex with artificial variables and Dantzig's rule} */
  public static TableauOptions defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these options with another way to find a feasible basis}
   *
   * @param phaseOne the method; the dual simplex needs none
   */
  public TableauOptions withPhaseOne(PhaseOne phaseOne) {
    requireNonNull(phaseOne, "The phase-one method is null.");
    return new TableauOptions(phaseOne, rule, seed, dualSimplex, start);
  }

  /**
   * {@return these options with another pivot rule}
   *
   * @param rule the rule for all phases
   */
  public TableauOptions withRule(PivotRule rule) {
    requireNonNull(rule, "The pivot rule is null.");
    return new TableauOptions(phaseOne, rule, seed, dualSimplex, start);
  }

  /**
   * {@return these options with another seed for {@link PivotRule#RANDOM}}
   *
   * @param seed any number; 0 by default
   */
  public TableauOptions withSeed(long seed) {
    return new TableauOptions(phaseOne, rule, seed, dualSimplex, start);
  }

  /**
   * {@return these options with or without the dual simplex} If the first basis is not dual
   * feasible, the dual simplex reaches a feasible one under stand-in costs, and the primal simplex
   * finishes.
   *
   * @param dualSimplex whether dual pivots remove negative values
   */
  public TableauOptions withDualSimplex(boolean dualSimplex) {
    return new TableauOptions(phaseOne, rule, seed, dualSimplex, start);
  }

  /**
   * {@return these options, starting from the last basis of an earlier solve} Variables and
   * constraints are matched by name. A basis that is dual feasible but not feasible, as after a
   * changed right-hand side or an added row, is continued by the dual simplex.
   *
   * @param earlier the trace of a solve of the model before it was edited
   */
  public TableauOptions withStart(Trace earlier) {
    requireNonNull(earlier, "The earlier trace is null.");
    return new TableauOptions(phaseOne, rule, seed, dualSimplex, earlier);
  }

  /** {@return the way to find a feasible basis} */
  public PhaseOne phaseOne() {
    return phaseOne;
  }

  /** {@return the pivot rule} */
  public PivotRule rule() {
    return rule;
  }

  /** {@return the seed of the random rule} */
  public long seed() {
    return seed;
  }

  /** {@return whether the dual simplex is asked for} */
  public boolean dualSimplex() {
    return dualSimplex;
  }

  /** {@return the earlier solve to start from} */
  public Optional<Trace> start() {
    return Optional.ofNullable(start);
  }
}
