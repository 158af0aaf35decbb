package dev.modeler.core.presolve;

import dev.modeler.core.support.Stopped;
import dev.modeler.core.support.Techniques;
import dev.modeler.core.support.WorkMeter;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import dev.modeler.spi.Sense;

/** Presolves a continuous program. */
public final class Presolve {
  private Presolve() {}

  /**
   * Reduces a program. The same program always gives the same result, unless the monitor stops it.
   *
   * @param program a continuous minimisation with no crossed bounds
   * @param monitor asked about once a millisecond whether to stop
   * @param techniques which rules may run, and where they are counted
   * @return the smaller program and the way back; the program itself if nothing could be removed,
   *     if the monitor said to stop, or if the program turned out to have no optimum
   */
  public static Presolved run(LinearProgram program, Monitor monitor, Techniques techniques) {
    if (program.sense() != Sense.MINIMIZE || program.hasIntegers()) {
      throw new IllegalArgumentException("Presolve takes a continuous minimisation.");
    }
    try {
      WorkingProgram problem = new WorkingProgram(program, new WorkMeter(monitor));
      RuleSchedule.run(problem, techniques);
      return Presolved.of(program, problem);
    } catch (Stopped stopped) {
      return Presolved.unchanged(program);
    }
  }
}
