package dev.modeler.spi;

import java.util.Set;

/**
 * An algorithm that solves linear programs of one {@link Form}.
 *
 * <p>A backend only sees programs in the form that it declares. The reduction layer rewrites the
 * user's model to fit, maps the result back and checks it on the original, so a wrong point is
 * never reported as optimal. One backend may serve several threads at once: keep the state of a
 * solve in {@link #solve}.
 */
public interface Backend {
  /** {@return a short name for messages, such as "revised simplex"} */
  String name();

  /** {@return the shape of every program that this backend will be given} */
  Form form();

  /** {@return what this backend accepts beyond its form; nothing by default} */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * Solves one program.
   *
   * @param request the program, in the declared form, and the limits of the solve
   * @return the outcome with its evidence, in terms of the request's program
   */
  Result solve(Request request);
}
