/** The one standard by which any backend's answer is judged on the original program. */
@NullMarked
package dev.modeler.core.verify;

import org.jspecify.annotations.NullMarked;
