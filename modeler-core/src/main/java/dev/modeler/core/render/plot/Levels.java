package dev.modeler.core.render.plot;

import dev.modeler.Status;
import dev.modeler.core.rational.Fractions;
import dev.modeler.core.render.plot.Svg.SvgText;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.spi.Sense;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The objective: the level line through the optimum or, if it is unbounded, a few that cross the
 * region, with an arrow in which it improves.
 */
final class Levels {
  private static final String STYLE = Svg.stroke(Svg.INK, 1.5) + Svg.dashes("9 5");

  /** Shows on both sides of a border that is drawn over it, and is too pale to fill its gaps. */
  private static final String BAND =
      Svg.stroke(Svg.INK, 9) + Svg.dashes("21 7") + " stroke-opacity=\"0.2\"";

  private static final double ARROW = 38;

  private final Svg svg;
  private final Placement placement;
  private final Window window;
  private final Polyhedron region;

  /** The two ends of the line of each value. */
  private final Map<BigFraction, List<Pixel>> lines = new LinkedHashMap<>();

  private String style = STYLE;

  Levels(Svg svg, Placement placement, Window window, Polyhedron region, List<PlanePoint> visible) {
    this.svg = svg;
    this.placement = placement;
    this.window = window;
    this.region = region;
    region.optimum().ifPresent(this::add);
    if (region.status() == Status.UNBOUNDED) {
      List<BigFraction> values =
          visible.stream().map(spot -> region.objectiveAt(spot.coordinates())).toList();
      Scale scale = Scale.around(Collections.min(values), Collections.max(values), 7);
      scale.ticks().subList(1, scale.ticks().size() - 1).forEach(at -> add(Fractions.of(at)));
    }
  }

  /** Where the objective has a value. */
  static HalfSpace at(Polyhedron region, BigFraction value) {
    BigFraction constant = region.objectiveAt(PlanePoint.ORIGIN.coordinates());
    return new HalfSpace(false, 0, region.costs(), 0, value.subtract(constant));
  }

  void draw(Borders borders) {
    style = lines.values().stream().anyMatch(borders::runAlong) ? BAND : STYLE;
    for (List<Pixel> ends : lines.values()) {
      svg.group("level", () -> svg.line(ends.get(0), ends.get(1), style));
      placement.avoid(ends.get(0), ends.get(1));
    }
  }

  /** Draws an arrow from the middle of an unbounded region that stays in it for ever. */
  void drawEscape(Pixel middle, Captions captions) {
    Pixel sum = new Pixel(0, 0);
    for (List<BigFraction> direction : region.directions(1)) {
      sum = sum.plus(window.heading(PlanePoint.of(direction)), 1);
    }
    Pixel way = sum.unit();
    double roomX = (way.x() > 0 ? Window.WIDTH - middle.x() : middle.x()) / Math.abs(way.x());
    double roomY = (way.y() > 0 ? Window.HEIGHT - middle.y() : middle.y()) / Math.abs(way.y());
    // On an edge of the window, the room along it is 0/0.
    double length = Math.min(roomX > 0 ? roomX : 150, roomY > 0 ? roomY : 150);
    Pixel tip = middle.plus(way, Math.min(130, 0.9 * length));
    svg.group("escape", () -> svg.arrow(middle, tip, Drawing.OPTIMUM, 3, ""));
    placement.reserve(Box.between(middle, tip, 2));
    placement.reserve(Box.around(tip.plus(way, -6), 10));
    placement.atPoint(
        new SvgText(captions.gain() + " without end", 14, true, Drawing.OPTIMUM), tip, way);
  }

  void label(Captions captions) {
    lines.forEach(
        (value, ends) -> {
          Pixel better = better();
          SvgText text = SvgText.plain(captions.level(value));
          placement.alongLine(text, ends.get(0), ends.get(1), better, 0.15);
          if (region.status() == Status.OPTIMAL) {
            Pixel foot = placement.onLine(ends.get(0), ends.get(1), 0.85, better, ARROW);
            if (foot != null) {
              svg.group("gain", () -> svg.arrow(foot, foot.plus(better, ARROW), Svg.INK, 1.5, ""));
              placement.atPoint(
                  SvgText.plain(captions.gain()), foot.plus(better, ARROW - 4), better);
            }
          }
        });
  }

  void explain(Legend legend, Captions captions) {
    if (!lines.isEmpty()) {
      legend.add("level line of " + captions.letter, (from, to) -> svg.line(from, to, style));
    }
  }

  private Pixel better() {
    int sign = region.program().sense() == Sense.MAXIMIZE ? 1 : -1;
    return new Pixel(0, 0).plus(window.normal(region.costs()), sign);
  }

  private void add(BigFraction value) {
    List<Pixel> ends = window.pixels(window.where(List.of(at(region, value))));
    if (ends.size() == 2) {
      lines.put(value, ends);
    }
  }
}
