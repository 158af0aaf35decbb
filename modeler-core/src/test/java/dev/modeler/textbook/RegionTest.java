package dev.modeler.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Sets;
import dev.modeler.Constraint;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.core.rational.Fractions;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.testing.ExactOracle;
import dev.modeler.testing.ExactOracle.Verdict;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import dev.modeler.testing.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegionTest {
  @Test
  void crops() {
    Region region = Region.of(Sketch.of(Sketch.CROPS));
    assertThat(region.vertices()).hasToString("[(0, 0), (0, 40), (60, 25), (90, 10), (100, 0)]");
    assertThat(region.vertices()).noneMatch(Vertex::isDegenerate);
    assertThat(region.optimum()).contains(BigFraction.of(5400));
    assertThat(region.hasUniqueOptimum()).isTrue();
    assertThat(region.isBounded()).isTrue();
    assertThat(region.optimalVertices().get(0).bindingConstraints())
        .map(Constraint::name)
        .containsExactly("r1", "r2");
    assertThat(region.redundantConstraints()).isEmpty();
  }

  @Test
  void degenerate() {
    assertThat(Region.of(Sketch.of(Sketch.DEGENERATE)))
        .hasToString(
            """
            sketch: OPTIMAL at -3/2, unique
            vertices (x1, x2) and the objective:
              (0, 0)      0
              (0, 1)      -1
              (3/4, 3/4)  -3/2, optimal, degenerate
              (1, 0)      -1
            redundant: r3\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          min 10 80 7; 8 12 3 >= 90; 1 20 3 >= 80; 49 0 5 >= 500; 42 68 89 >= 2500 | OPTIMAL | [(32000/4151, 0, 14500/593)] | []
          max 2 -3; 1 1 <= 7; 1 -2 <= 4                        | OPTIMAL    | [(6, 1)]         | []
          max 3 1 2; 1 1 3 <= 30; 2 2 5 <= 24; 4 1 2 <= 36     | OPTIMAL    | [(8, 4, 0)]      | []
          max 1 1 1; 1 1 0 <= 8; 0 -1 1 <= 0                   | OPTIMAL    | [(0, 8, 8)]      | []
          max 2.3 2.15 -13.55 -0.4; 0.4 0.2 -1.4 -0.2 <= 0; -7.8 -1.4 7.8 0.4 <= 0 | UNBOUNDED | [] | []
          max 2 -1; 2 -2 <= 2; 1 -5 <= -3                      | UNBOUNDED  | []               | []
          min -1 -2; 1 1 <= 8; 2 1 >= 2; 1 -1 = -3             | OPTIMAL    | [(5/2, 11/2)]    | []
          min -2 -1                                            | UNBOUNDED  | []               | []
          min 2 1                                              | OPTIMAL    | [(0, 0)]         | []
          max 0.1 0.2; 0.1 0.2 <= 0.3                          | OPTIMAL    | [(0, 3/2), (3, 0)] | []
          max -1 1; -1 1 <= 2                                  | OPTIMAL    | [(0, 2)]         | [{x1=1, x2=1}]
          free max 1 1; 1 1 <= 4                               | OPTIMAL    | []               | [{x1=-1, x2=1}, {x1=1, x2=-1}]
          free max 1 0; 1 1 <= 4                               | UNBOUNDED  | []               | []
          max 0 0; 1 1 <= -1                                   | INFEASIBLE | []               | []
          free max 0 0; 1 1 = 1; 1 1 = 2                       | INFEASIBLE | []               | []
          max                                                  | OPTIMAL    | [()]             | []
          """)
  void optimalPoints(String sketch, Status status, String vertices, String directions) {
    Region region = Region.of(Sketch.of(sketch));
    assertThat(region.status()).isEqualTo(status);
    assertThat(region.optimalVertices()).hasToString(vertices);
    assertThat(region.optimalDirections()).hasToString(directions);
    assertThat(region.hasUniqueOptimum())
        .isEqualTo(vertices.matches("\\[\\([^(]*") && directions.equals("[]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max 1 1; 1 1 <= 1; 2 2 <= 2; 1 1 <= 1     | [r2, r3]
          max 1 1; 1 1 <= 1; 1 1 >= 1               | []
          max 1 1; 1 1 = 1; 1 1 <= 1; -3 -3 = -3    | [r2, r3]
          max 1 1; 1 0 >= 0; 0 0 <= 0               | [r1, r2]
          max 1 1; 1 0 <= 9; 1 1 <= 1; 1 1 >= 2     | [r1]
          """)
  void redundancy(String sketch, String names) {
    List<Constraint> redundant = Region.of(Sketch.of(sketch)).redundantConstraints();
    assertThat(redundant.stream().map(Constraint::name).toList()).hasToString(names);
  }

  @Test
  void aDependentEquationMakesNoVertexDegenerate() {
    Region region = Region.of(Sketch.of("max 1 0; 1 1 = 1; 2 2 = 2"));
    assertThat(region.vertices()).hasSize(2).noneMatch(Vertex::isDegenerate);
  }

  @Test
  void aRegionOutlivesEdits() {
    Model model = Sketch.of(Sketch.DEGENERATE);
    Region region = Region.of(model);
    Constraint third = model.constraints().get(2);
    model.remove(third);
    model.var("more");
    assertThat(region.redundantConstraints()).containsExactly(third);
    assertThat(region.vertices().get(0).values()).hasSize(2);
  }

  @Test
  void theVerticesOfAnAssignmentAreItsPermutations() {
    Model model = Model.named("assignment");
    List<Integer> four = List.of(0, 1, 2, 3);
    var x = model.vars("x", four, four).min(0);
    model.constraints("job", four, i -> Expr.sum(four, j -> x.get(i, j))).eq(1);
    model.constraints("machine", four, j -> Expr.sum(four, i -> x.get(i, j))).eq(1);
    Region region = Region.of(model);
    assertThat(region.vertices()).hasSize(24).allMatch(Vertex::isDegenerate);
    assertThat(region.redundantConstraints()).map(Constraint::name).containsExactly("machine[3]");
  }

  @Test
  void limits() {
    assertThat(Region.of(cube(10)).vertices()).hasSize(1024);
    assertRefused(cube(11), "200,000 choices of basis", "705,432", "model.solve()");
    assertRefused(cube(31), "30 variables", "31", "model.solve()");
    Model tall = cube(1);
    IntStream.range(0, 201).forEach(row -> tall.constraint(tall.variables().get(0)).le(row));
    assertRefused(tall, "200 constraints", "201", "model.solve()");
    tall.var("whole").integer();
    assertRefused(tall, "'whole'", "continuous");
  }

  @Test
  @Tag("long")
  void randomModelsAgreeWithTheOracleAndWithTryingEveryBasis() {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < 500; seed++) {
      LinearProgram program =
          seed % 2 == 0
              ? RandomPrograms.any(seed, seed % 7, 1 + seed / 2 % 4)
              : RandomPrograms.solvable(seed, seed % 7, 1 + seed / 2 % 4);
      Model model = Programs.toModel(program);
      Region region = Region.of(model);
      Verdict verdict = ExactOracle.solve(program);
      assertThat(region.status().name()).as("seed %d", seed).isEqualTo(verdict.outcome().name());
      Map<List<BigFraction>, Boolean> found = new HashMap<>();
      region.vertices().forEach(at -> found.put(at.values().values().asList(), at.isDegenerate()));
      assertThat(found).as("seed %d", seed).hasSize(region.vertices().size());
      assertThat(found).as("seed %d", seed).isEqualTo(tryEveryBasis(program));
      if (verdict.outcome() == Outcome.OPTIMAL) {
        assertThat(region.optimum().orElseThrow().doubleValue()).isEqualTo(verdict.objective());
        assertThat(region.hasUniqueOptimum())
            .as("seed %d", seed)
            .isEqualTo(isUnique(program, region.optimum().orElseThrow()));
      }
      seen.add(region.status() + " " + region.hasUniqueOptimum() + " " + found.isEmpty());
      region.redundantConstraints().forEach(model::remove);
      for (Constraint row : Programs.toModel(program).constraints()) {
        assertThat(isImplied(program, model, row.name()))
            .as("seed %d, %s", seed, row)
            .isEqualTo(region.redundantConstraints().stream().anyMatch(named(row.name())));
      }
    }
    assertThat(seen).hasSize(6);
  }

  private static Predicate<Constraint> named(String name) {
    return constraint -> constraint.name().equals(name);
  }

  /** Whether a row of a program holds wherever the other rows that a model has kept do. */
  private static boolean isImplied(LinearProgram program, Model kept, String name) {
    Model others = Programs.toModel(program);
    for (Constraint row : others.constraints()) {
      if (row.name().equals(name) || kept.constraints().stream().noneMatch(named(row.name()))) {
        others.remove(row);
      }
    }
    int row = Integer.parseInt(name.substring(1));
    double[] range = range(others, sum(others, matrix(program)[row]));
    return range[0] >= program.rowLower(row) && range[1] <= program.rowUpper(row);
  }

  /** Whether each variable has one value on the optimal face. */
  private static boolean isUnique(LinearProgram program, BigFraction optimum) {
    Model face = Programs.toModel(program);
    double[] costs = IntStream.range(0, program.columnCount()).mapToDouble(program::cost).toArray();
    Expr objective = sum(face, costs).plus(program.offset());
    face.constraint(objective.times(optimum.getDenominator().doubleValue()))
        .eq(optimum.getNumerator().doubleValue());
    return face.variables().stream().map(x -> range(face, x)).allMatch(ends -> ends[0] == ends[1]);
  }

  /** The least and the greatest value; crossed if there is no feasible point. */
  private static double[] range(Model model, Expr expression) {
    double[] ends = new double[2];
    for (int sign : List.of(1, -1)) {
      model.minimize(expression.times(sign));
      Verdict verdict = ExactOracle.solve(model.compile());
      double none = verdict.outcome() == Outcome.INFEASIBLE ? 1 : -1;
      ends[sign > 0 ? 0 : 1] =
          sign
              * (verdict.outcome() == Outcome.OPTIMAL
                  ? verdict.objective()
                  : none * Double.POSITIVE_INFINITY);
    }
    return ends;
  }

  private static Expr sum(Model model, double[] coefficients) {
    List<Var> all = model.variables();
    return Expr.sum(all, x -> x.times(coefficients[all.indexOf(x)]));
  }

  /** The rows, and then a unit row for each column. */
  private static double[][] matrix(LinearProgram program) {
    double[][] rows = new double[program.rowCount() + program.columnCount()][program.columnCount()];
    for (int column = 0; column < program.columnCount(); column++) {
      rows[program.rowCount() + column][column] = 1;
      for (int at = program.columnStart(column); at < program.columnEnd(column); at++) {
        rows[program.entryRow(at)][column] = program.entryValue(at);
      }
    }
    return rows;
  }

  /** The hyperplane a·x = bound; the side is where the region lies, and 0 for an equation. */
  private record Plane(int number, List<Long> a, BigFraction bound, int side) {
    int sign(List<BigFraction> x) {
      BigFraction sum = bound.negate();
      for (int column = 0; column < x.size(); column++) {
        sum = sum.add(x.get(column).multiply(a.get(column)));
      }
      return sum.signum();
    }
  }

  /** Solves each choice of n hyperplanes by Cramer's rule. Maps a vertex to its degeneracy. */
  private static Map<List<BigFraction>, Boolean> tryEveryBasis(LinearProgram program) {
    Set<Plane> planes = new HashSet<>();
    double[][] matrix = matrix(program);
    for (int line = 0; line < matrix.length; line++) {
      int column = line - program.rowCount();
      double lower = column < 0 ? program.rowLower(line) : program.columnLower(column);
      double upper = column < 0 ? program.rowUpper(line) : program.columnUpper(column);
      List<Long> a = Arrays.stream(matrix[line]).mapToObj(Math::round).toList();
      for (double bound : List.of(lower, upper)) {
        if (Double.isFinite(bound)) {
          int side = lower == upper ? 0 : bound == lower ? 1 : -1;
          planes.add(new Plane(line, a, Fractions.typed(bound), side));
        }
      }
    }
    Map<List<BigFraction>, Boolean> vertices = new HashMap<>();
    Map<List<BigFraction>, Long> fewest = new HashMap<>();
    int n = program.columnCount();
    for (Set<Plane> basis :
        planes.size() < n ? Set.<Set<Plane>>of() : Sets.combinations(planes, n)) {
      List<Plane> rows = List.copyOf(basis);
      BigFraction determinant = determinant(rows, 0, -1);
      if (determinant.signum() != 0) {
        List<BigFraction> x =
            IntStream.range(0, n)
                .mapToObj(j -> determinant(rows, 0, j).divide(determinant))
                .toList();
        if (planes.stream().allMatch(plane -> plane.sign(x) == 0 || plane.sign(x) == plane.side)) {
          long needed = fewest.merge(x, inequalitiesThrough(rows, x), Math::min);
          vertices.put(x, inequalitiesThrough(List.copyOf(planes), x) > needed);
        }
      }
    }
    return vertices;
  }

  private static long inequalitiesThrough(List<Plane> planes, List<BigFraction> x) {
    return planes.stream()
        .filter(p -> p.side != 0 && p.sign(x) == 0 && p.a.stream().anyMatch(value -> value != 0))
        .count();
  }

  /** Expands from a column on, with the bounds in the place of another column. */
  private static BigFraction determinant(List<Plane> rows, int column, int replaced) {
    BigFraction sum = rows.isEmpty() ? BigFraction.ONE : BigFraction.ZERO;
    for (int row = 0; row < rows.size(); row++) {
      List<Plane> rest = new ArrayList<>(rows);
      Plane plane = rest.remove(row);
      BigFraction entry = column == replaced ? plane.bound : BigFraction.of(plane.a.get(column));
      if (entry.signum() != 0) {
        BigFraction term = entry.multiply(determinant(rest, column + 1, replaced));
        sum = row % 2 == 0 ? sum.add(term) : sum.subtract(term);
      }
    }
    return sum;
  }

  private static Model cube(int dimension) {
    Model model = Model.named("cube");
    model.vars("x", IntStream.range(0, dimension).boxed().toList()).min(0).max(1);
    return model;
  }

  private static void assertRefused(Model model, String... words) {
    assertThatThrownBy(() -> Region.of(model))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContainingAll(words);
  }
}
