package dev.modeler.core.render.plot;

import dev.modeler.core.render.plot.Svg.SvgText;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** The simplex path. A step from outside the region is one of phase one or of the dual simplex. */
final class SimplexPath {
  private static final String COLOUR = "#ef8a00";
  private static final double WIDTH = 3.5;

  private final Svg svg;
  final List<PlanePoint> stops = new ArrayList<>();
  private final List<Boolean> feasible = new ArrayList<>();

  SimplexPath(Svg svg, List<? extends List<BigFraction>> points, List<HalfSpace> conditions) {
    this.svg = svg;
    for (List<BigFraction> point : points) {
      // A degenerate pivot stays where it is.
      if (stops.isEmpty() || !stops.get(stops.size() - 1).equals(PlanePoint.of(point))) {
        stops.add(PlanePoint.of(point));
        feasible.add(conditions.stream().allMatch(condition -> condition.holdsAt(point)));
      }
    }
  }

  void draw(Window window, Placement placement) {
    for (int step = 1; step < stops.size(); step++) {
      List<Pixel> ends = window.pixels(window.visiblePart(stops.subList(step - 1, step + 1)));
      if (ends.size() == 2) {
        Pixel way = window.heading(stops.get(step).minus(stops.get(step - 1)));
        double length = ends.get(1).minus(ends.get(0)).dot(way);
        Pixel from = ends.get(length > 0 ? 0 : 1);
        Pixel tip = from.plus(way, Math.max(Math.abs(length) - 6, Math.abs(length) / 2));
        arrow(from, tip, feasible.get(step - 1));
        placement.avoid(from, tip);
        placement.reserve(Box.around(tip.plus(way, -7), 8));
      }
    }
    for (PlanePoint stop : stops) {
      for (Pixel at : window.pixels(window.visiblePart(List.of(stop)))) {
        svg.dot(at, 5.5, Svg.fill(COLOUR, 1));
        placement.reserve(Box.around(at, 10));
      }
    }
  }

  void explain(Legend legend) {
    if (stops.size() == 1) {
      legend.add(
          (from, to) -> svg.dot(from.toward(to, 0.5), 5.5, Svg.fill(COLOUR, 1)),
          SvgText.plain("simplex stays at its start"));
    }
    for (boolean inside : List.of(true, false)) {
      if (stops.size() > 1 && feasible.subList(0, stops.size() - 1).contains(inside)) {
        legend.add(
            (from, to) -> arrow(from, to, inside),
            SvgText.plain(inside ? "simplex path" : "simplex path, not yet feasible"));
      }
    }
  }

  private void arrow(Pixel from, Pixel to, boolean solid) {
    if (!solid) {
      // The path runs along other lines, which would fill the gaps between its dashes.
      svg.polygon(Box.between(from, to, WIDTH).corners(), Svg.fill("#ffffff", 1));
    }
    svg.arrow(from, to, COLOUR, WIDTH, solid ? "" : Svg.dashes("6 4"));
  }
}
