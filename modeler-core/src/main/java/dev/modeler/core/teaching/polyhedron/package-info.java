/** The feasible region of a small program in exact arithmetic: vertices, rays and redundancy. */
@NullMarked
package dev.modeler.core.teaching.polyhedron;

import org.jspecify.annotations.NullMarked;
