package dev.modeler.core.engine;

import dev.modeler.core.reduce.Reduction;
import dev.modeler.core.verify.Units;
import org.jspecify.annotations.Nullable;

/**
 * What one solve of a model leaves for the next. A part is taken over only where computing it again
 * would give the same bits, so the cache saves time and changes no result.
 */
final class SolveCache {
  @Nullable Units units;
  @Nullable Reduction reduction;
}
