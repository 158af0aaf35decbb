/** The supernodal LDLᵀ factorisation of a quasi-definite matrix, and the orderings for it. */
@NullMarked
package dev.modeler.core.linalg.cholesky;

import org.jspecify.annotations.NullMarked;
