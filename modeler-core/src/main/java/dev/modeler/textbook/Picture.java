package dev.modeler.textbook;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.modeler.Model;
import dev.modeler.SolveOptions;
import dev.modeler.core.render.plot.Drawing;
import dev.modeler.core.support.AtomicFile;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.core.verify.ContinuousOnly;
import dev.modeler.internal.ModelAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The graphical solution of a model with two variables: the constraints, the region, the level line
 * and the optimum. An immutable snapshot that outlives edits of the model.
 *
 * <ul>
 *   <li>An optimal vertex or edge is red, with its level line and an arrow in which the objective
 *       improves. A level line on a constraint is a pale band beneath it.
 *   <li>An unbounded objective has several level lines, and an arrow that never leaves the region.
 *   <li>An empty region shows the half-planes that conflict, at most three, hatched. A segment or
 *       one point is a thick line or a blot in the region's colour.
 *   <li>A redundant constraint is dotted, and a degenerate vertex has a ring.
 *   <li>The simplex path is orange, and dashed from a point outside the region. Far from the
 *       origin, the axes begin near the region and the path enters from the edge.
 * </ul>
 *
 * <p>No label covers another. One that finds no room is left out, and the legend still lists every
 * constraint. A name of more than 24 characters is shortened in the middle.
 */
public final class Picture {
  private final String name;
  private final Polyhedron region;
  private final ImmutableList<ImmutableList<BigFraction>> path;
  private final double[] leftConstants;

  private Picture(
      String name,
      Polyhedron region,
      ImmutableList<ImmutableList<BigFraction>> path,
      double[] leftConstants) {
    this.leftConstants = leftConstants;
    this.name = name;
    this.region = region;
    this.path = path;
  }

  /**
   * {@return the picture of a model as it is now} The first variable runs across, the second up.
   *
   * @param model a continuous model with two variables and at most 24 constraints
   * @throws UnsupportedOperationException naming the limit that is passed, or an integer variable
   */
  public static Picture of(Model model) {
    int variables = model.variables().size();
    int constraints = model.constraints().size();
    if (variables != 2 || constraints > Drawing.MOST_CONSTRAINTS) {
      throw new UnsupportedOperationException(
          ("A picture takes exactly 2 variables and at most %s constraints, and this model has %s"
                  + " and %s. Use Region.of(model) to list the vertices of a small model, or"
                  + " model.solve() for its optimum.")
              .formatted(Drawing.MOST_CONSTRAINTS, variables, constraints));
    }
    Polyhedron region = new Polyhedron(ContinuousOnly.compile(model, "a picture"));
    ModelAccess access = ModelAccess.Opener.get().open(model, SolveOptions.defaults());
    double[] leftConstants =
        IntStream.range(0, constraints).mapToDouble(access::leftConstant).toArray();
    return new Picture(model.name(), region, ImmutableList.of(), leftConstants);
  }

  /**
   * {@return this picture with the points that the simplex method visited}
   *
   * @param trace the steps of a solve of this model, as it was when the picture was taken
   * @throws IllegalArgumentException if the points of the trace do not fit the model
   */
  public Picture withPath(Trace trace) {
    for (Tableau tableau : trace.tableaux()) {
      checkArgument(
          tableau.point().size() == 2
              && region.objectiveAt(tableau.point()).equals(tableau.objective()),
          "The trace does not fit the picture of '%s'. Take both from the same model, with no edit"
              + " between them.",
          name);
    }
    return new Picture(
        name,
        region,
        trace.tableaux().stream().map(Tableau::point).collect(toImmutableList()),
        leftConstants);
  }

  /** {@return an SVG document, the same on every run and in every locale} */
  public String toSvg() {
    return Drawing.svg(name, region, path, row -> leftConstants[row]);
  }

  /**
   * Writes the SVG document as UTF-8.
   *
   * @param file where to write
   * @throws IOException if that fails; an old file is then as it was
   */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, toSvg());
  }
}
