/**
 * Verifies a plan against whole numbers, functions, conditions and sets. Beyond what the checker of
 * certificates uses, it reads only the data of the declarations.
 */
@NullMarked
package dev.modeler.core.verify.plan;

import org.jspecify.annotations.NullMarked;
