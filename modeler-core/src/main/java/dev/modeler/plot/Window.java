package dev.modeler.plot;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import dev.modeler.polyhedron.Condition;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The part of the plane that is shown. Its top left corner is the pixel (0, 0). */
record Window(Scale across, Scale up) {
  static final double WIDTH = 600;
  static final double HEIGHT = 460;

  static List<Spot> box(Range<BigFraction> x, Range<BigFraction> y) {
    return List.of(
        new Spot(x.lowerEndpoint(), y.lowerEndpoint()),
        new Spot(x.upperEndpoint(), y.lowerEndpoint()),
        new Spot(x.upperEndpoint(), y.upperEndpoint()),
        new Spot(x.lowerEndpoint(), y.upperEndpoint()));
  }

  /** The line on which a condition holds with equality. */
  static Condition border(Condition of) {
    return new Condition(of.isRow(), of.index(), of.coefficients(), 0, of.bound());
  }

  /** The polygon, segment or point of this window in which all the conditions hold. */
  List<Spot> where(List<Condition> conditions) {
    List<Spot> polygon =
        box(Range.closed(across.low(), across.high()), Range.closed(up.low(), up.high()));
    for (Condition condition : conditions) {
      polygon = Spot.clip(polygon, condition);
    }
    return polygon;
  }

  /** The part of a segment, in either order, or of a point that is in this window. */
  List<Spot> visiblePart(List<Spot> ends) {
    List<Spot> part = ends;
    for (Scale scale : List.of(across, up)) {
      ImmutableList<BigFraction> axis = ImmutableList.of(BigFraction.ONE, BigFraction.ZERO);
      part = Spot.clip(part, new Condition(false, 0, axis, 1, scale.low()));
      part = Spot.clip(part, new Condition(false, 0, axis, -1, scale.high()));
      // Swapping the coordinates brings up the other axis, and then restores them.
      part = part.stream().map(spot -> new Spot(spot.y(), spot.x())).toList();
    }
    return part;
  }

  Pixel pixel(Spot spot) {
    return new Pixel(WIDTH * across.share(spot.x()), HEIGHT * (1 - up.share(spot.y())));
  }

  List<Pixel> pixels(List<Spot> spots) {
    return spots.stream().map(this::pixel).toList();
  }

  /** The unit step on the canvas for a direction. */
  Pixel heading(Spot direction) {
    return unit(
        direction.x().divide(across.span()), direction.y().divide(up.span()), WIDTH / HEIGHT);
  }

  /** The unit step on the canvas that is square to the lines a·x = b and makes a·x grow. */
  Pixel normal(List<BigFraction> a) {
    return unit(a.get(0).multiply(across.span()), a.get(1).multiply(up.span()), HEIGHT / WIDTH);
  }

  String text(Spot spot) {
    return "(" + across.text(spot.x()) + ", " + up.text(spot.y()) + ")";
  }

  private static Pixel unit(BigFraction x, BigFraction y, double stretch) {
    BigFraction size = x.abs().add(y.abs());
    return new Pixel(stretch * x.divide(size).doubleValue(), -y.divide(size).doubleValue()).unit();
  }
}
