/** Read a model from a file. Start at {@link dev.modeler.io.ModelFiles}. */
@NullMarked
package dev.modeler.io;

import org.jspecify.annotations.NullMarked;
