/** The default backend, which chooses among the continuous methods. */
@NullMarked
package dev.modeler.core.lp.choice;

import org.jspecify.annotations.NullMarked;
