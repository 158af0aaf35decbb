package dev.modeler.core.lp;

/**
 * Where a method without a basis ends, over the variables of the {@link ComputationalForm}. It is
 * exactly complementary: the values are within their bounds, and a reduced cost is positive only at
 * a lower bound and negative only at an upper one. So it is optimal for a problem whose costs and
 * right-hand sides are a little off.
 *
 * @param values the point z
 * @param reducedCosts about c − [A I]ᵀy, for some duals y
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NearOptimum(double[] values, double[] reducedCosts) {}
