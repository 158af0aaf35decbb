package dev.modeler.core.render.plot;

import dev.modeler.Status;
import dev.modeler.core.render.plot.Svg.SvgText;
import dev.modeler.core.teaching.polyhedron.HalfSpace;
import dev.modeler.core.teaching.polyhedron.Polyhedron;
import dev.modeler.core.teaching.polyhedron.Polyhedron.Corner;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.fraction.BigFraction;

/** One picture: the shapes from the back to the front, then the labels by their importance. */
public final class Drawing {
  /** With more constraints, their lines and labels cannot be told apart. */
  public static final int MOST_CONSTRAINTS = 24;

  static final String OPTIMUM = "#d32f2f";
  private static final String REGION = "#64a6e3";
  private static final String RING = Svg.stroke(Svg.INK, 1.2);

  private final Svg svg = new Svg();
  private final Placement placement = new Placement(svg);
  private final Polyhedron region;
  private final SimplexPath route;
  private final List<HalfSpace> conflict;
  private final List<Corner> vertices;
  private final Window window;
  private final Captions captions;

  /** The region as far as it is in the window. */
  private final List<PlanePoint> visible;

  /** Likewise the optimal points. */
  private final List<PlanePoint> optimal;

  private Drawing(
      Polyhedron region,
      List<? extends List<BigFraction>> path,
      IntToDoubleFunction leftConstants) {
    this.region = region;
    route = new SimplexPath(svg, path, region.conditions());
    conflict = region.corners().isEmpty() ? region.essentialConditions() : List.of();
    vertices = region.holdsLine() ? List.of() : region.corners();
    window = Framing.choose(region, conflict, route.stops);
    captions = new Captions(region, window, leftConstants);
    visible = window.where(region.conditions());
    optimal =
        region
            .optimum()
            .map(best -> PlanePoint.clip(visible, Levels.at(region, best)))
            .orElse(List.of());
  }

  /**
   * Returns an SVG document of a region in two columns and a simplex path, which may be empty. A
   * row is captioned with the constant that its left side was written with.
   */
  public static String svg(
      String name,
      Polyhedron region,
      List<? extends List<BigFraction>> path,
      IntToDoubleFunction leftConstants) {
    return new Drawing(region, path, leftConstants).draw(name);
  }

  private String draw(String name) {
    double right = Axes.draw(svg, placement, window, captions.variables);
    Borders borders = new Borders(svg, placement, window, region, conflict);
    Levels levels = new Levels(svg, placement, window, region, visible);
    svg.group("region", () -> shade(window.pixels(visible), REGION, 11));
    levels.draw(borders);
    borders.draw();
    svg.group("optimum", this::drawOptimalEdge);
    svg.group("path", () -> route.draw(window, placement));
    vertices.stream().sorted(Comparator.comparing(this::isOptimal)).forEach(this::drawVertex);

    vertices.stream().filter(this::isOptimal).forEach(this::labelVertex);
    if (region.status() == Status.UNBOUNDED) {
      levels.drawEscape(middle(), captions);
    }
    borders.label(captions);
    vertices.stream().filter(vertex -> !isOptimal(vertex)).forEach(this::labelVertex);
    levels.label(captions);
    borders.markAllowedSides();

    Legend legend = new Legend(svg, right + 24);
    borders.explain(legend, captions);
    levels.explain(legend, captions);
    explain(legend);
    String heading = captions.heading(name);
    String verdict = captions.verdict(conflict);
    svg.beside(new SvgText(heading, 18, true, Svg.INK), new Pixel(0, -54), false);
    svg.beside(new SvgText(verdict, 16, false, Svg.INK), new Pixel(0, -28), false);
    return svg.document(heading, verdict);
  }

  /** A region without area is a thick line or a blot. */
  private void shade(List<Pixel> shape, String colour, double thickness) {
    if (shape.size() > 2) {
      svg.polygon(shape, Svg.fill(colour, 0.3));
    } else if (shape.size() == 2) {
      svg.line(
          shape.get(0), shape.get(1), Svg.stroke(colour, thickness) + " stroke-opacity=\"0.6\"");
    } else if (shape.size() == 1) {
      svg.dot(shape.get(0), thickness + 2, Svg.fill(colour, 0.6));
    }
  }

  private void drawOptimalEdge() {
    if (optimal.size() == 2) {
      List<Pixel> ends = window.pixels(optimal);
      svg.line(ends.get(0), ends.get(1), Svg.stroke(OPTIMUM, 6));
      placement.reserve(Box.between(ends.get(0), ends.get(1), 3));
    }
  }

  private void drawVertex(Corner vertex) {
    Pixel at = window.pixel(PlanePoint.of(vertex.point()));
    if (isOptimal(vertex)) {
      svg.group("optimum", () -> svg.dot(at, 6.5, Svg.fill(OPTIMUM, 1)));
    } else {
      svg.group("vertex", () -> svg.dot(at, 3.5, Svg.fill(Svg.INK, 1)));
    }
    if (vertex.isDegenerate()) {
      svg.group("degenerate", () -> svg.dot(at, 10, RING));
    }
    placement.reserve(Box.around(at, vertex.isDegenerate() ? 19 : 11));
  }

  private void labelVertex(Corner vertex) {
    PlanePoint spot = PlanePoint.of(vertex.point());
    boolean best = isOptimal(vertex);
    SvgText text = new SvgText(window.text(spot), best ? 15 : 13, best, best ? OPTIMUM : Svg.INK);
    placement.atPoint(text, window.pixel(spot), window.pixel(spot).minus(middle()));
  }

  private boolean isOptimal(Corner vertex) {
    return region.optimum().filter(vertex.objective()::equals).isPresent();
  }

  private Pixel middle() {
    Pixel sum = new Pixel(0, 0);
    for (Pixel corner : window.pixels(visible)) {
      sum = sum.plus(corner, 1.0 / visible.size());
    }
    return sum;
  }

  private void explain(Legend legend) {
    if (!visible.isEmpty()) {
      legend.add(
          (from, to) -> svg.polygon(Box.between(from, to, 14).corners(), Svg.fill(REGION, 0.4)),
          SvgText.plain(
              region.directions().isEmpty() ? "feasible region" : "feasible region, endless"));
    }
    if (optimal.size() == 2) {
      legend.add("optimal edge", (from, to) -> svg.line(from, to, Svg.stroke(OPTIMUM, 6)));
    } else if (vertices.stream().anyMatch(this::isOptimal)) {
      legend.add("optimum", (from, to) -> svg.dot(from.toward(to, 0.5), 6.5, Svg.fill(OPTIMUM, 1)));
    }
    if (vertices.stream().anyMatch(Corner::isDegenerate)) {
      legend.add("degenerate vertex", (from, to) -> svg.dot(from.toward(to, 0.5), 9, RING));
    }
    route.explain(legend);
  }
}
