/**
 * The sparse program that a model compiles to, and the contract of a {@link
 * dev.modeler.spi.Backend} that solves it.
 */
@NullMarked
package dev.modeler.spi;

import org.jspecify.annotations.NullMarked;
