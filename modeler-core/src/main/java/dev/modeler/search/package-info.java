/** Branch and cut: the search for an optimum in whole numbers. */
@NullMarked
package dev.modeler.search;

import org.jspecify.annotations.NullMarked;
