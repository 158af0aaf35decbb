/** Safe replacement of files. */
@NullMarked
package dev.modeler.disk;

import org.jspecify.annotations.NullMarked;
