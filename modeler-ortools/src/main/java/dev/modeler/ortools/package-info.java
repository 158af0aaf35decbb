/** Native solvers as backends. Start from {@link dev.modeler.ortools.OrTools}. */
@NullMarked
package dev.modeler.ortools;

import org.jspecify.annotations.NullMarked;
