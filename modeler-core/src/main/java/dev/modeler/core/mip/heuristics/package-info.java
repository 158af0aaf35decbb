/** Ways to find good solutions, and the sharing of work among them. */
@NullMarked
package dev.modeler.core.mip.heuristics;

import org.jspecify.annotations.NullMarked;
