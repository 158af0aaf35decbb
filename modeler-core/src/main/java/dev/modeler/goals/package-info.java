/** Lexicographic optimisation, behind {@code dev.modeler.analysis.Goals}. */
@NullMarked
package dev.modeler.goals;

import org.jspecify.annotations.NullMarked;
