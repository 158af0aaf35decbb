package dev.modeler.analysis;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.StopReason;
import dev.modeler.core.explain.iis.IisSearch;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Why a model is infeasible: some of its limits that cannot all hold. Immutable.
 *
 * <pre>{@code
 * if (model.solve().status() == Status.INFEASIBLE) {
 *   System.out.println(Conflict.find(model));
 * }
 * }</pre>
 *
 * <p>A conflict that is not empty is always proven infeasible. If it {@linkplain #isMinimal() is
 * minimal}, the rest can hold once any one limit is dropped. It is small but not always the
 * smallest, and the model may have other conflicts besides. A function, a condition or a {@code
 * require} takes part through the constraint that uses it.
 *
 * <p>A feasible model is no mistake: its conflict is empty, and {@link #status()} says why.
 *
 * <p>The search takes the support of a sparse Farkas ray (Gleeson and Ryan, 1990) and tests each
 * member from a warm start (Chinneck and Dravnieks, 1991). Where the linear constraints alone are
 * feasible, each test is a search for integer values.
 */
public final class Conflict {
  private static final int MOST_LINES = 12;

  private final String modelName;
  private final Status status;
  private final boolean minimal;
  private final StopReason stopReason;
  private final ImmutableList<Limit> limits;

  private Conflict(ModelAccess access, IisSearch.Iis found) {
    modelName = access.modelName();
    status = found.status();
    minimal = found.minimal();
    stopReason = found.reason();
    limits =
        found.set().stream()
            .mapToObj(new Limits(access, found.members())::of)
            .sorted(Comparator.comparing(limit -> limit.variable().isPresent()))
            .collect(toImmutableList());
  }

  private Conflict(ModelAccess access, Status status, StopReason stopReason) {
    modelName = access.modelName();
    this.status = status;
    this.stopReason = stopReason;
    minimal = false;
    limits = ImmutableList.of();
  }

  /**
   * {@return a conflict of a model as it is now, found without limits}
   *
   * @param model any model; it and its warm start are left as they are
   */
  public static Conflict find(Model model) {
    return find(model, SolveOptions.defaults());
  }

  /**
   * {@return a conflict of a model as it is now} If the search is stopped, it is the smallest set
   * so far that is proven infeasible, or empty if there is none yet.
   *
   * @param model any model; it and its warm start are left as they are
   * @param options their limits cover the whole search, and their lazy constraints count as part of
   *     the model. Listeners are not called.
   */
  public static Conflict find(Model model, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(model, options);
    return new Conflict(access, IisSearch.run(access, null));
  }

  /**
   * {@return a conflict of a model as it was solved, found without limits}
   *
   * @param solution any solution; the conflict is empty unless it is infeasible
   */
  public static Conflict of(Solution solution) {
    return of(solution, SolveOptions.defaults());
  }

  /**
   * {@return a conflict of a model as it was solved}
   *
   * @param solution any solution; the conflict is empty unless it is infeasible
   * @param options as for {@link #find(Model, SolveOptions)}. If they have no lazy constraints,
   *     those of the solution count.
   */
  public static Conflict of(Solution solution, SolveOptions options) {
    ModelAccess access = ModelAccess.Opener.get().open(solution, options);
    return switch (solution.status()) {
      case INFEASIBLE -> new Conflict(access, IisSearch.run(access, solution.evidence().result()));
      case UNKNOWN -> new Conflict(access, Status.UNKNOWN, solution.stopReason());
      case OPTIMAL, FEASIBLE, UNBOUNDED ->
          new Conflict(access, Status.FEASIBLE, StopReason.COMPLETED);
    };
  }

  /**
   * {@return what is known of the model} It is {@link Status#INFEASIBLE} if there is a conflict,
   * {@link Status#FEASIBLE} if there is none, and {@link Status#UNKNOWN} if the search ended before
   * it could tell.
   */
  public Status status() {
    return status;
  }

  /**
   * {@return why the search ended} {@link StopReason#NODE_LIMIT} also stands for the search's own
   * limit on one test, which keeps it from running for ever on integers without bounds.
   */
  public StopReason stopReason() {
    return stopReason;
  }

  /** {@return whether it is proven that each of the {@link #limits()} is needed} */
  public boolean isMinimal() {
    return minimal;
  }

  /** {@return all that takes part: the limits of constraints and then of variables, in order} */
  public ImmutableList<Limit> limits() {
    return limits;
  }

  /** {@return the constraints that take part, in order of creation} */
  public ImmutableList<Constraint> constraints() {
    return limits.stream()
        .flatMap(limit -> limit.constraint().stream())
        .distinct()
        .collect(toImmutableList());
  }

  /** {@return the bounds of variables that take part} */
  public ImmutableList<Limit> bounds() {
    return limits.stream()
        .filter(limit -> limit.variable().isPresent() && limit.kind() != Limit.Kind.INTEGER)
        .collect(toImmutableList());
  }

  /**
   * {@return whether it takes part that some variable is whole} If so and the conflict is minimal,
   * its constraints and bounds can be met in fractions. A variable that a constraint of the
   * conflict uses as a condition is binary by that use, and does not count.
   */
  public boolean needsIntegrality() {
    return !integers().isEmpty();
  }

  /** {@return a few lines in the model's own names; cut short when large} */
  @Override
  public String toString() {
    String name = Text.oneLine(modelName);
    if (status != Status.INFEASIBLE) {
      return status == Status.FEASIBLE
          ? name + " is feasible: there is no conflict."
          : name + ": no conflict was found before the search ended (" + stopReason + ").";
    }
    StringBuilder text = new StringBuilder(name).append(" is infeasible. ");
    text.append(limits.size() == 1 ? "This cannot hold:" : "These cannot all hold:");
    text.append(Limits.lines(constraintLines(), MOST_LINES, Supplier::get));
    if (!bounds().isEmpty()) {
      text.append("\n  ").append(Limits.list(bounds(), Limit::toString));
    }
    if (needsIntegrality()) {
      text.append("\n  whole numbers: ")
          .append(Limits.list(integers(), limit -> Text.oneLine(limit.name())));
    }
    if (limits.size() == 1
        && limits.get(0).isUncovered()
        && limits.get(0).requirement().isEmpty()) {
      text.append("\nNobody can cover it, as its sum has no variables.");
    }
    if (!isMinimal()) {
      text.append("\nSome of them may not be needed: the search ended early (" + stopReason + ").");
    } else if (limits.size() > 1) {
      text.append("\nWithout any one of them, the rest can.");
    }
    return text.toString();
  }

  /** A line for each constraint or, if those are too many, for the first of each large family. */
  private List<Supplier<String>> constraintLines() {
    Map<String, List<Limit>> sides = new LinkedHashMap<>();
    limits.stream()
        .filter(limit -> limit.variable().isEmpty())
        .forEach(
            limit -> sides.computeIfAbsent(limit.name(), name -> new ArrayList<>()).add(limit));
    Map<String, List<String>> families = new LinkedHashMap<>();
    for (String name : sides.keySet()) {
      int keys = sides.size() > MOST_LINES ? name.indexOf('[') : -1;
      String family = keys < 0 ? name : name.substring(0, keys + 1);
      families.computeIfAbsent(family, unused -> new ArrayList<>()).add(name);
    }
    List<Supplier<String>> lines = new ArrayList<>();
    families.forEach(
        (family, names) -> {
          List<String> shown = names.size() > 2 ? names.subList(0, 1) : names;
          String rest =
              shown.size() == names.size()
                  ? ""
                  : "\n    and %s more of %s...]".formatted(names.size() - 1, Text.oneLine(family));
          shown.forEach(name -> lines.add(() -> line(requireNonNull(sides.get(name))) + rest));
        });
    return lines;
  }

  private static String line(List<Limit> sides) {
    return sides.size() == 2 && sides.get(0).value() == sides.get(1).value()
        ? sides.get(0).asEquation()
        : sides.stream().map(Limit::toString).collect(joining("\n  "));
  }

  private List<Limit> integers() {
    return limits.stream().filter(limit -> limit.kind() == Limit.Kind.INTEGER).toList();
  }
}
