/** The path of a solve: presolve, reduce, solve, undo, check, and try again if the check fails. */
@NullMarked
package dev.modeler.core.engine;

import org.jspecify.annotations.NullMarked;
