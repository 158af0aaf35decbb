package dev.modeler.engine;

import dev.modeler.check.Units;
import dev.modeler.reduce.Reduction;
import org.jspecify.annotations.Nullable;

/**
 * What one solve of a model leaves for the next. A part is taken over only where computing it again
 * would give the same bits, so a memory saves time and changes no result.
 */
final class Memory {
  @Nullable Units units;
  @Nullable Reduction reduction;
}
