/**
 * Finds the permutations of columns that map a program to itself, and spares the tree the mirror
 * images of its nodes.
 */
@NullMarked
package dev.modeler.core.mip.symmetry;

import org.jspecify.annotations.NullMarked;
