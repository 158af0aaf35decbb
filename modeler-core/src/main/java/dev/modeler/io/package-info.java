/** Read and write models and solutions. Start at {@link dev.modeler.io.ModelFiles}. */
@NullMarked
package dev.modeler.io;

import org.jspecify.annotations.NullMarked;
