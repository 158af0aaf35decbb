package dev.modeler.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import dev.modeler.Expr;
import dev.modeler.Indices;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.Status;
import dev.modeler.VarMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Random job shops and projects of least makespan, beside CP-SAT with its own intervals. */
@Command(name = "schedules", description = "Races noOverlap and cumulative against CP-SAT.")
final class SchedulesCommand extends Subcommand {
  @Option(names = "--limit", paramLabel = "SECONDS", description = "The time limit of each solve.")
  int limit = 10;

  @Option(names = "--seed", paramLabel = "N", description = "Which instances to generate.")
  int seed = 100;

  private record Precedence(int first, int second) {}

  /** A resource of capacity 1 is a machine. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Project(
      String name, int[] durations, List<Precedence> precedences, int[][] demands, int capacity) {
    List<Integer> usersOf(int[] resource) {
      return Indices.range(durations.length).stream().filter(task -> resource[task] > 0).toList();
    }
  }

  private record Makespan(double value, boolean proven, double seconds) {
    @Override
    public String toString() {
      return "%6.0f%s %6.2f s".formatted(value, proven ? "*" : " ", seconds);
    }
  }

  @Override
  public Integer call() {
    checkPositive("--limit", limit);
    Loader.loadNativeLibraries();
    Random random = new Random(seed);
    for (Project warmUp : List.of(shop(10, 10, random), project(30, 20, random))) {
      withModeler(warmUp);
      withCpSat(warmUp);
    }
    print("%-16s %16s %16s   (* proven)%n", "", "Modeler", "CP-SAT");
    List<Project> projects = new ArrayList<>();
    for (int[] size : new int[][] {{10, 5}, {10, 10}, {15, 10}, {15, 15}, {20, 20}, {50, 15}}) {
      projects.add(shop(size[0], size[1], random));
    }
    for (int[] size : new int[][] {{30, 15}, {30, 25}, {60, 20}, {60, 35}, {120, 25}, {120, 50}}) {
      projects.add(project(size[0], size[1], random));
    }
    int disagreements = 0;
    for (Project project : projects) {
      Makespan own = withModeler(project);
      Makespan peer = withCpSat(project);
      print("%-16s %s %s%n", project.name, own, peer);
      if ((own.proven && peer.value < own.value) || (peer.proven && own.value < peer.value)) {
        disagreements++;
      }
    }
    print("%d proofs are contradicted by the other solver%n", disagreements);
    return disagreements == 0 ? 0 : 1;
  }

  /** As Taillard (1993) draws them. */
  private static Project shop(int jobs, int machines, Random random) {
    int[][] demands = new int[machines][jobs * machines];
    List<Precedence> precedences = new ArrayList<>();
    List<Integer> route = new ArrayList<>(Indices.range(machines));
    for (int task = 0; task < jobs * machines; task++) {
      if (task % machines == 0) {
        Collections.shuffle(route, random);
      } else {
        precedences.add(new Precedence(task - 1, task));
      }
      demands[route.get(task % machines)][task] = 1;
    }
    int[] durations = random.ints(demands[0].length, 1, 100).toArray();
    return new Project("shop " + jobs + " x " + machines, durations, precedences, demands, 1);
  }

  private static Project project(int tasks, int capacity, Random random) {
    List<Precedence> precedences = new ArrayList<>();
    for (int task = 3; task < tasks; task++) {
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        precedences.add(new Precedence(random.nextInt(task), task));
      }
    }
    int[][] demands = new int[4][];
    Arrays.setAll(demands, any -> random.ints(tasks, -3, 11).map(at -> Math.max(0, at)).toArray());
    int[] durations = random.ints(tasks, 1, 11).toArray();
    String name = "project " + tasks + " / " + capacity;
    return new Project(name, durations, precedences, demands, capacity);
  }

  private Makespan withModeler(Project project) {
    long begin = System.nanoTime();
    int[] durations = project.durations;
    List<Integer> tasks = Indices.range(durations.length);
    Model model = Model.named(project.name);
    VarMap<Integer> start = model.vars("start", tasks).integer().min(0);
    for (Precedence pair : project.precedences) {
      model
          .constraint(start.get(pair.second))
          .atLeast(start.get(pair.first).plus(durations[pair.first]));
    }
    for (int[] demands : project.demands) {
      String name = "resource " + model.constraints().size();
      List<Integer> users = project.usersOf(demands);
      if (project.capacity == 1) {
        model.noOverlap(name, users, start::get, task -> durations[task]);
      } else {
        model.cumulative(
            name, users, start::get, at -> durations[at], at -> demands[at], project.capacity);
      }
    }
    model.minimize(Expr.maxOf(tasks, task -> start.get(task).plus(durations[task])));
    Solution plan = model.solve(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(limit)));
    return new Makespan(
        plan.hasPlan() ? plan.objective() : Double.NaN,
        plan.status() == Status.OPTIMAL,
        (System.nanoTime() - begin) / 1e9);
  }

  private Makespan withCpSat(Project project) {
    long begin = System.nanoTime();
    int[] durations = project.durations;
    int horizon = Arrays.stream(durations).sum();
    CpModel model = new CpModel();
    IntVar makespan = model.newIntVar(0, horizon, "");
    IntervalVar[] tasks = new IntervalVar[durations.length];
    for (int task = 0; task < tasks.length; task++) {
      tasks[task] =
          model.newFixedSizeIntervalVar(model.newIntVar(0, horizon, ""), durations[task], "");
      model.addLessOrEqual(tasks[task].getEndExpr(), makespan);
    }
    for (Precedence pair : project.precedences) {
      model.addLessOrEqual(tasks[pair.first].getEndExpr(), tasks[pair.second].getStartExpr());
    }
    for (int[] demands : project.demands) {
      if (project.capacity == 1) {
        model.addNoOverlap(project.usersOf(demands).stream().map(task -> tasks[task]).toList());
      } else {
        CumulativeConstraint resource = model.addCumulative(project.capacity);
        project.usersOf(demands).forEach(task -> resource.addDemand(tasks[task], demands[task]));
      }
    }
    model.minimize(LinearExpr.term(makespan, 1));
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(1).setMaxTimeInSeconds(limit);
    CpSolverStatus status = solver.solve(model);
    boolean proven = status == CpSolverStatus.OPTIMAL;
    return new Makespan(
        proven || status == CpSolverStatus.FEASIBLE ? solver.objectiveValue() : Double.NaN,
        proven,
        (System.nanoTime() - begin) / 1e9);
  }
}
