/**
 * The sparse revised simplex: one class for each quantity that it maintains, and one for each
 * method.
 */
@NullMarked
package dev.modeler.core.lp.simplex;

import org.jspecify.annotations.NullMarked;
