package dev.modeler.core.explain.iis;

/**
 * Lets one of the {@link Members} move outward by at most {@code room}. The weight is the price of
 * one unit, positive and finite.
 */
public record ElasticLimit(int member, double weight, double room) {}
