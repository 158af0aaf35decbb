/** Turns the lines of a file in the CPLEX LP format into a model. */
@NullMarked
package dev.modeler.core.format.lp;

import org.jspecify.annotations.NullMarked;
