/** The command line that runs an example or solves a file. */
@NullMarked
package dev.modeler.examples.launcher;

import org.jspecify.annotations.NullMarked;
