/** From a floating-point basis to the exact answer of a linear program. */
@NullMarked
package dev.modeler.core.explain.exact;

import org.jspecify.annotations.NullMarked;
