package dev.modeler.core.explain.iis;

/**
 * Lets one limit move outward.
 *
 * @param member the limit, as a number of {@link Members}
 * @param weight the price of moving it by one unit; positive and finite
 * @param room how far it may move
 */
public record ElasticLimit(int member, double weight, double room) {}
