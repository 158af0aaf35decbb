/** The reversible steps that take any program to the form that a backend declares. */
@NullMarked
package dev.modeler.core.reduce;

import org.jspecify.annotations.NullMarked;
