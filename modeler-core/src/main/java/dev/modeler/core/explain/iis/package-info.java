/**
 * Finds out why a program has no optimum: an irreducible conflict, an endless direction, and the
 * least relaxation. Each is a series of solves of variants of the program, under one set of limits.
 */
@NullMarked
package dev.modeler.core.explain.iis;

import org.jspecify.annotations.NullMarked;
