/** Sentences, formulas and tables as plain text, Markdown, LaTeX and HTML. */
@NullMarked
package dev.modeler.core.render.page;

import org.jspecify.annotations.NullMarked;
