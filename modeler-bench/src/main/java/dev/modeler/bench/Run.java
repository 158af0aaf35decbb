package dev.modeler.bench;

import java.util.List;

/**
 * One solve, as judged.
 *
 * @param seconds the wall time of the solve call
 * @param cpuSeconds the processor time of the whole JVM meanwhile, which shows the threads in use
 * @param note why the verdict is not {@code RIGHT}
 */
record Run(Verdict verdict, double seconds, double cpuSeconds, long iterations, String note) {
  enum Verdict {
    RIGHT,
    WRONG,
    UNPROVEN,
    OVERRUN,
    FAILED
  }

  static Run unfinished(Verdict verdict, String note) {
    return new Run(verdict, Double.NaN, Double.NaN, Answer.UNCOUNTED, note);
  }

  static Run parse(List<String> fields) {
    return new Run(
        Verdict.valueOf(fields.get(0)),
        Double.parseDouble(fields.get(1)),
        Double.parseDouble(fields.get(2)),
        Long.parseLong(fields.get(3)),
        fields.get(4));
  }

  void reply() {
    ChildJvm.reply(verdict, seconds, cpuSeconds, iterations, note);
  }

  boolean isRight() {
    return verdict == Verdict.RIGHT;
  }

  /** The time that counts: anything but a right answer costs the whole limit. */
  double charged(double limit) {
    return isRight() ? seconds : limit;
  }

  String iterationsText() {
    return iterations < 0 ? "-" : Long.toString(iterations);
  }
}
