package dev.modeler.core.support;

import java.util.SplittableRandom;

/** Turns the seed of a solve into one stream of random numbers for each user of it. */
public final class Seeds {
  private Seeds() {}

  /**
   * Returns a stream that depends on nothing but the seed and a number that tells its users apart.
   */
  public static SplittableRandom stream(long seed, long user) {
    return new SplittableRandom(seed * 0xD1342543DE82EF95L + user);
  }
}
