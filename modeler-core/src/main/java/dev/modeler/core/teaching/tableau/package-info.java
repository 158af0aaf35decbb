/** The tableau simplex in exact arithmetic, and the record of its steps. */
@NullMarked
package dev.modeler.core.teaching.tableau;

import org.jspecify.annotations.NullMarked;
