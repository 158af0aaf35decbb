package dev.modeler.plot;

import dev.modeler.polyhedron.Condition;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** An exact point or direction in the model's plane. */
record Spot(BigFraction x, BigFraction y) {
  static final Spot ORIGIN = new Spot(BigFraction.ZERO, BigFraction.ZERO);

  static Spot of(List<BigFraction> coordinates) {
    return new Spot(coordinates.get(0), coordinates.get(1));
  }

  List<BigFraction> coordinates() {
    return List.of(x, y);
  }

  Spot plus(Spot direction, BigFraction times) {
    return new Spot(x.add(direction.x.multiply(times)), y.add(direction.y.multiply(times)));
  }

  Spot minus(Spot other) {
    return new Spot(x.subtract(other.x), y.subtract(other.y));
  }

  /**
   * Cuts a convex polygon down to where a condition holds (Sutherland and Hodgman, 1974). The
   * polygon may be, or become, a segment, a point or empty.
   */
  static List<Spot> clip(List<Spot> polygon, Condition condition) {
    List<Spot> kept = new ArrayList<>();
    for (int index = 0; index < polygon.size(); index++) {
      Spot from = polygon.get(index);
      Spot to = polygon.get((index + 1) % polygon.size());
      BigFraction before = condition.excess(from.coordinates());
      BigFraction after = condition.excess(to.coordinates());
      if (condition.holdsAt(from.coordinates())) {
        kept.add(from);
      }
      if (before.signum() * after.signum() < 0) {
        kept.add(from.plus(to.minus(from), before.divide(before.subtract(after))));
      }
    }
    return kept.stream().distinct().toList();
  }
}
