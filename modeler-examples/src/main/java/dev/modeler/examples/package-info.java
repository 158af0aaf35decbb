/** Short programs to copy. Each stands alone and has its own {@code main}. */
@NullMarked
package dev.modeler.examples;

import org.jspecify.annotations.NullMarked;
