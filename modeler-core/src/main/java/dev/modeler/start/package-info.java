/** Reads solution files, whoever wrote them, as values for the variables of a model. */
@NullMarked
package dev.modeler.start;

import org.jspecify.annotations.NullMarked;
