/** The linear program under a convex quadratic objective, and the tangents that tighten it. */
@NullMarked
package dev.modeler.core.mip.outer;

import org.jspecify.annotations.NullMarked;
