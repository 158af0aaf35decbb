/**
 * The report of a solution, as one page of HTML and as CSV. It lays out what it is given, and runs
 * no analysis of its own.
 */
@NullMarked
package dev.modeler.core.render.report;

import org.jspecify.annotations.NullMarked;
