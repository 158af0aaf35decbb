/** The k best plans, behind {@code dev.modeler.analysis.BestPlans}. */
@NullMarked
package dev.modeler.core.explain.plans;

import org.jspecify.annotations.NullMarked;
