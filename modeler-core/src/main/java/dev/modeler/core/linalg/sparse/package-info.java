/** Sparse vectors, rows and matrices. */
@NullMarked
package dev.modeler.core.linalg.sparse;

import org.jspecify.annotations.NullMarked;
