/** Reads solution files, whoever wrote them, as values for the variables of a model. */
@NullMarked
package dev.modeler.core.format.solution;

import org.jspecify.annotations.NullMarked;
