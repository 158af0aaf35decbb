package dev.modeler.core.engine;

import dev.modeler.core.reduce.ExactBackend;
import dev.modeler.core.reduce.ExactReduction;
import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.verify.ExactAnswer;
import dev.modeler.core.verify.TypedNumbers;
import dev.modeler.core.verify.exact.Certificate;
import dev.modeler.core.verify.exact.CertificateChecker;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Request;
import dev.modeler.spi.Result;

/**
 * One solve in fractions. The answer is checked on the original program without a tolerance, so
 * rounding cannot change the verdict, and there is nothing to try again.
 */
final class ExactSolve {
  private ExactSolve() {}

  static Result run(Request request, ExactBackend backend) {
    LinearProgram program = request.program();
    backend.requireRoom(program);
    ExactReduction exactReduction = new ExactReduction(backend.form(), program);
    Reduction reduction = exactReduction.reduction();
    ProgressRelay relay = new ProgressRelay(request.monitor(), reduction, 0);
    Result claim = backend.solve(request.withProgram(reduction.program()).withMonitor(relay));
    ExactAnswer.Source restored =
        claim.attachment(ExactBackend.Restorable.class).orElseThrow().restore(exactReduction);
    Certificate certificate = restored.answer().certificate();
    if (!CertificateChecker.proves(TypedNumbers.of(program), certificate)) {
      throw new IllegalStateException(
          "The backend '%s' broke its contract: its evidence does not prove the outcome %s."
              .formatted(backend.name(), claim.outcome()));
    }
    Result result = certificate.rounded();
    if (result.values().isPresent()) {
      // A bound such as 0.1 * 3 is a little off the double nearest to its fraction.
      result = result.withValues(SolutionCleanup.values(program, result.values().get()));
    }
    return result.withIterations(claim.iterations()).withAttachment(restored);
  }
}
