package dev.modeler.textbook;

import com.google.common.collect.ImmutableList;
import dev.modeler.Solution;
import dev.modeler.core.verify.ContinuousOnly;

/**
 * How an answer was reached. Its {@code toString()} shows the full tableaux as plain text.
 * Immutable. Only this library implements it, and later releases may add methods.
 *
 * <p>Every row is an equation, and the first tableau shows how the model's doubles were read as
 * fractions. Artificial variables start from the equality form. The other methods, and any solve
 * with a start, use the inequality form, where an equality is two rows. The steps to a form are
 * those of any backend, except that no variable is shifted: a bound other than zero becomes a row,
 * {@code x.min} or {@code x.max}.
 *
 * <p>If the variables are x1 to xn, slacks continue the numbering. Otherwise they are named after
 * their rows, as in {@code money.slack}. Artificial variables are a1, a2 and so on. A name that the
 * model already uses gets a prime.
 *
 * <p>An infeasible trace ends with its proof: a multiplier for each row and the impossible
 * inequality that the rows then add up to, or two bounds that cross. A positive multiplier takes
 * the row's lower bound, a negative one its upper bound.
 */
public interface Trace {
  /** A language to write in. Names stay text in each. Later releases may add constants. */
  enum Format {
    /** Aligned for a fixed-width font. */
    TEXT,
    /** With pipe tables. */
    MARKDOWN,
    /** The body of a document; it needs no package. */
    LATEX,
    /** One {@code section} element with its own style. */
    HTML
  }

  /** A way to show a tableau. Later releases may add constants. */
  enum Layout {
    /** A table of all columns. */
    FULL,
    /** A table of the non-basic columns, where the leaving variable replaces the entering one. */
    COMPACT,
    /** An equation for each basic variable. */
    DICTIONARY
  }

  /**
   * {@return every step of a solve, of any status}
   *
   * @param solution the result of a solve with {@code Backends.tableau()}
   * @throws IllegalArgumentException if another backend found it
   * @throws UnsupportedOperationException if the model is more than a plain linear program
   */
  static Trace of(Solution solution) {
    ContinuousOnly.require(solution.evidence().program(), "a trace");
    return solution
        .evidence()
        .result()
        .attachment(Trace.class)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "This solution has no trace. Solve the model with"
                        + " SolveOptions.defaults().withBackend(Backends.tableau())."));
  }

  /** {@return the steps from the model to its standard form, in order} */
  ImmutableList<Rewriting> rewritings();

  /**
   * {@return the tableaux in order} There is at least one, and the last says why the solve ended.
   */
  ImmutableList<Tableau> tableaux();

  /**
   * {@return how many tableaux are missing just before the last} A trace keeps about 64 MB of them.
   */
  long omitted();

  /**
   * {@return the rewritings, each tableau with its explanation, and the answer}
   *
   * @param format the language
   * @param layout how to show each tableau
   */
  String render(Format format, Layout layout);
}
