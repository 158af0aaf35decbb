/** Exact solutions of sparse linear systems in whole numbers, by p-adic lifting. */
@NullMarked
package dev.modeler.core.rational.lifting;

import org.jspecify.annotations.NullMarked;
