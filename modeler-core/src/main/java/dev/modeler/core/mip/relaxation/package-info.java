/** An integer program as the search, its cuts and its heuristics share it. */
@NullMarked
package dev.modeler.core.mip.relaxation;

import org.jspecify.annotations.NullMarked;
