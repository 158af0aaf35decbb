package dev.modeler.core.teaching.polyhedron;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.math.LongMath;
import dev.modeler.Status;
import dev.modeler.core.rational.Fractions;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The feasible region of a program, as the convex hull of its {@link #corners} plus the cone of its
 * {@link #directions}, and what the objective does on it. It is the slice t = 1 of a cone in (x,
 * t), whose rays with t > 0 are the corners.
 */
public final class Polyhedron {
  private static final int MOST_VARIABLES = 30;
  private static final int MOST_CONSTRAINTS = 200;

  /** This bounds the number of vertices at every stage, and is known before the work begins. */
  private static final int MOST_BASES = 200_000;

  private static final Comparator<Iterable<BigFraction>> LEXICOGRAPHIC =
      Comparators.lexicographical(Comparator.<BigFraction>naturalOrder());

  /**
   * A vertex or, if the region holds a whole line, one point of a smallest face. Tight conditions
   * hold with equality. It is degenerate if more inequalities pass through it than fix it.
   */
  public record Corner(
      ImmutableList<BigFraction> point,
      BigFraction objective,
      ImmutableList<HalfSpace> tight,
      boolean isDegenerate) {}

  private final LinearProgram program;
  private final ImmutableList<HalfSpace> conditions;
  private final ImmutableList<BigFraction> costs;
  private final ImmutableList<Corner> corners;
  private final ImmutableList<ImmutableList<BigFraction>> directions;
  private final boolean holdsLine;
  private final @Nullable BigFraction optimum;

  /**
   * Enumerates a continuous program.
   *
   * @throws UnsupportedOperationException if it is too large
   */
  public Polyhedron(LinearProgram program) {
    this.program = program;
    int columns = program.columnCount();
    requireAtMost(MOST_VARIABLES, columns, "variables");
    requireAtMost(MOST_CONSTRAINTS, program.rowCount(), "constraints");
    conditions = HalfSpace.allOf(program);
    costs =
        IntStream.range(0, columns)
            .mapToObj(column -> Fractions.typed(program.cost(column)))
            .collect(toImmutableList());

    DoubleDescription cone = new DoubleDescription(columns + 1, conditions.size() + 1);
    conditions.stream().filter(c -> c.side() == 0).forEach(c -> cone.addEquation(c.function()));
    int dimension = cone.lines().size() - 1;
    // If t is zero on all lines, the equations contradict each other, and no ray ever arises.
    if (cone.addIfCrossing(HomogeneousVector.unit(columns + 1, columns), conditions.size())) {
      addInequalities(cone);
    }
    corners =
        cone.rays().stream()
            .filter(ray -> ray.vector().isPoint())
            .map(ray -> corner(ray, dimension))
            .sorted(Comparator.comparing(Corner::point, LEXICOGRAPHIC))
            .collect(toImmutableList());
    holdsLine = !corners.isEmpty() && !cone.lines().isEmpty();
    directions =
        Stream.concat(
                cone.rays().stream().map(DoubleDescription.Ray::vector),
                cone.lines().stream().flatMap(line -> Stream.of(line, line.negate())))
            .filter(vector -> !corners.isEmpty() && !vector.isPoint())
            .map(HomogeneousVector::coordinates)
            .sorted(LEXICOGRAPHIC)
            .collect(toImmutableList());
    Comparator<BigFraction> merit =
        program.sense() == Sense.MAXIMIZE ? Comparator.naturalOrder() : Comparator.reverseOrder();
    optimum =
        directions(1).isEmpty()
            ? corners.stream().map(Corner::objective).max(merit).orElse(null)
            : null;
  }

  /** {@return the program} */
  public LinearProgram program() {
    return program;
  }

  /** {@return the finite bounds of the columns, then those of the rows} */
  public ImmutableList<HalfSpace> conditions() {
    return conditions;
  }

  /** {@return the coefficients of the objective} */
  public ImmutableList<BigFraction> costs() {
    return costs;
  }

  /** {@return the corners in lexicographic order; none only if the region is empty} */
  public ImmutableList<Corner> corners() {
    return corners;
  }

  /** {@return whether the region holds a whole line, so that its corners are not vertices} */
  public boolean holdsLine() {
    return holdsLine;
  }

  /** {@return the extreme directions in which the region has no end; a line gives two} */
  public ImmutableList<ImmutableList<BigFraction>> directions() {
    return directions;
  }

  /** Returns the directions that improve the objective (gain 1) or leave it alone (gain 0). */
  public ImmutableList<ImmutableList<BigFraction>> directions(int gain) {
    int sign = program.sense() == Sense.MAXIMIZE ? gain : -gain;
    return directions.stream()
        .filter(direction -> HalfSpace.dot(costs, direction).signum() == sign)
        .collect(toImmutableList());
  }

  /** {@return optimal, infeasible or unbounded} */
  public Status status() {
    return optimum != null
        ? Status.OPTIMAL
        : corners.isEmpty() ? Status.INFEASIBLE : Status.UNBOUNDED;
  }

  /** {@return the best value of the objective, if there is one} */
  public Optional<BigFraction> optimum() {
    return Optional.ofNullable(optimum);
  }

  /** {@return the corners at which the objective is best} */
  public List<Corner> optimalCorners() {
    return corners.stream().filter(corner -> corner.objective.equals(optimum)).toList();
  }

  /** {@return the objective, its constant included} */
  public BigFraction objectiveAt(List<BigFraction> point) {
    return Fractions.normal(HalfSpace.dot(costs, point).add(Fractions.typed(program.offset())));
  }

  /**
   * {@return rows that can all go without changing the region, after which no other can} The last
   * row is tried first, so the first of two equal rows stays.
   */
  public ImmutableSortedSet<Integer> redundantRows() {
    ImmutableSortedSet.Builder<Integer> redundant = ImmutableSortedSet.naturalOrder();
    List<HalfSpace> kept = new ArrayList<>(conditions);
    for (int row = program.rowCount() - 1; row >= 0; row--) {
      int index = row;
      if (dropIfImplied(
          kept, kept.stream().filter(c -> c.isRow() && c.index() == index).toList())) {
        redundant.add(row);
      }
    }
    return redundant.build();
  }

  /** {@return conditions that describe the region, and of which none can go} */
  public List<HalfSpace> essentialConditions() {
    List<HalfSpace> kept = new ArrayList<>(conditions);
    conditions.reverse().forEach(condition -> dropIfImplied(kept, List.of(condition)));
    return kept;
  }

  private boolean dropIfImplied(List<HalfSpace> kept, List<HalfSpace> candidates) {
    List<HalfSpace> others = kept.stream().filter(each -> !candidates.contains(each)).toList();
    RedundancyTest rest = new RedundancyTest(others, program.columnCount());
    boolean implied =
        corners.isEmpty() ? rest.isContradictory() : candidates.stream().allMatch(rest::implies);
    if (implied) {
      kept.removeAll(candidates);
    }
    return implied;
  }

  private void addInequalities(DoubleDescription cone) {
    List<Integer> waiting = new ArrayList<>();
    int rank = 0;
    for (int number = 0; number < conditions.size(); number++) {
      if (conditions.get(number).side() != 0) {
        if (cone.addIfCrossing(conditions.get(number).function(), number)) {
          rank++;
        } else {
          waiting.add(number);
        }
      }
    }
    requireAtMost(MOST_BASES, LongMath.binomial(rank + waiting.size(), rank), "choices of basis");
    waiting.forEach(number -> cone.add(conditions.get(number).function(), number));
  }

  private Corner corner(DoubleDescription.Ray ray, int dimension) {
    ImmutableList<HalfSpace> tight =
        IntStream.range(0, conditions.size())
            .filter(number -> conditions.get(number).side() == 0 || ray.tight().contains(number))
            .mapToObj(conditions::get)
            .collect(toImmutableList());
    long inequalities = tight.stream().filter(c -> c.side() != 0 && !c.isConstant()).count();
    ImmutableList<BigFraction> point = ray.vector().coordinates();
    return new Corner(point, objectiveAt(point), tight, inequalities > dimension);
  }

  private static void requireAtMost(int limit, long count, String what) {
    if (count > limit) {
      String has = count == Long.MAX_VALUE ? "far more" : String.format(Locale.ROOT, "%,d", count);
      throw new UnsupportedOperationException(
          String.format(
              Locale.ROOT,
              "Vertex enumeration takes at most %,d %s, and this model has %s. Use model.solve(),"
                  + " which finds an optimum without listing the vertices.",
              limit,
              what,
              has));
    }
  }
}
