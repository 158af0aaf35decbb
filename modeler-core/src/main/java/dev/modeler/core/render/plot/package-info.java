/** The graphical solution as SVG. Geometry is exact; only the last step rounds to pixels. */
@NullMarked
package dev.modeler.core.render.plot;

import org.jspecify.annotations.NullMarked;
