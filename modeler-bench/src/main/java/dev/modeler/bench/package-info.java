/** Measures Modeler against other solvers. {@link dev.modeler.bench.Bench} lists the commands. */
@NullMarked
package dev.modeler.bench;

import org.jspecify.annotations.NullMarked;
