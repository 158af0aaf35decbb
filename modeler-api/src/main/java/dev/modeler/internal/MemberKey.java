package dev.modeler.internal;

import java.util.List;

/**
 * What a program knows a variable or a constraint by.
 *
 * @param family the name of its family, or its own if it is in none
 * @param parts those of its key; none if it is in no family
 */
public record MemberKey(String family, List<String> parts) {}
