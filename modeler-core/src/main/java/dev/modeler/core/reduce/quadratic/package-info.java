/** Restates a quadratic objective: as a convex one, in other units, or as a sum of squares. */
@NullMarked
package dev.modeler.core.reduce.quadratic;

import org.jspecify.annotations.NullMarked;
