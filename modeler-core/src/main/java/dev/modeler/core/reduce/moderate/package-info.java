/**
 * Restates a program with large numbers, exactly, in numbers that a floating-point solver can tell
 * apart.
 */
@NullMarked
package dev.modeler.core.reduce.moderate;

import org.jspecify.annotations.NullMarked;
