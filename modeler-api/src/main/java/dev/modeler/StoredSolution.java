package dev.modeler;

import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Result;

/** A solution in a {@link SerialForm}: what was solved and the result, but not the live model. */
final class StoredSolution {
  private StoredSolution() {}

  static void write(
      Encoder out,
      Model model,
      Compilation compilation,
      SolveOptions options,
      Result result,
      StopReason reason,
      long elapsedNanos) {
    model.lineage().write(out.text(model.name()), Integer.MAX_VALUE, Integer.MAX_VALUE);
    StoredProgram.write(out, compilation.program());
    StoredProgram.writeSerials(out.natural(compilation.variableCount), compilation.serials());
    for (int row = 0; row < compilation.serials().length; row++) {
      out.number(compilation.constraints()[row].leftConstant());
      out.natural(compilation.shortfallColumn(row) + 1).natural(compilation.excessColumn(row) + 1);
    }
    LostBounds.write(out.since(2), compilation.lostBounds());
    out.flag(options.presolve()).flag(options.lazyConstraints() != null);
    StoredResult.write(out, result);
    out.constant(reason).whole(elapsedNanos);
  }

  static Solution read(Decoder in) {
    Model model = new Model(in.text(), CopyHistory.read(in));
    Compilation compilation = readCompilation(in, model);
    SolveOptions options = SolveOptions.defaults().withPresolve(in.flag());
    if (in.flag()) {
      options = options.withLazyConstraints(StoredSolution::lostRule);
    }
    Result result = StoredResult.read(in, compilation.program());
    StopReason reason = in.constant(StopReason.class);
    long elapsedNanos = in.version >= 2 ? in.whole() : 0;
    Decoder.check(elapsedNanos >= 0, "a solve took less than no time");
    return new Solution(model, compilation, options, result, reason, elapsedNanos);
  }

  private static Compilation readCompilation(Decoder in, Model model) {
    LinearProgram program = StoredProgram.read(in);
    int variables = in.index(program.columnCount() + 1);
    int[] serials = StoredProgram.readSerials(in);
    Decoder.check(serials.length == program.rowCount(), "the constraints do not match the rows");
    double[] leftConstants = new double[serials.length];
    int[] violationColumns = new int[2 * serials.length];
    for (int row = 0; row < serials.length; row++) {
      leftConstants[row] = in.finite();
      violationColumns[2 * row] = in.index(variables + 1) - 1;
      violationColumns[2 * row + 1] = in.index(variables + 1) - 1;
    }
    Constraint[] constraints = DeserializedParts.fill(model, program, serials, leftConstants);
    return new Compilation(
        program,
        model.columns(),
        constraints,
        serials,
        variables,
        0,
        violationColumns,
        LostBounds.read(in, variables));
  }

  @SuppressWarnings({"UnusedVariable", "DoNotCallSuggester"}) // It has the shape of a lazy rule.
  private static void lostRule(Solution candidate, LazyConstraints lazy) {
    throw new IllegalStateException(
        "The lazy rule of this solution was not serialized with it. Call solveWithIntegersFixed()"
            + " where the model is solved.");
  }
}
