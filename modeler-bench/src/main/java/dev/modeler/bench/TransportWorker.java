package dev.modeler.bench;

import static dev.modeler.Expr.sum;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * The child JVM that builds the transport model in one library. Each peer takes its quickest way:
 * arrays, no names, and no hand-over to a solver. Modeler uses its keyed, named families.
 */
final class TransportWorker {
  enum Library {
    MODELER,
    MPSOLVER,
    OJALGO
  }

  /** Stands in place of a library, for Modeler with three indices. The size is that of each. */
  static final String THREE_INDICES = "THREE_INDICES";

  /** Likewise, for the model with two indices that it is compared with. */
  static final String TWO_INDICES = "TWO_INDICES";

  private record Depot(String name, int number) {}

  private record Move(Depot plant, Depot market, int day) {}

  /** What Modeler is charged for keeping. */
  record Compiled(Model model, LinearProgram program) {}

  private static final double SUPPLY = 120;
  private static final double DEMAND = 100;

  private TransportWorker() {}

  /**
   * Takes the library, the size and the repeats. Replies with the first and the best time, the heap
   * that a model keeps and the growth of the process during the first build.
   */
  public static void main(String[] arguments) throws IOException {
    ChildJvm.endWithParent();
    IntFunction<Object> build =
        switch (arguments[0]) {
          case THREE_INDICES -> TransportWorker::threeIndices;
          case TWO_INDICES -> TransportWorker::twoIndices;
          default ->
              switch (Library.valueOf(arguments[0])) {
                case MODELER -> TransportWorker::modeler;
                case MPSOLVER -> TransportWorker::mpSolver;
                case OJALGO -> TransportWorker::ojAlgo;
              };
        };
    int size = Integer.parseInt(arguments[1]);
    // Loads classes and native code off the clock.
    release(build.apply(2));
    double heapBefore = Measures.heapMegabytes();
    double residentBefore = residentMegabytes();
    double[] seconds = new double[Integer.parseInt(arguments[2])];
    double heap = 0;
    double resident = 0;
    for (int repeat = 0; repeat < seconds.length; repeat++) {
      Measures.Timed<Object> built = Measures.time(() -> build.apply(size));
      seconds[repeat] = built.seconds();
      if (repeat == 0) {
        resident = residentMegabytes() - residentBefore;
        heap = Measures.heapMegabytesHolding(built) - heapBefore;
      }
      release(built.result());
    }
    ChildJvm.reply(seconds[0], Doubles.min(seconds), heap, resident);
  }

  static Compiled modeler(int size) {
    Model model = model(size);
    return new Compiled(model, model.compile());
  }

  static Model model(int size) {
    List<Integer> places = Indices.range(size);
    Model model = Model.named("transport");
    VarTable<Integer, Integer> ship = model.vars("ship", places, places).min(0);
    model.constraints("supply", places, plant -> sum(ship.row(plant))).le(SUPPLY);
    model.constraints("demand", places, market -> sum(ship.column(market))).ge(DEMAND);
    model.minimize(
        sum(
            places,
            plant -> sum(places, market -> ship.get(plant, market).times(cost(plant, market)))));
    return model;
  }

  static Compiled twoIndices(int size) {
    List<Depot> all = depots(size);
    Model model = Model.named("transport");
    VarTable<Depot, Depot> ship = model.vars("ship", all, all).min(0);
    model.constraints("supply", all, plant -> sum(ship.row(plant))).le(SUPPLY);
    model.constraints("demand", all, market -> sum(ship.column(market))).ge(DEMAND);
    model.minimize(ship.weightedSum((plant, market) -> cost(plant.number(), market.number())));
    return new Compiled(model, model.compile());
  }

  /**
   * Each variable is in three constraints. Making the keys counts as building, and the days are
   * past those for which the JVM keeps an Integer.
   */
  static Compiled threeIndices(int size) {
    List<Depot> all = depots(size);
    List<Integer> days = Indices.range(1000, 1000 + size);
    Model model = Model.named("transport by day");
    VarMap<Move> ship = model.vars("ship", Indices.product(all, all, days, Move::new)).min(0);
    model.constraints("supply", all, days, ship.sumBy(Move::plant, Move::day)::get).le(SUPPLY);
    model.constraints("demand", all, days, ship.sumBy(Move::market, Move::day)::get).ge(DEMAND);
    model.constraints("route", all, all, ship.sumBy(Move::plant, Move::market)::get).le(SUPPLY);
    model.minimize(ship.weightedSum(move -> cost(move.plant().number(), move.market().number())));
    return new Compiled(model, model.compile());
  }

  private static List<Depot> depots(int count) {
    return Indices.range(count).stream().map(at -> new Depot("depot " + at, at)).toList();
  }

  static MPSolver mpSolver(int size) {
    MPSolver solver = OrToolsAttempt.newSolver("GLOP");
    MPConstraint[] demands = new MPConstraint[size];
    Arrays.setAll(demands, market -> solver.makeConstraint(DEMAND, POSITIVE_INFINITY));
    MPObjective objective = solver.objective();
    for (int plant = 0; plant < size; plant++) {
      MPConstraint supply = solver.makeConstraint(NEGATIVE_INFINITY, SUPPLY);
      for (int market = 0; market < size; market++) {
        MPVariable ship = solver.makeNumVar(0, POSITIVE_INFINITY, "");
        supply.setCoefficient(ship, 1);
        demands[market].setCoefficient(ship, 1);
        objective.setCoefficient(ship, cost(plant, market));
      }
    }
    return solver;
  }

  static ExpressionsBasedModel ojAlgo(int size) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] demands = new Expression[size];
    Arrays.setAll(demands, market -> model.addExpression().lower(DEMAND));
    for (int plant = 0; plant < size; plant++) {
      Expression supply = model.addExpression().upper(SUPPLY);
      for (int market = 0; market < size; market++) {
        Variable ship = model.addVariable().lower(0).weight(cost(plant, market));
        supply.set(ship, 1);
        demands[market].set(ship, 1);
      }
    }
    return model;
  }

  /** Whole numbers, which are the cheapest for ojAlgo to turn into decimals. */
  private static int cost(int plant, int market) {
    return 1 + (31 * plant + 17 * market) % 97;
  }

  private static void release(Object model) {
    if (model instanceof MPSolver solver) {
      solver.delete();
    }
  }

  /** The resident size of this process, or NaN where the system has no /proc. */
  private static double residentMegabytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("VmRSS:"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
        .findFirst()
        .orElse(Double.NaN);
  }
}
