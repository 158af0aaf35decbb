/** The linear relaxation of an integer program, as bounds and cuts come and go. */
@NullMarked
package dev.modeler.core.mip.relaxation;

import org.jspecify.annotations.NullMarked;
