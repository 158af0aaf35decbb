/** What the readers of model files share: lines, numbers, names, limits and refusals. */
@NullMarked
package dev.modeler.core.format.read;

import org.jspecify.annotations.NullMarked;
