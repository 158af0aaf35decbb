/** The backends that come with the library. */
@NullMarked
package dev.modeler.backend;

import org.jspecify.annotations.NullMarked;
