/** What the parts of the integer search see of each other. */
@NullMarked
package dev.modeler.core.mip;

import org.jspecify.annotations.NullMarked;
