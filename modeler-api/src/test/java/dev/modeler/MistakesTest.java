package dev.modeler;

import static dev.modeler.Expr.constant;
import static dev.modeler.Expr.sum;
import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modeler.spi.Basis;
import dev.modeler.spi.BasisStatus;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each mistake fails at its call, with its cause and cure, and leaves the model as it was. */
class MistakesTest {
  private static final List<String> KEYS = List.of("a", "b");

  private final Model model = Model.named("mine");
  private final Var x = model.var("x").min(0);
  private final VarMap<String> y = model.vars("y", KEYS).max(9);
  private final VarTable<String, String> z = model.vars("z", KEYS, KEYS, (r, c) -> !r.equals(c));
  private final Constraint cap = model.constraint("cap", x.plus(5)).le(10);
  private final Constraint fix = model.constraint("fix", y.get("a")).eq(1);
  private final Constraint band = model.constraint("band", x).between(1, 2);
  private final Model other = Model.named("theirs");
  private final Var stranger = other.var("s");

  /** Solves before and after: a start in the second request would show that an edit was noted. */
  private void refuses(Class<? extends Exception> type, ThrowingCallable call, String... parts) {
    BasisStatus[] columns = new BasisStatus[model.variables().size()];
    BasisStatus[] rows = new BasisStatus[model.constraints().size()];
    Arrays.fill(columns, BasisStatus.AT_LOWER);
    Arrays.fill(rows, BasisStatus.BASIC);
    SolveOptions cold =
        ScriptedEngine.script(
            request -> {
              assertThat(request.start()).isEmpty();
              return Result.of(Outcome.INFEASIBLE).withBasis(Basis.of(columns, rows));
            });
    model.solve(cold);
    String before = model.toString();
    assertThatThrownBy(call).isExactlyInstanceOf(type).hasMessageContainingAll(parts);
    assertThat(model).hasToString(before);
    model.solve(cold);
  }

  private void refuses(ThrowingCallable call, String... parts) {
    refuses(IllegalArgumentException.class, call, parts);
  }

  private void refusesNull(ThrowingCallable call, String message) {
    refuses(NullPointerException.class, call, message);
  }

  @Test
  void numbersThatMustBeFinite() {
    for (double bad : new double[] {NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY, MAX_VALUE}) {
      String is = " is " + bad + ". " + (Double.isNaN(bad) ? "Look for missing" : "Use a finite");
      refuses(() -> x.times(bad), "The coefficient of 'x'" + is);
      refuses(() -> x.plus(1).times(bad), "The coefficient of 'x + 1'" + is);
      refuses(() -> x.plus(bad), "The number added to 'x'" + is);
      refuses(() -> x.minus(bad), "The number subtracted from 'x'" + is);
      refuses(() -> constant(bad), "The constant" + is);
      refuses(() -> model.constraint("c", x).eq(bad), "The right-hand side of 'c'" + is);
      refuses(() -> fix.setRhs(bad), "The right-hand side of 'fix'" + is);
      refuses(() -> cap.setCoefficient(x, bad), "The coefficient of 'x'" + is);
      refuses(() -> model.setObjectiveCoefficient(x, bad), "The coefficient of 'x'" + is);
    }
  }

  @Test
  void lowerBoundsThatNoNumberMeets() {
    for (double bad : new double[] {NaN, POSITIVE_INFINITY, MAX_VALUE}) {
      String is = "' is " + bad + (Double.isNaN(bad) ? ". Look for" : ". For no lower bound");
      refuses(() -> x.min(bad), "The lower bound of 'x" + is);
      refuses(() -> y.min(bad), "The lower bound of 'y[a]" + is);
      refuses(() -> y.min(key -> key.equals("a") ? 1 : bad), "'y[b]" + is);
      refuses(() -> z.min((r, c) -> r.equals("a") ? 1 : bad), "'z[b,a]" + is);
      refuses(() -> model.constraint(x).ge(bad), "The lower bound of '#4" + is);
      refuses(() -> band.setBounds(bad, 7), "The lower bound of 'band" + is);
    }
  }

  @Test
  void upperBoundsThatNoNumberMeets() {
    for (double bad : new double[] {NaN, NEGATIVE_INFINITY, -MAX_VALUE}) {
      String is = "' is " + bad + (Double.isNaN(bad) ? ". Look for" : ". For no upper bound");
      refuses(() -> x.max(bad), "The upper bound of 'x" + is);
      refuses(() -> y.max(key -> key.equals("a") ? 1 : bad), "'y[b]" + is);
      refuses(() -> model.constraint("c", x).between(0, bad), "'c" + is);
      refuses(() -> cap.setRhs(bad), "'cap" + is);
      refuses(() -> band.setBounds(-7, bad), "'band" + is);
      refuses(
          () -> model.constraints("c", KEYS, y::get).le(key -> key.equals("a") ? 1 : bad),
          "'c[b]" + is);
    }
  }

  @Test
  void finiteNumbersThatOverflow() {
    Expr huge = y.get("a").plus(x.times(1e200).times(1e200));
    refuses(() -> model.constraint(huge).le(1), "The coefficient of 'x' overflows");
    refuses(() -> model.maximize(huge), "The coefficient of 'x' overflows");
    Expr far = x.plus(1e308).plus(1e308);
    refuses(() -> model.constraint("c", far).le(1), "The constant in 'c' is Infinity");
    refuses(() -> model.constraint("c", x).le(far), "The constant in 'c' is Infinity");
    refuses(() -> model.maximize(far), "The constant in the objective is Infinity");
    refuses(() -> constant(1e200).times(1e200), "The constant is Infinity");
    assertThat(model.constraint("c", x).le(1)).hasToString("c: x <= 1");
  }

  @Test
  void names() {
    refuses(() -> model.var("x"), "already has a variable named 'x'. Choose another name.");
    refuses(() -> model.var("y[b]"), "already has a variable named 'y[b]'");
    refuses(() -> model.vars("y", List.of("new", "b")), "already has a variable named 'y[b]'");
    refuses(() -> model.vars("z", List.of("a,b")), "already has a variable named 'z[a,b]'");
    refuses(() -> model.constraint("cap", x), "already has a constraint named 'cap'");
    refuses(() -> model.var(" "), "A name is blank");
    refuses(() -> model.vars("", KEYS), "A name is blank");
    refuses(() -> model.constraint("", x), "A name is blank");
    refuses(() -> Model.named(""), "A name is blank");
    assertThat(model.var("y[new]").name()).isEqualTo("y[new]");
  }

  @Test
  void keys() {
    refuses(() -> y.get("c"), "'y' has no key 'c'. Use one that it was created with: [a, b].");
    refuses(() -> z.get("c", "a"), "'z' has no row key 'c'");
    refuses(() -> z.row("c"), "'z' has no row key 'c'");
    refuses(() -> z.column("c"), "'z' has no column key 'c'");
    refuses(() -> z.get("a", "a"), "'z' leaves out the pair (a, a). Ask contains(row, column)");
    refuses(() -> model.vars("w", List.of(1, 2, 1)), "The key '1' is given twice for 'w'");
    refuses(() -> model.vars("w", Arrays.asList(1, null)), "A key of 'w' is null");
    refuses(() -> model.vars("w", List.of(1, 1L)), "keys both give the variable name 'w[1]'");
    refuses(
        () -> model.vars("w", List.of("a", "a,b"), List.of("b,c", "c")),
        "keys both give the variable name 'w[a,b,c]'");
    List<Integer> many = Programs.range(50_000);
    refuses(() -> model.vars("w", many, many), "'w' would have 2500000000 members");
  }

  @Test
  void partsOfAnotherModel() {
    String foreign =
        "Variable 's' belongs to another model, 'theirs', and cannot be used in 'mine'";
    refuses(() -> x.plus(stranger), foreign);
    refuses(() -> constant(1).plus(x).minus(stranger.times(2).plus(1)), foreign);
    refuses(() -> sum(x, constant(1), stranger), foreign);
    refuses(() -> model.constraint(stranger), foreign);
    refuses(() -> model.constraint("c", x).le(stranger), foreign);
    refuses(() -> model.constraints("c", KEYS, key -> stranger), foreign);
    refuses(() -> model.minimize(stranger.negate()), foreign);
    refuses(() -> model.setObjectiveCoefficient(stranger, 1), foreign);
    refuses(() -> cap.setCoefficient(stranger, 1), foreign);
    Constraint theirs = other.constraint("t", stranger).le(1);
    refuses(() -> model.remove(theirs), "Constraint 't' belongs to another model");
  }

  @Test
  void nulls() {
    refusesNull(() -> model.var(null), "A name is null");
    refusesNull(() -> model.constraint(null, x), "A name is null");
    refusesNull(() -> model.vars("w", null), "The keys are null");
    refusesNull(() -> x.plus(null), "The expression to add or subtract is null");
    refusesNull(() -> sum(x, null, x), "A term of the sum is null");
    refusesNull(() -> sum(KEYS, key -> null), "The expression for 'a' is null");
    refusesNull(() -> model.constraints("c", KEYS, key -> null), "expression for 'c[a]' is null");
    refusesNull(() -> model.constraint(x).le(null), "The right-hand side is null");
    refusesNull(() -> model.minimize(null), "The expression is null");
    refusesNull(() -> model.remove(null), "The constraint is null");
    refusesNull(() -> model.solve(null), "The options are null");
  }

  @Test
  void options() {
    SolveOptions options = SolveOptions.defaults();
    refuses(() -> options.withTimeLimit(Duration.ofSeconds(-1)), "The time limit is PT-1S");
    refuses(() -> options.withIterationLimit(-1), "The iteration limit is -1");
    refuses(() -> options.withThreads(0), "The number of threads is 0");
    refuses(() -> options.withRelativeGap(NaN), "The relative gap is NaN");
    refusesNull(() -> options.withTimeLimit(null), "The time limit is null");
    refusesNull(() -> options.withBackend(null), "The backend is null");
  }

  @Test
  void callsInTheWrongState() {
    ConstraintDraft draft = model.constraint("once", x);
    Constraint once = draft.ge(0);
    ConstraintMapDraft<String> family = model.constraints("each", KEYS, y::get);
    family.ge(0);
    model.remove(once);
    Class<IllegalStateException> type = IllegalStateException.class;
    refuses(type, () -> draft.le(1), "'once' already has its relation", "use between");
    refuses(type, () -> family.le(1), "'each' already has its relation");
    refuses(type, () -> band.setRhs(1), "'band' has two bounds", "setBounds");
    refuses(type, () -> model.remove(once), "'once' has been removed");
    refuses(type, () -> once.setRhs(1), "'once' has been removed");
    refuses(type, () -> once.setBounds(1, 2), "'once' has been removed");
    refuses(type, () -> once.setCoefficient(x, 2), "'once' has been removed");
  }

  @Test
  void unfinishedConstraintsFailTheSolveOldestFirst() {
    ConstraintDraft unnamed = model.constraint(x.times(2));
    ConstraintMapDraft<String> family = model.constraints("each", KEYS, y::get);
    model.constraint("whole", x).le(3);
    assertThatIllegalStateException()
        .isThrownBy(model::solve)
        .withMessage("Constraint '2 x ...' was never finished. End it with le, ge, eq or between.");
    unnamed.le(1);
    assertThatIllegalStateException().isThrownBy(model::compile).withMessageContaining("'each'");
    family.le(1);
    assertThat(model.compile().rowCount()).isEqualTo(7);
  }

  @Test
  void twoOpenDraftsCannotShareOneName() {
    ConstraintDraft first = model.constraint("c", x);
    ConstraintDraft second = model.constraint("c", x);
    first.le(1);
    assertThatThrownBy(() -> second.le(2)).hasMessageContaining("already has a constraint named");
    assertThat(model.compile().rowCount()).isEqualTo(4);
  }
}
