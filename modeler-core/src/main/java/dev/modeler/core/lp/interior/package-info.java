/** The primal-dual interior-point method, and its linear systems. */
@NullMarked
package dev.modeler.core.lp.interior;

import org.jspecify.annotations.NullMarked;
