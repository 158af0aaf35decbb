package dev.modeler.core.format.solution;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dev.modeler.Solution;
import dev.modeler.Var;
import dev.modeler.core.format.notes.Quoted;
import dev.modeler.core.format.write.FileContent;
import dev.modeler.internal.Numerals;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * A solution as lines of a name and a value. The rest is in comments, so programs that know the
 * common .sol files read it too.
 */
public final class SolutionWriter implements FileContent {
  /** Far below the limit of a line, and far above any name that people use. */
  private static final int WIDTH = 10_000;

  private final Solution solution;
  private final double objective;

  /** Prepares a solution, or throws {@link dev.modeler.NoSolutionException} if it has no values. */
  public SolutionWriter(Solution solution) {
    this.solution = requireNonNull(solution, "The solution is null.");
    objective = solution.objective();
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    out.write("# Modeler solution, version 1\n");
    out.write("# Status = " + Ascii.toLowerCase(solution.status().name()) + "\n");
    if (Double.isFinite(objective)) {
      out.write("# Objective value = " + Numerals.exact(objective) + "\n");
    }
    for (Var variable : solution.evidence().variables()) {
      out.write(spell(variable.name()) + " " + Numerals.exact(solution.value(variable)) + "\n");
    }
    out.write("# End\n");
  }

  private static String spell(String name) {
    List<String> pieces = Quoted.pieces(name, WIDTH);
    boolean bare =
        pieces.get(0).equals("\"" + name + "\"")
            && name.indexOf(' ') < 0
            && !name.startsWith("#")
            && !name.startsWith("=");
    return bare ? name : String.join(" +\n", pieces);
  }
}
