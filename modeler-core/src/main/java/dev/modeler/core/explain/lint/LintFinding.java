package dev.modeler.core.explain.lint;

import java.util.List;

/** One likely mistake, with what was seen and what to do about it as sentences. */
public record LintFinding(List<Integer> columns, List<Integer> rows, String cause, String cure) {}
