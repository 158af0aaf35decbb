/** What every layer needs: counted work and stopping, primitive lists, escaping, and files. */
@NullMarked
package dev.modeler.core.support;

import org.jspecify.annotations.NullMarked;
