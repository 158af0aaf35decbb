package dev.modeler.analysis;

import dev.modeler.Status;
import dev.modeler.spi.Sense;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Report} of any outcome as plain records. Jackson writes them as {@link Report#toJson()}
 * does, and reads that text back, without a module or an annotation.
 *
 * <p>These records are version 1 of the shape, and will never gain or lose a component. A later
 * version gets records and methods of its own. What may gain values, such as the reason for a stop,
 * is therefore a string. JSON has no infinity, so a number that is infinite or unknown is null. The
 * lists and maps of a report cannot be modified.
 *
 * @param version 1
 * @param model the name of the model
 * @param title the {@linkplain Report#withTitle title}, or else the name of the model
 * @param status what the solve established
 * @param stopReason the name of a {@link dev.modeler.StopReason}
 * @param objective what was minimised or maximised
 * @param variables by the name of their family, in order; empty if there is no plan
 * @param constraints likewise
 * @param conflict why the model is infeasible; null if it is not, or if a note says why not
 * @param nearest the way out of an infeasible model; likewise null
 * @param direction why the model is unbounded; likewise null
 * @param warnings those of the {@link ModelCheck}
 * @param notes sentences on what is missing and why, and on what the prices assume
 */
public record ReportData(
    int version,
    String model,
    String title,
    Status status,
    String stopReason,
    Objective objective,
    Map<String, List<VariableValue>> variables,
    Map<String, List<ConstraintValue>> constraints,
    @Nullable Clash conflict,
    @Nullable Nearest nearest,
    @Nullable Ray direction,
    List<Warning> warnings,
    List<String> notes) {

  /**
   * The objective.
   *
   * @param name as {@linkplain Report#withObjective given}, or else "objective"
   * @param unit as given, or else empty
   * @param sense whether it was minimised or maximised
   * @param value that of the plan; null if there is none
   * @param bound what no plan can beat; null if nothing is proven
   */
  public record Objective(
      String name, String unit, Sense sense, @Nullable Double value, @Nullable Double bound) {}

  /**
   * A variable in a plan.
   *
   * @param key the parts of its key, whose number follows from the type of the key; empty for a
   *     single variable
   * @param value its value
   * @param price its reduced cost; null if it has none
   * @param costRange the coefficients in the objective for which the plan stays best, or null
   */
  public record VariableValue(
      List<String> key, double value, @Nullable Double price, @Nullable Range costRange) {}

  /**
   * A constraint in a plan, with the numbers as they were written.
   *
   * @param key as for a variable with the same key; empty for a single constraint
   * @param status as in the CSV report, such as "binding", "slack" or "violated"
   * @param value that of its left side; null if it is no sum, as an ordered set is not
   * @param lower the least value allowed
   * @param upper the greatest value allowed
   * @param slack the distance to the nearer of these; negative if it is soft and broken
   * @param price its dual; null if it has none
   * @param priceRange the right-hand sides for which the price holds, or null
   */
  public record ConstraintValue(
      List<String> key,
      String status,
      @Nullable Double value,
      @Nullable Double lower,
      @Nullable Double upper,
      @Nullable Double slack,
      @Nullable Double price,
      @Nullable Range priceRange) {}

  /**
   * A {@linkplain WhatIf#range() range}. If it ends at the present number, the price may be
   * one-sided.
   *
   * @param from its lower end; null if it has none
   * @param to its upper end; null if it has none
   */
  public record Range(@Nullable Double from, @Nullable Double to) {}

  /**
   * A {@link Conflict}.
   *
   * @param limits these cannot all hold
   * @param minimal whether each is proven to be needed for that
   */
  public record Clash(List<Demand> limits, boolean minimal) {}

  /**
   * A {@link Limit}.
   *
   * @param name that of its variable or constraint, with any key
   * @param of "variable" or "constraint"
   * @param kind the name of a {@link Limit.Kind}
   * @param value the bound as it was written; null if there is no such number
   * @param text one line of algebra or words
   */
  public record Demand(String name, String of, String kind, @Nullable Double value, String text) {}

  /**
   * A {@link NearestPlan}.
   *
   * @param moves with all of these, the model has a plan
   * @param objective that of this plan
   * @param variables its values, without prices
   */
  public record Nearest(
      List<Move> moves, double objective, Map<String, List<VariableValue>> variables) {}

  /**
   * A limit that gives way.
   *
   * @param limit the limit
   * @param to the number to write in its place; null if it has no number
   * @param text one line of words
   */
  public record Move(Demand limit, @Nullable Double to, String text) {}

  /**
   * A {@link Direction}.
   *
   * @param steps the likeliest mistake first
   * @param rate the change of the objective each time that all steps are taken
   */
  public record Ray(List<Step> steps, double rate) {}

  /**
   * A variable that moves without end.
   *
   * @param name its name, with any key
   * @param change its change in one step
   * @param cure the Java call for a bound that would stop it
   * @param sufficient whether that alone is proven to make the model bounded
   */
  public record Step(String name, double change, String cure, boolean sufficient) {}

  /**
   * A {@link ModelWarning}.
   *
   * @param kind the name of a {@link ModelWarning.Kind}
   * @param cause what was seen
   * @param cure what to do about it
   */
  public record Warning(String kind, String cause, String cure) {}
}
