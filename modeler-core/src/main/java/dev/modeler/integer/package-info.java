/** An integer program as the search, its cuts and its heuristics share it. */
@NullMarked
package dev.modeler.integer;

import org.jspecify.annotations.NullMarked;
