package dev.modeler.core.render.plot;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Range;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The part of the plane that is shown. Its top left corner is the pixel (0, 0). */
record Window(Scale across, Scale up) {
  static final double WIDTH = 600;
  static final double HEIGHT = 460;

  static List<PlanePoint> box(Range<BigFraction> x, Range<BigFraction> y) {
    return List.of(
        new PlanePoint(x.lowerEndpoint(), y.lowerEndpoint()),
        new PlanePoint(x.upperEndpoint(), y.lowerEndpoint()),
        new PlanePoint(x.upperEndpoint(), y.upperEndpoint()),
        new PlanePoint(x.lowerEndpoint(), y.upperEndpoint()));
  }

  /** The line on which a condition holds with equality. */
  static HalfSpace border(HalfSpace of) {
    return new HalfSpace(of.isRow(), of.index(), of.coefficients(), 0, of.bound());
  }

  /** The polygon, segment or point of this window in which all the conditions hold. */
  List<PlanePoint> where(List<HalfSpace> conditions) {
    List<PlanePoint> polygon =
        box(Range.closed(across.low(), across.high()), Range.closed(up.low(), up.high()));
    for (HalfSpace condition : conditions) {
      polygon = PlanePoint.clip(polygon, condition);
    }
    return polygon;
  }

  /** The part of a segment, in either order, or of a point that is in this window. */
  List<PlanePoint> visiblePart(List<PlanePoint> ends) {
    List<PlanePoint> part = ends;
    for (Scale scale : List.of(across, up)) {
      ImmutableList<BigFraction> axis = ImmutableList.of(BigFraction.ONE, BigFraction.ZERO);
      part = PlanePoint.clip(part, new HalfSpace(false, 0, axis, 1, scale.low()));
      part = PlanePoint.clip(part, new HalfSpace(false, 0, axis, -1, scale.high()));
      // Swapping the coordinates brings up the other axis, and then restores them.
      part = part.stream().map(spot -> new PlanePoint(spot.y(), spot.x())).toList();
    }
    return part;
  }

  Pixel pixel(PlanePoint spot) {
    return new Pixel(WIDTH * across.share(spot.x()), HEIGHT * (1 - up.share(spot.y())));
  }

  List<Pixel> pixels(List<PlanePoint> spots) {
    return spots.stream().map(this::pixel).toList();
  }

  /** The unit step on the canvas for a direction. */
  Pixel heading(PlanePoint direction) {
    return unit(
        direction.x().divide(across.span()), direction.y().divide(up.span()), WIDTH / HEIGHT);
  }

  /** The unit step on the canvas that is square to the lines a·x = b and makes a·x grow. */
  Pixel normal(List<BigFraction> a) {
    return unit(a.get(0).multiply(across.span()), a.get(1).multiply(up.span()), HEIGHT / WIDTH);
  }

  String text(PlanePoint spot) {
    return "(" + across.text(spot.x()) + ", " + up.text(spot.y()) + ")";
  }

  private static Pixel unit(BigFraction x, BigFraction y, double stretch) {
    BigFraction size = x.abs().add(y.abs());
    return new Pixel(stretch * x.divide(size).doubleValue(), -y.divide(size).doubleValue()).unit();
  }
}
