/** The bounds of an integer program and what follows from them, for presolve and search alike. */
@NullMarked
package dev.modeler.core.domain;

import org.jspecify.annotations.NullMarked;
