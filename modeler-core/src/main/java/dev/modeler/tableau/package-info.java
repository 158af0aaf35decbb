/** The tableau simplex in exact arithmetic, and the record of its steps. */
@NullMarked
package dev.modeler.tableau;

import org.jspecify.annotations.NullMarked;
