package dev.modeler.examples.launcher;

import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.backend.Backends;
import dev.modeler.textbook.PhaseOne;
import dev.modeler.textbook.PivotRule;
import dev.modeler.textbook.TableauOptions;
import dev.modeler.textbook.Trace;
import dev.modeler.textbook.Trace.Format;
import dev.modeler.textbook.Trace.Layout;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code --steps} and the flags that shape it, each of which implies it. */
final class Steps {
  private static final List<String> FLAGS =
      List.of("--steps", "--rule", "--phase-one", "--dual-simplex", "--layout", "--format");

  /** Flags that mean nothing to the tableau backend or to its trace. */
  private static final List<String> IDLE_FLAGS =
      List.of(
          "--threads",
          "--no-presolve",
          "--interior-point",
          "--node-limit",
          "--gap",
          "--start",
          "--all-variables",
          "--exact");

  private boolean wanted;
  private long seed;
  private TableauOptions options;
  private Format format = Format.TEXT;
  private Layout layout = Layout.FULL;

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  Steps(TableauOptions options) {
    this.options = options;
  }

  @Option(names = "--steps", order = 5, description = "Solve in fractions and show each tableau.")
  void steps(boolean on) {
    wanted |= on;
  }

  @Option(
      names = "--rule",
      paramLabel = "RULE",
      order = 6,
      description = "For --steps: dantzig, bland or random.")
  void rule(String word) {
    use(options.withRule(parse("--rule", word, PivotRule.values())));
  }

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 6,
      description = "Seed all random choices; 0 by default.")
  void seed(long seed) {
    this.seed = seed;
  }

  @Option(
      names = "--phase-one",
      paramLabel = "METHOD",
      order = 6,
      description = "For --steps: artificial, auxiliary or row-repair.")
  void phaseOne(String word) {
    use(options.withPhaseOne(parse("--phase-one", word, PhaseOne.values())));
  }

  @Option(names = "--dual-simplex", order = 6, description = "For --steps: use dual pivots.")
  void dualSimplex(boolean on) {
    use(options.withDualSimplex(on));
  }

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      order = 6,
      description = "For --steps: full, compact or dictionary.")
  void layout(String word) {
    layout = parse("--layout", word, Layout.values());
    wanted = true;
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 6,
      description = "For --steps: text, markdown, latex or html.")
  void format(String word) {
    format = parse("--format", word, Format.values());
    wanted = true;
  }

  boolean wanted() {
    return wanted;
  }

  /** The flags on the command line that ask for steps. */
  String flags() {
    return String.join(" and ", FLAGS.stream().filter(this::given).toList());
  }

  /** Makes a usage error of a flag that the others leave without effect. */
  void refuseIdleFlags() {
    boolean solvesWithSeed = !wanted && spec.userObject() instanceof SolveCommand;
    refuseIf(
        !solvesWithSeed && given("--seed") && options.rule() != PivotRule.RANDOM,
        "--seed needs --rule random.");
    refuseIf(
        given("--phase-one") && options.dualSimplex(),
        "--phase-one has no effect with --dual-simplex, which finds its own feasible basis.");
    for (String flag : IDLE_FLAGS) {
      refuseIf(wanted && given(flag), flag + " has no effect with " + flags() + ".");
    }
  }

  private boolean given(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }

  private void refuseIf(boolean mistaken, String message) {
    if (mistaken) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }

  /** Adds the tableau backend, with the methods that the flags chose. */
  SolveOptions applyTo(SolveOptions limits) {
    return seeded(limits).withBackend(Backends.tableau(options));
  }

  /** Adds the seed, which serves any backend. */
  SolveOptions seeded(SolveOptions limits) {
    return limits.withSeed(seed);
  }

  /** Prints the trace; in plain text, after the model. */
  void print(Model model, Solution solution) {
    PrintWriter out = spec.commandLine().getOut();
    if (format == Format.TEXT) {
      out.println(model);
      out.println();
    }
    Trace.of(solution).render(format, layout).lines().forEach(out::println);
  }

  private void use(TableauOptions chosen) {
    options = chosen;
    wanted = true;
  }

  private <E extends Enum<E>> E parse(String flag, String word, E[] constants) {
    List<String> words =
        Arrays.stream(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(word.toLowerCase(Locale.ROOT));
    refuseIf(index < 0, flag + " must be one of " + String.join(", ", words) + ".");
    return constants[index];
  }
}
