/** The writers of model files and solution files. */
@NullMarked
package dev.modeler.write;

import org.jspecify.annotations.NullMarked;
