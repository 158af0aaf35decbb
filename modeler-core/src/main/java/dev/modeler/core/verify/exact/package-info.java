/**
 * Verifies certificates in exact arithmetic. It shares no code with any solver: it uses only the
 * data of {@code dev.modeler.spi}, the JDK and fractions, and a test holds it to that.
 */
@NullMarked
package dev.modeler.core.verify.exact;

import org.jspecify.annotations.NullMarked;
