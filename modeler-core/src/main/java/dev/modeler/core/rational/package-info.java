/** Rational arithmetic on a model's numbers. A floating-point solve loads nothing from here. */
@NullMarked
package dev.modeler.core.rational;

import org.jspecify.annotations.NullMarked;
