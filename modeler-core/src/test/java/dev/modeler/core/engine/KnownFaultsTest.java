package dev.modeler.core.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.Var;
import dev.modeler.io.FileFormat;
import dev.modeler.io.ModelFiles;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import dev.modeler.testing.Corpus;
import dev.modeler.testing.Programs;
import dev.modeler.testing.RandomPrograms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinds of model that have broken other solvers, each shuffled, mirrored and in other units. */
class KnownFaultsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parity                 | INFEASIBLE |    | min;st;6x - 10y = 3;@
          parity from zero up    | INFEASIBLE |    | min x + y;st;4x - 4y = 2;gen;x y
          parity in decimals     | INFEASIBLE |    | min x;st;0.6x + 0.9y = 0.2;@
          parity in millions     | INFEASIBLE |    | min;st;2000006x + 4000014y = 1000001;@
          parity of two rows     | INFEASIBLE |    | min;st;x + y + 2z = 1;x - y + 4w = 0;@
          residues of two rows   | INFEASIBLE |    | min;st;2x + 3y + 5z = 1;7x + 8y + 10w = 3;@
          parity through a real  | INFEASIBLE |    | min;st;2x + 4y - s = 0;s + 6z + 2w = 1;bounds;s free;@
          parity beside binaries | INFEASIBLE |    | min;st;10x + 20y + a + 3b = 2;bin;a b;@
          an empty strip         | INFEASIBLE |    | min;st;3x - 3y >= 1;3x - 3y <= 2;@
          an empty prism         | INFEASIBLE |    | min;st;x - z >= 0.2;y - z >= 0.2;x + y - 2z <= 0.9;@
          parity has a price     | OPTIMAL    | 1  | min s + t;st;6x + 10y + s - t = 7;@
          a price across rows    | OPTIMAL    | 1  | min s;st;x - 2y = 0;x - 2z + s = 1;@
          an endless face        | OPTIMAL    | 6  | max 2x + 2y;st;2x + 2y <= 7;@
          a distant point        | OPTIMAL    | 914| min x;st;1009x - 997y = 1;gen;x y
          an unbounded lattice   | UNBOUNDED  |    | max x;st;101x - 103y = 1;gen;x y
          a nearly whole binary  | OPTIMAL    | 41 | min x + 40b;st;x >= 1;x - 1e9b <= 0;bin;b
          either of two          | OPTIMAL    | 4  | max x + y;st;x - 1e8b <= 0;y + 1e8b <= 1e8;x <= 3;y <= 4;bin;b
          a fractional bound     | OPTIMAL    | -9 | max 3x;st;bounds;-inf <= x <= -2.5;gen;x
          an empty row           | INFEASIBLE |    | min x;st;r: 0 x <= -3;gen;x
          no costs               | OPTIMAL    | 7  | min 7;st;x + y <= -5;bounds;x free
          cycling                | OPTIMAL    | -2 | min -2a - 3b + c + 12d;st;-2a - 9b + c + 9d <= 0;a + 3b - c - 6d <= 0;2a + 3b - c - 12d <= 2
          neither side feasible  | INFEASIBLE |    | max x + y;st;x - y <= -1;y - x <= -1
          a single point         | OPTIMAL    | 2  | max 7x + 7y;st;7x >= 2;7x + 3y <= 2
          dependent equations    | OPTIMAL    | 50 | min a + 2b + 3c + d;st;a + b = 30;c + d = 10;a + c = 20;b + d = 20
          """)
  void givesTheAnswerInAnyDisguise(String kind, Status status, Double optimum, String text)
      throws IOException {
    String wholeAndFree = "bounds;x free;y free;z free;w free;generals;x y z w";
    byte[] bytes = (text.replace("@", wholeAndFree) + ";end;").replace(';', '\n').getBytes(UTF_8);
    Model model = ModelFiles.read(new ByteArrayInputStream(bytes), FileFormat.LP);
    checkDisguises(kind, model.compile(), status, optimum == null ? Double.NaN : optimum, 8);
  }

  @Test
  @Corpus.Required
  void givesEachReportedAnswerInAnyDisguise() throws IOException {
    for (Corpus.Instance each : Corpus.instances("reported")) {
      checkDisguises(each.name(), each.read().compile(), each.status(), each.objective(), 40);
    }
  }

  private static void checkDisguises(
      String kind, LinearProgram program, Status status, double optimum, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      Model model = disguise(Programs.shuffled(program, seed), RandomPrograms.generator(seed));
      Solution solution =
          model.solve(
              SolveOptions.defaults()
                  .withPresolve(seed % 2 == 0)
                  .withThreads(1)
                  .withNodeLimit(500));
      assertThat(solution.status()).as("%s:%n%s", kind, model).isEqualTo(status);
      if (status == Status.OPTIMAL) {
        assertThat(solution.objective())
            .as("%s:%n%s", kind, model)
            .isCloseTo(optimum, within(1e-6 * Math.max(1, Math.abs(optimum))));
      }
    }
  }

  private static Model disguise(LinearProgram program, Random random) {
    Model model = Model.named("disguised");
    Expr[] rows = new Expr[program.rowCount()];
    Arrays.fill(rows, Expr.constant(0));
    Expr objective = Expr.constant(program.offset());
    for (int column = 0; column < program.columnCount(); column++) {
      double unit = program.isInteger(column) ? Math.signum(factor(random)) : factor(random);
      double one = program.columnLower(column) / unit;
      double other = program.columnUpper(column) / unit;
      Var variable = model.var("x" + column).min(Math.min(one, other)).max(Math.max(one, other));
      if (program.isInteger(column)) {
        variable.integer();
      }
      objective = objective.plus(variable.times(unit * program.cost(column)));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        int row = program.entryRow(entry);
        rows[row] = rows[row].plus(variable.times(unit * program.entryValue(entry)));
      }
    }
    for (int row = 0; row < rows.length; row++) {
      double unit = factor(random);
      double one = program.rowLower(row) * unit;
      double other = program.rowUpper(row) * unit;
      if (random.nextBoolean()) {
        model.constraint(rows[row].times(unit)).between(Math.min(one, other), Math.max(one, other));
      } else {
        model.constraint(rows[row].times(unit)).ge(Math.min(one, other));
        model.constraint(rows[row].times(unit)).le(Math.max(one, other));
      }
    }
    if (program.sense() == Sense.MAXIMIZE) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    return model;
  }

  private static double factor(Random random) {
    double size =
        random.nextBoolean() ? Math.pow(10, random.nextInt(-3, 4)) : random.nextInt(1, 100) / 7.0;
    return random.nextBoolean() ? size : -size;
  }
}
