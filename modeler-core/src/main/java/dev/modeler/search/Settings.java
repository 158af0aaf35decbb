package dev.modeler.search;

import dev.modeler.integer.IntegerProgram;
import dev.modeler.lu.WorkMeter;
import dev.modeler.spi.Monitor;
import java.util.function.BiFunction;

/** How one search is run. Its fields are set before it starts, and only read while it runs. */
final class Settings {
  /** An open node and its share of the closed ones above it take about 100 bytes. */
  private static final int USUAL_OPEN_NODES = 500_000;

  /** Says when to stop, and hears no reports. */
  final Monitor monitor;

  final Judge judge;
  BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations;
  boolean presolve = true;
  boolean cuts = true;
  int threads = 1;
  double relativeGap;
  long nodeLimit = Long.MAX_VALUE;
  long iterationLimit = Long.MAX_VALUE;

  /** The count of the meter at which a heuristic's search ends. */
  long workLimit = Long.MAX_VALUE;

  int openNodes = USUAL_OPEN_NODES;

  /** The number of searches that enclose this one as their heuristic. */
  int nesting;

  Settings(
      Monitor monitor, Judge judge, BiFunction<IntegerProgram, WorkMeter, Relaxation> relaxations) {
    this.monitor = monitor;
    this.judge = judge;
    this.relaxations = relaxations;
  }

  /** The settings of a heuristic's small search inside this one. */
  Settings nested(long nestedNodeLimit, long nestedWorkLimit, long nestedIterationLimit) {
    Settings nested = new Settings(monitor, judge, relaxations);
    nested.presolve = presolve;
    nested.cuts = cuts;
    nested.relativeGap = relativeGap;
    nested.nodeLimit = nestedNodeLimit;
    nested.workLimit = nestedWorkLimit;
    nested.iterationLimit = nestedIterationLimit;
    nested.nesting = nesting + 1;
    return nested;
  }
}
