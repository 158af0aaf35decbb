package dev.modeler.core.explain.goals;

import dev.modeler.Expr;
import dev.modeler.internal.Text;
import dev.modeler.spi.Sense;

/**
 * One objective among several. Later goals may move it from its best by the absolute tolerance or
 * by the relative one times the magnitude of the best, whichever is larger.
 */
public record Goal(Sense sense, Expr expression, double absolute, double relative) {
  /** 1 if more is worse, and −1 if less is. */
  double sign() {
    return sense == Sense.MINIMIZE ? 1 : -1;
  }

  double tolerance(double best) {
    return Math.max(absolute, relative * Math.abs(best));
  }

  @Override
  public String toString() {
    String text = (sense == Sense.MINIMIZE ? "minimize " : "maximize ") + expression;
    if (absolute > 0) {
      text += " within " + Text.exact(absolute);
    }
    if (relative > 0) {
      text += (absolute > 0 ? " or " : " within ") + Text.rounded(100 * relative) + "%";
    }
    return text;
  }
}
