package dev.modeler.core.reduce.logic;

import dev.modeler.internal.Linear;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The step of a function that everywhere equals one of some linear pieces. */
interface FunctionStep extends LogicStep {
  int column();

  /** The expressions from which the function is computed, each increasing or decreasing it. */
  List<Linear> pieces();

  /** The greatest value of sign · function, given a bound from above for any expression. */
  double most(double sign, ToDoubleFunction<Linear> upper);
}
