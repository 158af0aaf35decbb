package dev.modeler.core.render.plot;

import static java.util.Comparator.comparing;
import static org.apache.commons.numbers.fraction.BigFraction.ONE;
import static org.apache.commons.numbers.fraction.BigFraction.ZERO;

import com.google.common.collect.Comparators;
import com.google.common.collect.Range;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Chooses what part of the plane to show: every vertex, a stretch of each endless edge, and then
 * the origin, the path and the other lines as far as they leave the region large enough.
 */
final class Framing {
  /** The origin or a stop of the path is shown if it is within this many widths of the region. */
  private static final int FARTHEST = 3;

  private static final BigFraction MARGIN = BigFraction.of(1, 5);
  private static final BigFraction WIDE_MARGIN = BigFraction.of(2, 5);
  private static final BigFraction STRETCH = BigFraction.of(2, 3);
  private static final int MOST_STEPS = 11;

  private final List<PlanePoint> shown = new ArrayList<>();

  private Framing() {}

  static Window choose(Polyhedron region, List<HalfSpace> conflict, List<PlanePoint> path) {
    Framing framing = new Framing();
    List<PlanePoint> corners =
        region.corners().stream().map(corner -> PlanePoint.of(corner.point())).toList();
    List<HalfSpace> lines = region.conditions().stream().filter(c -> !c.isConstant()).toList();
    framing.shown.addAll(corners);
    framing.showCrossings(conflict.stream().filter(c -> !c.isConstant()).toList());
    if (framing.shown.isEmpty()) {
      framing.shown.add(PlanePoint.ORIGIN);
    }
    framing.widen(0, lines);
    framing.widen(1, lines);
    PlanePoint size = framing.size();
    for (List<BigFraction> coordinates : region.directions()) {
      PlanePoint direction = PlanePoint.of(coordinates);
      BigFraction times = STRETCH.divide(length(direction, size));
      corners.forEach(corner -> framing.shown.add(corner.plus(direction, times)));
    }
    framing.showNearby(path, lines);
    boolean wide = corners.size() <= 1 && region.directions().isEmpty();
    return new Window(framing.scale(0, wide), framing.scale(1, wide));
  }

  /** Shows where each two lines cross; parallel lines are shown where they are near the origin. */
  private void showCrossings(List<HalfSpace> lines) {
    for (HalfSpace line : lines) {
      PlanePoint start = foot(PlanePoint.ORIGIN, line, new PlanePoint(ONE, ONE));
      PlanePoint along =
          new PlanePoint(line.coefficients().get(1), line.coefficients().get(0).negate());
      int before = shown.size();
      for (HalfSpace other : lines) {
        BigFraction excess = other.excess(start.coordinates());
        BigFraction rate = excess.subtract(other.excess(start.plus(along, ONE).coordinates()));
        if (rate.signum() != 0) {
          shown.add(start.plus(along, excess.divide(rate)));
        }
      }
      if (shown.size() == before) {
        shown.add(start);
      }
    }
  }

  /** Takes in zero if it is near. An axis still without extent gets the nearest intercept's. */
  private void widen(int axis, List<HalfSpace> lines) {
    Range<BigFraction> range = range(axis);
    BigFraction span = span(axis);
    BigFraction distance =
        Comparators.min(range.lowerEndpoint().abs(), range.upperEndpoint().abs());
    if (span.signum() == 0 || distance.compareTo(span.multiply(FARTHEST)) <= 0) {
      showOnAxis(axis, ZERO);
    }
    if (span(axis).signum() == 0) {
      BigFraction fallback = span(1 - axis).signum() > 0 ? span(1 - axis) : BigFraction.of(3);
      showOnAxis(
          axis,
          lines.stream()
              .filter(line -> line.bound().signum() * line.coefficients().get(axis).signum() != 0)
              .map(line -> line.bound().divide(line.coefficients().get(axis)))
              .min(comparing(BigFraction::abs))
              .orElse(fallback));
    }
  }

  private void showOnAxis(int axis, BigFraction value) {
    PlanePoint any = shown.get(0);
    shown.add(axis == 0 ? new PlanePoint(value, any.y()) : new PlanePoint(any.x(), value));
  }

  /** Shows the stops of the path, and the lines that pass outside, unless they are too far. */
  private void showNearby(List<PlanePoint> path, List<HalfSpace> lines) {
    PlanePoint size = size();
    List<PlanePoint> box = Window.box(range(0), range(1));
    PlanePoint centre = box.get(0).plus(size, BigFraction.of(1, 2));
    path.stream()
        .filter(stop -> length(stop.minus(centre), size).compareTo(BigFraction.of(FARTHEST)) <= 0)
        .forEach(shown::add);
    for (HalfSpace line : lines) {
      if (PlanePoint.clip(box, Window.border(line)).isEmpty()) {
        PlanePoint corner =
            Collections.min(box, comparing(at -> line.excess(at.coordinates()).abs()));
        PlanePoint foot = foot(corner, line, size);
        if (length(foot.minus(corner), size).compareTo(ONE) <= 0) {
          shown.add(foot);
        }
      }
    }
  }

  /** Where there is no region, or only a point, the half-planes around it need a wide margin. */
  private Scale scale(int axis, boolean wide) {
    BigFraction margin = span(axis).multiply(wide ? WIDE_MARGIN : MARGIN);
    BigFraction low = range(axis).lowerEndpoint();
    return Scale.around(
        low.signum() == 0 && !wide ? ZERO : low.subtract(margin),
        range(axis).upperEndpoint().add(margin),
        MOST_STEPS);
  }

  private Range<BigFraction> range(int axis) {
    return Range.encloseAll(shown.stream().map(spot -> spot.coordinates().get(axis)).toList());
  }

  private BigFraction span(int axis) {
    return range(axis).upperEndpoint().subtract(range(axis).lowerEndpoint());
  }

  private PlanePoint size() {
    return new PlanePoint(span(0), span(1));
  }

  /** The length of a step in widths or heights of a picture, whichever is more. */
  private static BigFraction length(PlanePoint step, PlanePoint size) {
    return Comparators.max(step.x().divide(size.x()).abs(), step.y().divide(size.y()).abs());
  }

  /** The point of a line that looks nearest to a spot in a picture of some size. */
  private static PlanePoint foot(PlanePoint spot, HalfSpace line, PlanePoint size) {
    PlanePoint normal = PlanePoint.of(line.coefficients());
    PlanePoint way =
        new PlanePoint(normal.x().multiply(size.x().pow(2)), normal.y().multiply(size.y().pow(2)));
    BigFraction rate = normal.x().multiply(way.x()).add(normal.y().multiply(way.y()));
    return spot.plus(way, line.excess(spot.coordinates()).divide(rate).negate());
  }
}
