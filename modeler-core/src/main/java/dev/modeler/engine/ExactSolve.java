package dev.modeler.engine;

import dev.modeler.exact.ExactAnswer;
import dev.modeler.exact.Fractions;
import dev.modeler.proof.Certificate;
import dev.modeler.proof.Checker;
import dev.modeler.reduce.ExactBackend;
import dev.modeler.reduce.Lineage;
import dev.modeler.reduce.Reduction;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;

/**
 * One solve in fractions. The answer is checked on the original program without a tolerance, so
 * rounding has no say in the verdict, and there is nothing to try again.
 */
final class ExactSolve {
  private ExactSolve() {}

  static Result run(Request request, ExactBackend backend) {
    LinearProgram program = request.program();
    backend.requireRoom(program);
    Lineage lineage = new Lineage(backend.form(), program);
    Reduction reduction = lineage.reduction();
    Relay relay = new Relay(request.monitor(), reduction, 0);
    Result claim = backend.solve(request.withProgram(reduction.program()).withMonitor(relay));
    ExactAnswer.Source restored =
        claim.attachment(ExactBackend.Restorable.class).orElseThrow().restore(lineage);
    Certificate certificate = restored.answer().certificate();
    if (!Checker.proves(Fractions.ledger(program), certificate)) {
      throw new IllegalStateException(
          "The backend '%s' broke its contract: its evidence does not prove the outcome %s."
              .formatted(backend.name(), claim.outcome()));
    }
    Result result = certificate.rounded();
    if (result.values().isPresent()) {
      // A bound such as 0.1 * 3 is a little off the double nearest to its fraction.
      result = result.withValues(Tidy.values(program, result.values().get()));
    }
    return result.withIterations(claim.iterations()).withAttachment(restored);
  }
}
