/** Finds what a search must branch on to end, where integer columns have no bounds. */
@NullMarked
package dev.modeler.core.mip.lattice;

import org.jspecify.annotations.NullMarked;
