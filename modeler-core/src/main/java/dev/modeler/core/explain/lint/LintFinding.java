package dev.modeler.core.explain.lint;

import java.util.List;

/**
 * One likely mistake.
 *
 * @param columns the columns concerned
 * @param rows the rows concerned
 * @param cause what was seen, as sentences
 * @param cure what to do, as sentences
 */
public record LintFinding(List<Integer> columns, List<Integer> rows, String cause, String cure) {}
