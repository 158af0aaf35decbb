package dev.modeler.internal;

import com.google.common.primitives.ImmutableDoubleArray;

/**
 * Attached to a result whose reduced costs do not follow from its duals, because the solve had rows
 * that the program lacks.
 *
 * @param byColumn for each column, what those rows contribute to Aᵀy
 */
public record HiddenPrices(ImmutableDoubleArray byColumn) {}
