package dev.modeler.core.render.plot;

import dev.modeler.core.teaching.polyhedron.HalfSpace;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** An exact point or direction in the model's plane. */
record PlanePoint(BigFraction x, BigFraction y) {
  static final PlanePoint ORIGIN = new PlanePoint(BigFraction.ZERO, BigFraction.ZERO);

  static PlanePoint of(List<BigFraction> coordinates) {
    return new PlanePoint(coordinates.get(0), coordinates.get(1));
  }

  List<BigFraction> coordinates() {
    return List.of(x, y);
  }

  PlanePoint plus(PlanePoint direction, BigFraction times) {
    return new PlanePoint(x.add(direction.x.multiply(times)), y.add(direction.y.multiply(times)));
  }

  PlanePoint minus(PlanePoint other) {
    return new PlanePoint(x.subtract(other.x), y.subtract(other.y));
  }

  /**
   * Cuts a convex polygon down to where a condition holds (Sutherland and Hodgman, 1974). The
   * polygon may be, or become, a segment, a point or empty.
   */
  static List<PlanePoint> clip(List<PlanePoint> polygon, HalfSpace condition) {
    List<PlanePoint> kept = new ArrayList<>();
    for (int index = 0; index < polygon.size(); index++) {
      PlanePoint from = polygon.get(index);
      PlanePoint to = polygon.get((index + 1) % polygon.size());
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
