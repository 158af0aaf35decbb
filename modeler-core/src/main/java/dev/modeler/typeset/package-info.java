/** Sentences, formulas and tables as plain text, Markdown, LaTeX and HTML. */
@NullMarked
package dev.modeler.typeset;

import org.jspecify.annotations.NullMarked;
