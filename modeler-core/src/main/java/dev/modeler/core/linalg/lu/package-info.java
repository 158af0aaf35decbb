/** The sparse LU factorisation of a simplex basis, its updates and its solves. */
@NullMarked
package dev.modeler.core.linalg.lu;

import org.jspecify.annotations.NullMarked;
