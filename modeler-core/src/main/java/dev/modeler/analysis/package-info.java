/**
 * Explain an answer in the model's own names: what a change is worth, why there is no plan, and
 * whether the answer can be trusted.
 */
@NullMarked
package dev.modeler.analysis;

import org.jspecify.annotations.NullMarked;
