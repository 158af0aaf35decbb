package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.modeler.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races solvers for the best plan by a deadline. They take turns on each model. */
@Command(
    name = "plans",
    description = {
      "Measures how near each solver's plans come to the best known, over time, and what it proves.",
      "The word 'written' in place of a folder takes the benchmark's own models."
    })
final class PlansCommand extends Subcommand {
  @Mixin Selection selection = new Selection();
  @Mixin JvmOptions jvm = new JvmOptions("1g");

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "SOLVER",
      description = "Any of highs, scip, cp-sat, modeler and its variants.")
  List<Entrant> solvers =
      new ArrayList<>(List.of(Entrant.MODELER, Entrant.HIGHS, Entrant.SCIP, Entrant.CP_SAT));

  @Option(
      names = {"--limit", "--time-limit"},
      paramLabel = "SECONDS",
      description = "The length of each run.")
  double limit = 60;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "Seeds each solver's random choices.")
  int seed;

  @Option(
      names = "--keep",
      paramLabel = "FILE",
      description = "Add each run to this file, and reuse those in it that are long enough.")
  @Nullable Path keep;

  @Option(
      names = "--redo",
      split = ",",
      paramLabel = "SOLVER",
      description = "Forget the kept runs of these solvers on the chosen models.")
  List<Entrant> redo = new ArrayList<>();

  PlansCommand() {
    selection.warmUp = 2;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkPositive("--limit", limit);
    checkArgument(seed >= 0, "--seed is %s. Use zero or more.", seed);
    ImmutableSet<Entrant> entrants = ImmutableSet.copyOf(solvers);
    for (Entrant entrant : entrants) {
      checkArgument(
          entrant.showsPlans(),
          "%s does not show its plans. Use modeler, highs, scip or cp-sat.",
          entrant);
    }
    ImmutableList<Instance> all =
        selection.folder.equals(WrittenModels.FOLDER)
            ? WrittenModels.instances()
            : Instance.listIn(selection.folder);
    List<Instance> feasible = all.stream().filter(PlansCommand::hasBestPlan).toList();
    ImmutableList<Instance> chosen = selection.among(all);
    KeptRuns kept = new KeptRuns(keep);
    for (Instance instance : chosen) {
      for (Entrant entrant : redo) {
        kept.forget(key(instance, entrant));
      }
    }
    Map<Entrant, Lane> lanes = new LinkedHashMap<>();
    for (Entrant entrant : entrants) {
      // Native code gains nothing from a warm-up.
      List<Instance> warmUps = entrant.isPeer() ? List.of() : Selection.smallestFirst(feasible);
      lanes.put(entrant, new Lane(entrant, jvm.toList(), selection, warmUps, limit));
    }
    PlansReport report = new PlansReport(entrants, limit);
    ProofsReport proofs = new ProofsReport(entrants, limit);
    try {
      for (Instance instance : chosen) {
        Map<Entrant, Trajectory> runs = race(instance, lanes, kept);
        double best = kept.bestKnown(nameOf(instance), instance.expected().objective());
        ModelRuns row = new ModelRuns(instance.name(), all.indexOf(instance), best, runs);
        proofs.add(row);
        if (hasBestPlan(instance)) {
          report.add(row);
        }
      }
    } finally {
      for (Lane lane : lanes.values()) {
        lane.close();
      }
    }
    print("%n%s%n%s", report, proofs);
    return 0;
  }

  private Map<Entrant, Trajectory> race(Instance instance, Map<Entrant, Lane> lanes, KeptRuns kept)
      throws IOException, InterruptedException {
    Map<Entrant, Trajectory> runs = new LinkedHashMap<>();
    for (Map.Entry<Entrant, Lane> lane : lanes.entrySet()) {
      KeptRuns.Key key = key(instance, lane.getKey());
      Optional<Trajectory> earlier = kept.find(key, limit);
      Trajectory run = earlier.isPresent() ? earlier.get() : lane.getValue().plans(instance, seed);
      if (earlier.isEmpty()) {
        kept.add(key, run);
      }
      runs.put(lane.getKey(), run);
      print(
          "%-26s %-8s %14s %14s  %s%s%s%n",
          instance.name(),
          lane.getKey(),
          PlansReport.text(run.objectiveAt(limit)),
          PlansReport.text(run.bound()),
          times(run),
          run.note(),
          earlier.isPresent() ? "; kept" : "");
    }
    return runs;
  }

  private String times(Trajectory run) {
    List<Trajectory.Plan> plans =
        run.plans().stream().filter(plan -> plan.seconds() <= limit).toList();
    if (plans.isEmpty()) {
      return "";
    }
    Trajectory.Plan last = Iterables.getLast(plans);
    return String.format(
        Locale.ROOT,
        "plan 1 at %.2f s, plan %d at %.2f s%s; ",
        plans.get(0).seconds(),
        plans.size(),
        last.seconds(),
        last.checked() ? "" : " (from the log)");
  }

  private static boolean hasBestPlan(Instance instance) {
    Status status = instance.expected().status();
    return status != Status.INFEASIBLE && status != Status.UNBOUNDED;
  }

  private KeptRuns.Key key(Instance instance, Entrant entrant) {
    return new KeptRuns.Key(nameOf(instance), entrant.toString(), seed, selection.shuffle);
  }

  /** Includes the folder's name, so that one file can keep the runs of several folders. */
  private String nameOf(Instance instance) {
    return selection.folder.toAbsolutePath().normalize().getFileName() + "/" + instance.name();
  }
}
