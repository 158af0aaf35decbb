/** Comments by which a model file, written for any program to read, gives its model back. */
@NullMarked
package dev.modeler.core.format.notes;

import org.jspecify.annotations.NullMarked;
