package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/** One call of {@link Model#solveAsync}: it solves a copy for as long as its future is open. */
final class AsyncSolving {
  private AsyncSolving() {}

  static CompletableFuture<Solution> start(Model model, SolveOptions options, Executor executor) {
    BooleanSupplier cancelled = requireNonNull(options, "The options are null.").cancellation();
    requireNonNull(executor, "The executor is null.");
    Model snapshot = model.copy();
    Compilation.CompiledMembers originals =
        new Compilation.CompiledMembers(model.columns(), model.constraints());
    CompletableFuture<Solution> future = new CompletableFuture<>();
    SolveOptions whileOpen =
        options.withCancellation(
            () -> future.isDone() || (cancelled != null && cancelled.getAsBoolean()));
    // This skips the task if the future is done by then, and hands it whatever the task throws.
    return future.completeAsync(() -> Solving.run(snapshot, whileOpen, originals), executor);
  }
}
