package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import dev.modeler.Model;
import dev.modeler.spi.LinearProgram;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Builds a small model, solves it and reads its point, in a warm JVM. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class DietBenchmark {
  /** The model. */
  @Param({"textbook", "generated", "named"})
  public String diet = "textbook";

  /** The solver. */
  @Param({"modeler", "highs", "clp", "glop", "ojalgo", "commons-math"})
  public String solver = "modeler";

  private @Nullable Supplier<Answer> job;

  /** For JMH. */
  public DietBenchmark() {}

  /** Picks the work, and refuses to time a solver that disagrees with an independent one. */
  @Setup
  public void prepare() {
    Diet data =
        switch (diet) {
          case "textbook" -> Diet.textbook();
          case "generated" -> Diet.generated();
          default -> Diet.generated().named();
        };
    LinearProgram program = data.toModel().compile();
    job =
        switch (solver) {
          case "modeler" ->
              () -> {
                Model model = data.toModel();
                return ModelerAttempt.answer(model, model.solve());
              };
          case "commons-math" -> data::solveWithCommonsMath;
          default -> {
            Entrant peer = Entrant.valueOf(Ascii.toUpperCase(solver));
            yield () -> peer.solve(program);
          }
        };
    Answer reference =
        solver.equals("commons-math") ? Entrant.OJALGO.solve(program) : data.solveWithCommonsMath();
    Optional<String> fault = Expected.from(program, reference).faultIn(program, job.get());
    checkState(fault.isEmpty(), "%s is wrong on the %s diet: %s", solver, diet, fault.orElse(""));
  }

  /**
   * Does the work once.
   *
   * @return the answer, so that the work is not optimised away
   */
  @Benchmark
  public Object buildAndSolve() {
    return requireNonNull(job).get();
  }
}
