/** The link from the DSL to modeler-core. Not API: it may change in any release. */
@NullMarked
package dev.modeler.internal;

import org.jspecify.annotations.NullMarked;
