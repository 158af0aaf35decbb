package dev.modeler.core.reduce;

import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.AnswerCheck;
import dev.modeler.core.verify.Units;
import dev.modeler.spi.Basis;
import dev.modeler.spi.Form;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program rewritten by a stack of reversible steps, with the way back. A step that has nothing to
 * do is left out, and without any step the program is the original itself.
 */
public final class Reduction {
  private final List<Step> steps = new ArrayList<>();
  private LinearProgram program;
  private @Nullable Factors factors;
  private boolean keepsShape = true;
  private boolean scaled;

  private Reduction(LinearProgram program) {
    this.program = program;
  }

  /** Returns a program without the constant of its objective. */
  public static Reduction withoutConstant(LinearProgram program, Monitor monitor) {
    return ofObjective(
        program.sense() == Sense.MAXIMIZE ? Form.INEQUALITY_MAX : Form.BOUNDED, program, monitor);
  }

  /** Returns the reduction without steps. */
  public static Reduction none(LinearProgram program) {
    return new Reduction(program);
  }

  /** Returns a program as a minimisation, or throws {@link Stopped} if the monitor says so. */
  public static Reduction toMinimization(LinearProgram program, Monitor monitor) {
    Reduction reduction = new Reduction(program);
    reduction.program = reduction.withSense(Sense.MINIMIZE).build(monitor);
    return reduction;
  }

  /**
   * {@return a program in a backend's form, sharing what it can with an earlier one}
   *
   * @param program a program without crossed bounds
   * @param check the check of this or another program; its units are shared if they fit
   * @param earlier any reduction; its scaled entries are shared if they fit
   * @throws Stopped if the monitor says so
   */
  public static Reduction to(
      Form form,
      LinearProgram program,
      boolean scale,
      AnswerCheck check,
      Monitor monitor,
      @Nullable Reduction earlier) {
    Reduction reduction = new Reduction(program);
    if (form != Form.BOUNDED) {
      reduction.standardize(form, monitor);
    }
    Factors factors = reduction.withObjectiveOf(form);
    if (scale && Scaling.isNeeded(factors.source)) {
      Units units =
          check.program() == factors.source ? check.units() : new Units(factors.source, monitor);
      Step scaling = Scaling.apply(factors, units);
      Stopped.poll(monitor);
      if (scaling != null) {
        reduction.steps.add(scaling);
        reduction.scaled = true;
      }
    }
    reduction.factors = factors;
    reduction.program =
        earlier != null && earlier.factors != null && factors.giveSameEntriesAs(earlier.factors)
            ? factors.build(earlier.program, monitor)
            : factors.build(monitor);
    return reduction;
  }

  /**
   * Returns a program with the rows and columns of any form but the bounded one, and its own sense
   * and constant. Bounds become rows and nothing is shifted, so no number is rounded.
   */
  public static LinearProgram toShapeOf(Form form, LinearProgram program) {
    return Reshape.applyAll(program, Reshape.withoutRounding(form));
  }

  /** {@return the rewritten program} */
  public LinearProgram program() {
    return program;
  }

  /** {@return whether scaling changed the program} */
  public boolean isScaled() {
    return scaled;
  }

  /** Maps a value of the original objective to the rewritten objective at the same point. */
  public double reduceObjective(double objective) {
    double reduced = objective;
    for (Step step : steps) {
      reduced = step.reducedObjective(reduced);
    }
    return reduced;
  }

  /** Maps a value of the rewritten objective to the original objective at the same point. */
  public double undoObjective(double objective) {
    double restored = objective;
    for (int step = steps.size() - 1; step >= 0; step--) {
      restored = steps.get(step).objective(restored);
    }
    return restored;
  }

  /**
   * Maps a result, whose arrays must have the right lengths, to the original program. A basis
   * survives unless a step changed the shape, which none does for the bounded form.
   */
  public Result undo(Result result) {
    if (steps.isEmpty()) {
      return result;
    }
    double[] values = result.values().orElse(null);
    double[] duals = result.duals().orElse(null);
    boolean farkas = result.outcome() == Outcome.INFEASIBLE;
    double[] ray =
        farkas || result.outcome() == Outcome.UNBOUNDED ? result.ray().orElse(null) : null;
    for (int index = steps.size() - 1; index >= 0; index--) {
      Step step = steps.get(index);
      values = values == null ? null : step.values(values);
      duals = duals == null ? null : step.duals(duals);
      if (ray != null) {
        ray = farkas ? step.multipliers(ray) : step.direction(ray);
      }
    }
    Result restored = Result.of(result.outcome()).withIterations(result.iterations());
    if (result.bound().isPresent()) {
      restored = restored.withBound(undoObjective(result.bound().getAsDouble()));
    }
    restored = result.nodes() == 0 ? restored : restored.withNodes(result.nodes());
    restored = values == null ? restored : restored.withValues(values);
    restored = duals == null ? restored : restored.withDuals(duals);
    restored = ray == null ? restored : restored.withRay(ray);
    Basis basis = keepsShape ? result.basis().orElse(null) : null;
    return basis == null ? restored : restored.withBasis(basis);
  }

  /** Rewrites the objective alone, for a program that has the form's shape already. */
  static Reduction ofObjective(Form form, LinearProgram program, Monitor monitor) {
    Reduction reduction = new Reduction(program);
    reduction.program = reduction.withObjectiveOf(form).build(monitor);
    return reduction;
  }

  private Factors withObjectiveOf(Form form) {
    Factors factors = withSense(form == Form.INEQUALITY_MAX ? Sense.MAXIMIZE : Sense.MINIMIZE);
    if (factors.offset != 0) {
      steps.add(factors.dropConstant());
    }
    return factors;
  }

  private Factors withSense(Sense sense) {
    Factors factors = new Factors(program);
    if (factors.sense != sense) {
      steps.add(factors.turnTo(sense));
    }
    return factors;
  }

  /** Reaches x ≥ 0, and rows of the one kind that the form has. */
  private void standardize(Form form, Monitor monitor) {
    for (Reshape reshape : Reshape.withShifts(form)) {
      Rewrite rewrite = reshape.plan(program, monitor);
      if (rewrite != null) {
        steps.add(rewrite);
        program = rewrite.build(monitor);
        keepsShape = false;
      }
    }
  }
}
