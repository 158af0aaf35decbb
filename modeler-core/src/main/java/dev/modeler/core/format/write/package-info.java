/** The writers of model files and solution files. */
@NullMarked
package dev.modeler.core.format.write;

import org.jspecify.annotations.NullMarked;
