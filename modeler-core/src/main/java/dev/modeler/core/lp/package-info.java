/** What the engine and the integer search know of the continuous methods. */
@NullMarked
package dev.modeler.core.lp;

import org.jspecify.annotations.NullMarked;
