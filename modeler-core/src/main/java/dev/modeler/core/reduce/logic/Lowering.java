package dev.modeler.core.reduce.logic;

import com.google.common.collect.Lists;
import dev.modeler.core.domain.Task;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.DeclarationCheck;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Resource;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program with no declaration but a quadratic objective, and the way back. Its first columns and
 * rows are those of the source, so their duals and reduced costs are the source's. Its objective
 * may be stated otherwise, but equals the source's at every true point.
 */
public final class Lowering {
  /** A cutoff gives way by this share of its terms, so that rounding cannot cut off its point. */
  private static final double LEEWAY = 1e-4;

  private final ProgramDraft draft;
  private final List<LogicStep> steps = new ArrayList<>();
  private final List<LogicStep> nonConvex = new ArrayList<>();

  /** The columns of the program that was given, before its objective took a {@link ConvexForm}. */
  private final int statedColumns;

  /** The last factor in terms of which others may be stated. */
  private @Nullable FactorStep base;

  private Lowering(LinearProgram source, int statedColumns, Monitor monitor) {
    this.statedColumns = statedColumns;
    draft = new ProgramDraft(source);
    long functions =
        source.declarations().stream().filter(Declared.Function.class::isInstance).count();
    ConvexityAnalysis convexity =
        new ConvexityAnalysis(source, source.columnCount() - (int) functions);
    for (Declaration declaration : source.declarations()) {
      Stopped.poll(monitor, steps.size());
      if (declaration instanceof Declared.Quadratic quadratic) {
        convexity.addQuadratic(source, quadratic, steps);
      } else {
        steps.add(stepFor((Declared) declaration, source, convexity));
      }
    }
    for (LogicStep step : Lists.reverse(steps)) {
      if (step instanceof FunctionStep function) {
        function.pieces().forEach(piece -> convexity.passOn(function.column(), piece));
      }
    }
    for (LogicStep step : steps) {
      step.relax(draft);
      if (!step.isConvex()) {
        nonConvex.add(step);
      }
    }
  }

  /**
   * {@return a program that, with its {@link #open()} disjunctions, has the source's optimum}
   *
   * @param incumbent a feasible point of the source, if one is known. Bounds then need to hold only
   *     for points that are as good, and the program may lack the others.
   * @param prefersLinear whether the solver is better served without a quadratic objective, so that
   *     even convex products with binaries become rows
   * @param solver solves the continuous programs that give bounds
   * @throws Stopped if the monitor says so, or with the outcome of a solve for a bound that is
   *     infeasible or fails
   */
  public static Lowering of(
      LinearProgram source,
      double @Nullable [] incumbent,
      boolean prefersLinear,
      Monitor monitor,
      Function<Request, Result> solver) {
    LinearProgram convex = ConvexForm.of(source, prefersLinear, monitor);
    return new Lowering(convex, source.columnCount(), monitor).lower(incumbent, monitor, solver);
  }

  /**
   * {@return a program as from {@link #of}, which leaves out its {@link #resources()}}
   *
   * @param source has a linear objective
   */
  public static Lowering besideResources(
      LinearProgram source,
      double @Nullable [] incumbent,
      Monitor monitor,
      Function<Request, Result> solver) {
    Lowering lowering = new Lowering(source, source.columnCount(), monitor);
    lowering.draft.resources = new ArrayList<>();
    // The two rows of an absolute value imply this only together, which propagation cannot see.
    for (Declaration declaration : source.declarations()) {
      if (declaration instanceof Declared.Function function
          && function.operator().equals(Operator.Extremum.ABS)) {
        lowering.draft.setBounds(function.column(), 0, ProgramDraft.INFINITY);
      }
    }
    return lowering.lower(incumbent, monitor, solver);
  }

  /**
   * An expression that is at most zero where the objective is as good as at a point. A convex
   * objective lies above its tangent there, which therefore serves in its place.
   */
  private Linear cutoff(double[] point) {
    LinearProgram source = draft.source;
    double[] slopes = new ProgramCopy(source).costs;
    Declared.Quadratic quadratic = Declared.Quadratic.of(source);
    if (quadratic != null) {
      quadratic.addGradient(point, slopes);
    }
    int[] columns = IntStream.range(0, slopes.length).filter(at -> slopes[at] != 0).toArray();
    double sign = source.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] costs = Arrays.stream(columns).mapToDouble(at -> sign * slopes[at]).toArray();
    Linear cost = Linear.of(columns, costs);
    double unit = Arrays.stream(costs).map(Math::abs).max().orElse(0);
    return cost.plus(-cost.at(point) - LEEWAY * (unit + cost.magnitudeAt(point)));
  }

  /**
   * {@return a program that is exact for some declarations, and a relaxation of the others} With
   * those others stated again, it has the same optimum as the source.
   *
   * @param solver solves the continuous programs that give bounds
   * @throws UnsupportedOperationException naming a variable whose bound is needed and unknown
   */
  public static Lowering exact(
      LinearProgram source,
      Predicate<Declaration> replaced,
      Monitor monitor,
      Function<Request, Result> solver) {
    return new Lowering(source, source.columnCount(), monitor)
        .lower(replaced, null, /* leavesOpen= */ false, monitor, solver);
  }

  private Lowering lower(
      double @Nullable [] incumbent, Monitor monitor, Function<Request, Result> solver) {
    Linear cutoff = incumbent == null ? null : cutoff(completed(incumbent));
    return lower(declared -> true, cutoff, /* leavesOpen= */ true, monitor, solver);
  }

  private Lowering lower(
      Predicate<Declaration> replaced,
      @Nullable Linear cutoff,
      boolean leavesOpen,
      Monitor monitor,
      Function<Request, Result> solver) {
    LinearProgram source = draft.source;
    if (steps.isEmpty() || (isConvex() && !source.hasIntegers())) {
      return this;
    }
    ExpressionBounds bounds =
        new ExpressionBounds(draft, steps, cutoff, leavesOpen, monitor, solver);
    int turn = 0;
    for (LogicStep step : steps) {
      Declaration declaration = source.declarations().get(turn);
      Stopped.poll(monitor, turn++);
      if (!step.isConvex() && replaced.test(declaration)) {
        step.enforce(draft, bounds);
      }
      if (source.hasIntegers() && step instanceof ExtremumStep extremum) {
        extremum.markIfWhole(draft, bounds);
      }
    }
    return this;
  }

  /**
   * Returns the continuous program left when every choice is made as at one feasible point. It has
   * no row with a derived bound, which could take the price of the row that it was derived from.
   *
   * @param prefersLinear as for {@link #of}
   * @throws Stopped if the monitor says so
   */
  public static Lowering around(
      LinearProgram stated, double[] statedPoint, boolean prefersLinear, Monitor monitor) {
    LinearProgram source = ConvexForm.of(stated, prefersLinear, monitor);
    Lowering lowering = new Lowering(source, stated.columnCount(), monitor);
    double[] point = lowering.completed(statedPoint);
    for (int column = 0; column < point.length; column++) {
      if (source.isInteger(column)) {
        lowering.draft.fix(column, point[column]);
      }
    }
    lowering.nonConvex.forEach(step -> step.pin(lowering.draft, point));
    lowering.nonConvex.clear();
    return lowering;
  }

  /** {@return whether nothing rests on a derived bound, so that duals hold for the source} */
  public boolean isConvex() {
    return nonConvex.isEmpty();
  }

  /** {@return the choices with rows that the program leaves free, because they lack a big-M} */
  public List<Disjunction> open() {
    return List.copyOf(draft.open.values());
  }

  /** {@return the resources that the program leaves to its search} */
  public List<Task.Group> resources() {
    return draft.resources == null ? List.of() : draft.resources;
  }

  /** {@return the program, whose only declaration may be a quadratic objective} */
  public LinearProgram build() {
    return draft.build();
  }

  /** Adds rows over the source's columns for good, and returns the program with them. */
  public LinearProgram with(List<LazyRows.Row> rows) {
    draft.serveLazyRows();
    for (LazyRows.Row row : rows) {
      draft.addRow(row.lower(), termsOf(row), row.upper());
    }
    return draft.build();
  }

  /** Returns the left side of a lazy row. */
  public static Linear termsOf(LazyRows.Row row) {
    int[] columns = row.columns();
    double[] coefficients = row.coefficients();
    SortedMap<Integer, Double> terms = new TreeMap<>();
    for (int term = 0; term < columns.length; term++) {
      terms.put(columns[term], coefficients[term]);
    }
    return Linear.of(terms, 0);
  }

  /** Extends a start: a value or NaN for each source column, with the functions computed. */
  public double[] extend(double[] start) {
    return draft.extend(completed(start));
  }

  /** Adds the value of the function that the convex form may have gained. */
  private double[] completed(double[] point) {
    if (draft.source.columnCount() == statedColumns) {
      return point;
    }
    double[] longer = Arrays.copyOf(point, draft.source.columnCount());
    DeclarationCheck.computeFunctions(draft.source, longer);
    return longer;
  }

  /**
   * Returns the source's columns of a feasible point, which is changed. A function's column may
   * still be off in the direction in which nothing presses it.
   */
  public double[] undo(double[] values) {
    nonConvex.forEach(step -> step.undo(values));
    return Arrays.copyOf(values, statedColumns);
  }

  private LogicStep stepFor(Declared declared, LinearProgram source, ConvexityAnalysis convexity) {
    if (declared instanceof Declared.SemiContinuous semiContinuous) {
      return new SemiContinuousStep(semiContinuous, source);
    } else if (declared instanceof Declared.Indicator indicator) {
      return new IndicatorStep(indicator, source);
    } else if (declared instanceof Declared.OrderedSet set) {
      return new OrderedSetStep(set);
    }
    Declared.Function function = (Declared.Function) declared;
    if (function.operator() instanceof Operator.Extremum extremum) {
      return new ExtremumStep(function, extremum, convexity);
    } else if (function.operator() instanceof Operator.Curve curve) {
      return new CurveStep(function, curve, convexity);
    } else if (function.operator() instanceof Operator.Products products) {
      return new ProductStep(function, products, convexity);
    } else if (function.operator() instanceof Resource resource) {
      return new ResourceStep(function, resource, convexity);
    } else if (function.operator() instanceof Operator.Factor) {
      FactorStep factor = FactorStep.of(function, base);
      base = factor.isBase() ? factor : base;
      return factor;
    }
    return new CountStep(function, (Operator.Count) function.operator());
  }
}
