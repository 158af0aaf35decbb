/** Exact solutions of sparse linear systems in whole numbers, by p-adic lifting. */
@NullMarked
package dev.modeler.lifting;

import org.jspecify.annotations.NullMarked;
