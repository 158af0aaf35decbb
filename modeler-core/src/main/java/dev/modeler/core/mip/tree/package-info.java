/** Branch and cut: the search for an optimum in whole numbers. */
@NullMarked
package dev.modeler.core.mip.tree;

import org.jspecify.annotations.NullMarked;
