package dev.modeler.textbook;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.core.verify.ContinuousOnly;
import dev.modeler.internal.Text;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The feasible region of a small model, in exact fractions: its vertices, its optimal points and
 * its redundant constraints. An immutable snapshot that outlives edits of the model.
 *
 * <p>The vertices come from the double description method of Motzkin, Raiffa, Thompson and Thrall
 * (1953), which finds those that trying every basis would.
 */
public final class Region {
  private final String name;
  private final ImmutableList<Var> variables;
  private final ImmutableList<Constraint> constraints;
  private final Polyhedron polyhedron;
  private final ImmutableList<Vertex> vertices;
  private final Supplier<ImmutableList<Constraint>> redundant;

  private Region(Model model) {
    polyhedron = new Polyhedron(ContinuousOnly.compile(model, "vertex enumeration"));
    name = model.name();
    variables = model.variables();
    constraints = model.constraints();
    vertices =
        polyhedron.holdsLine()
            ? ImmutableList.of()
            : polyhedron.corners().stream().map(this::vertex).collect(toImmutableList());
    redundant = Suppliers.memoize(() -> constraintsAt(polyhedron.redundantRows().stream()));
  }

  /**
   * {@return the region of a model as it is now}
   *
   * @param model a continuous model with at most 30 variables, 200 constraints and 200,000 choices
   *     of basis
   * @throws UnsupportedOperationException naming the limit that is passed, or an integer variable
   */
  public static Region of(Model model) {
    return new Region(model);
  }

  /** {@return optimal, infeasible or unbounded} */
  public Status status() {
    return polyhedron.status();
  }

  /** {@return the best value of the objective, unless the model is infeasible or unbounded} */
  public Optional<BigFraction> optimum() {
    return polyhedron.optimum();
  }

  /**
   * {@return the vertices, ordered by their values} There are none if the region is empty or holds
   * a whole line.
   */
  public ImmutableList<Vertex> vertices() {
    return vertices;
  }

  /** {@return whether the region has no direction in which it goes on without end} */
  public boolean isBounded() {
    return polyhedron.directions().isEmpty();
  }

  /** {@return whether exactly one point is optimal} */
  public boolean hasUniqueOptimum() {
    return optimalVertices().size() == 1 && optimalDirections().isEmpty();
  }

  /** {@return the vertices that are optimal; so is every point between them} */
  public ImmutableList<Vertex> optimalVertices() {
    return vertices.stream().filter(Vertex::isOptimal).collect(toImmutableList());
  }

  /**
   * {@return the extreme directions in which an optimal point can move without end and stay
   * optimal} Each is in smallest whole numbers, and a line gives two opposite ones.
   */
  public ImmutableList<ImmutableMap<Var, BigFraction>> optimalDirections() {
    return status() == Status.OPTIMAL
        ? polyhedron.directions(0).stream().map(this::byVariable).collect(toImmutableList())
        : ImmutableList.of();
  }

  /**
   * Returns constraints that can all be removed together without changing the region, after which
   * no other can. Of two that imply each other, the later one is listed. The bounds of the
   * variables always stay. If the region is empty, the constraints not listed conflict.
   *
   * @return the constraints, in the model's order
   */
  public ImmutableList<Constraint> redundantConstraints() {
    return redundant.get();
  }

  /** {@return the verdict, a line for each vertex, and the redundant constraints} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n");
    String uniqueness = hasUniqueOptimum() ? ", unique" : ", not unique";
    String best = optimum().map(value -> " at " + Fractions.text(value) + uniqueness).orElse("");
    text.add(Text.oneLine(name) + ": " + status() + best);
    if (polyhedron.holdsLine()) {
      text.add("no vertex: the region holds a whole line");
    } else if (!vertices.isEmpty()) {
      text.add("vertices (" + names(variables.stream().map(Var::name)) + ") and the objective:");
    }
    int width = vertices.stream().mapToInt(vertex -> vertex.toString().length()).max().orElse(0);
    for (Vertex vertex : vertices) {
      text.add(
          "  "
              + Strings.padEnd(vertex.toString(), width + 2, ' ')
              + Fractions.text(vertex.objective())
              + (vertex.isOptimal() ? ", optimal" : "")
              + (vertex.isDegenerate() ? ", degenerate" : ""));
    }
    optimalDirections().forEach(way -> text.add("stays optimal along " + Vertex.text(way)));
    if (!redundantConstraints().isEmpty()) {
      text.add("redundant: " + names(redundantConstraints().stream().map(Constraint::name)));
    }
    return text.toString();
  }

  private static String names(Stream<String> names) {
    return names.map(Text::oneLine).collect(joining(", "));
  }

  private Vertex vertex(Polyhedron.Corner corner) {
    return new Vertex(
        byVariable(corner.point()),
        corner.objective(),
        constraintsAt(corner.tight().stream().filter(HalfSpace::isRow).map(HalfSpace::index)),
        corner.isDegenerate(),
        optimum().equals(Optional.of(corner.objective())));
  }

  private ImmutableList<Constraint> constraintsAt(Stream<Integer> rows) {
    return rows.distinct().map(constraints::get).collect(toImmutableList());
  }

  private ImmutableMap<Var, BigFraction> byVariable(List<BigFraction> values) {
    ImmutableMap.Builder<Var, BigFraction> map = ImmutableMap.builder();
    for (int column = 0; column < values.size(); column++) {
      map.put(variables.get(column), values.get(column));
    }
    return map.buildOrThrow();
  }
}
