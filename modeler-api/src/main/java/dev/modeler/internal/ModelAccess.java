package dev.modeler.internal;

import dev.modeler.Constraint;
import dev.modeler.Evidence;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.StopReason;
import dev.modeler.Var;
import dev.modeler.spi.Backend;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A model at one moment with a user's options, for an analysis that solves variants of it. The time
 * limit runs from its creation. Nothing done through it touches the model or its warm start.
 */
public interface ModelAccess {
  /** {@return the name of the model} */
  String modelName();

  /** {@return the variables, in the order of the columns} */
  List<Var> variables();

  /** {@return the constraints, in the order of the rows} */
  List<Constraint> constraints();

  /**
   * {@return what to add to a row's bound to get the number that the user wrote}
   *
   * @param row the row of a constraint
   */
  double leftConstant(int row);

  /**
   * {@return the column that measures how far a row is broken, or −1 if it has none}
   *
   * @param row the row of a constraint
   * @param over true for the excess, and false for the shortfall
   */
  int violationColumn(int row, boolean over);

  /**
   * {@return whether {@link Var#binary()} replaced a bound that had ruled out 1 or 0}
   *
   * @param column the column of a variable
   * @param upper true for the upper bound, and false for the lower
   */
  boolean lostBound(int column, boolean upper);

  /** {@return the model's program} */
  LinearProgram program();

  /** {@return the model's program, with the limits and lazy rows of the options but no listener} */
  Request request();

  /** {@return the backend of the options, or null for the default} */
  @Nullable Backend backend();

  /** {@return whether the options allow presolve} */
  boolean presolve();

  /**
   * {@return why the work ended}
   *
   * @param result its outcome, with the iterations and nodes of all solves
   */
  StopReason reasonFor(Result result);

  /**
   * {@return a solution in terms of the model's variables and constraints}
   *
   * @param variant a program that differs from the model's in its bounds alone
   * @param result a checked result for it
   * @param reason why its solve ended
   */
  Solution solutionOf(LinearProgram variant, Result result, StopReason reason);

  /** Opens inquiries. Only the DSL's package can, so it installs the one opener. */
  abstract class Opener {
    private static volatile @Nullable Opener installed;

    /** For the DSL's package. */
    protected Opener() {}

    /**
     * Installs the opener, as {@link Evidence} is initialised.
     *
     * @param opener the DSL's own
     */
    public static void install(Opener opener) {
      installed = opener;
    }

    /** {@return the opener} */
    public static Opener get() {
      try {
        MethodHandles.lookup().ensureInitialized(Evidence.class);
      } catch (IllegalAccessException impossible) {
        throw new LinkageError("Evidence is public.", impossible);
      }
      return Objects.requireNonNull(installed);
    }

    /**
     * {@return an inquiry into a model as it is now}
     *
     * @param model any model
     * @param options the limits of all its solves together
     */
    public abstract ModelAccess open(Model model, SolveOptions options);

    /**
     * {@return an inquiry into a model as it was solved}
     *
     * @param solution any solution
     * @param options the limits of all its solves together; without lazy constraints of their own,
     *     they take those of the solution
     */
    public abstract ModelAccess open(Solution solution, SolveOptions options);

    /**
     * {@return options without their objective target, for a solve of another objective}
     *
     * @param options any options
     */
    public abstract SolveOptions withoutTarget(SolveOptions options);

    /**
     * {@return options that tell one more listener of each plan, before their own}
     *
     * @param options any options
     * @param listener the other listener
     */
    public abstract SolveOptions withExtraSolutionListener(
        SolveOptions options, Consumer<Solution> listener);

    /**
     * {@return the families among the variables that were solved, in order of creation}
     *
     * @param solution any solution
     */
    public abstract List<IndexedFamily> families(Solution solution);

    /**
     * {@return the key of each variable that was solved, by column}
     *
     * @param solution any solution
     */
    public abstract List<MemberKey> variableKeys(Solution solution);

    /**
     * {@return the key of each constraint that was solved, by row}
     *
     * @param solution any solution
     */
    public abstract List<MemberKey> constraintKeys(Solution solution);

    /**
     * {@return options with a relative gap of zero, unless they were given one}
     *
     * @param options any options
     */
    public abstract SolveOptions withoutDefaultGap(SolveOptions options);

    /**
     * {@return the condition that {@link Model#require} made a constraint from, as text, or null}
     *
     * @param constraint any constraint
     */
    public abstract @Nullable String requirement(Constraint constraint);

    /**
     * {@return whether an expression has a product that cannot stand in a constraint}
     *
     * @param expression any expression
     */
    public abstract boolean isQuadratic(Expr expression);

    /**
     * {@return the sum of many products of variables, without an object for each}
     *
     * @param products over numbers that stand for the variables
     * @param variables the variable for a number
     */
    public abstract Expr form(ProductList products, IntFunction<Var> variables);

    /**
     * Throws a solution's own exception if it has no values.
     *
     * @param evidence of that solution
     */
    public abstract void requireValues(Evidence evidence);

    /**
     * Throws a solution's own exception if it has no duals.
     *
     * @param evidence of that solution
     */
    public abstract void requireDuals(Evidence evidence);

    /**
     * Lists the terms of a linear expression, without adding up those of one column.
     *
     * @param solution whose columns are meant
     * @param expression an expression without functions
     * @param terms takes each column, or −1 for a constant, with its coefficient
     */
    public abstract void listTerms(
        Solution solution, Expr expression, BiConsumer<Integer, Double> terms);
  }
}
