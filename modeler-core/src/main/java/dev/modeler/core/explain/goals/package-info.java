/** Lexicographic optimisation, behind {@code dev.modeler.analysis.Goals}. */
@NullMarked
package dev.modeler.core.explain.goals;

import org.jspecify.annotations.NullMarked;
