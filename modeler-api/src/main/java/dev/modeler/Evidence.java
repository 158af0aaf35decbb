package dev.modeler;

import com.google.common.collect.ImmutableList;
import dev.modeler.internal.ModelAccess;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Result;

/**
 * What stands behind a {@link Solution}, for tools that explain or analyse it: the program that was
 * solved, the checked result, and the place of each variable and constraint in them. Immutable.
 */
public final class Evidence {
  static {
    ModelAccess.Opener.install(new CompiledModelAccess.Compiled());
  }

  private final Solution solution;
  private final LinearProgram program;
  private final Result result;

  Evidence(Solution solution, LinearProgram program, Result result) {
    this.solution = solution;
    this.program = program;
    this.result = result;
  }

  /** {@return the name of the model} */
  public String modelName() {
    return solution.modelName();
  }

  /**
   * {@return the variables that the model had at the solve, in the order of the columns} Columns of
   * functions may follow theirs in the program. It takes time linear in their number.
   */
  public ImmutableList<Var> variables() {
    return solution.solvedVariables();
  }

  /**
   * {@return the constraints that the model had at the solve, in the order of the rows} It takes
   * time linear in their number.
   */
  public ImmutableList<Constraint> constraints() {
    return solution.solvedConstraints();
  }

  /**
   * {@return the constant on a constraint's left side} The bounds of its row, plus this, are the
   * numbers as the user wrote them: {@code x + 5 <= 10} has a row with the upper bound 5.
   *
   * @param constraint a constraint that was in the model when it was solved
   */
  public double leftConstant(Constraint constraint) {
    solution.solvedRow(constraint);
    return constraint.leftConstant();
  }

  /**
   * {@return the value of a constraint's left side, its constant included} Variables on the right
   * count as moved to the left, and the shortfall and excess of a soft constraint do not count.
   *
   * @param constraint a constraint that was in the model when it was solved
   * @throws NoSolutionException if the solution has no values
   */
  public double leftSide(Constraint constraint) {
    return solution.point().activity(row(constraint)) + leftConstant(constraint);
  }

  /** {@return whether the solve had a rule of lazy constraints, whose rows the program lacks} */
  public boolean hasLazyConstraints() {
    return solution.hasLazyConstraints();
  }

  /** {@return the model as it was solved} */
  public LinearProgram program() {
    return program;
  }

  /** {@return the result for that program, with any basis, ray and attachment} */
  public Result result() {
    return result;
  }

  /**
   * {@return the column of a variable}
   *
   * @param variable a variable that was in the model when it was solved
   */
  public int column(Var variable) {
    return solution.solvedColumn(variable);
  }

  /**
   * {@return the row of a constraint}
   *
   * @param constraint a constraint that was in the model when it was solved
   */
  public int row(Constraint constraint) {
    return solution.solvedRow(constraint);
  }

  Solution solution() {
    return solution;
  }
}
