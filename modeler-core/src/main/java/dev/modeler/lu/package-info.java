/** The sparse LU factorisation of a simplex basis, its updates and its solves. */
@NullMarked
package dev.modeler.lu;

import org.jspecify.annotations.NullMarked;
