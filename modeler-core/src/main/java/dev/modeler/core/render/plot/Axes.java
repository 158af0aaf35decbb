package dev.modeler.core.render.plot;

import static dev.modeler.core.render.plot.Window.HEIGHT;
import static dev.modeler.core.render.plot.Window.WIDTH;

import dev.modeler.core.render.plot.Svg.SvgText;
import java.math.BigDecimal;
import java.util.List;

/** The grid, the ticks and the names of the variables, which lie outside the window. */
final class Axes {
  private static final String GRID = Svg.stroke("#000000", 1) + " stroke-opacity=\"0.09\"";
  private static final String EDGE = Svg.stroke("#9a9a9a", 1);
  private static final String ZERO = Svg.stroke(Svg.INK, 1.5);

  private Axes() {}

  /** Draws them, and returns how far right they reach. */
  static double draw(Svg svg, Placement placement, Window window, List<String> names) {
    List<BigDecimal> across = window.across().ticks();
    double widest = widest(across);
    int stride = (int) Math.ceil((widest + 8) * (across.size() - 1) / WIDTH);
    for (int index = 0; index < across.size(); index++) {
      Pixel foot = new Pixel(WIDTH * index / (across.size() - 1), HEIGHT);
      rule(svg, placement, across.get(index), foot, new Pixel(foot.x(), 0), index == 0);
      if (index % stride == 0) {
        SvgText text = label(across.get(index));
        svg.centred(text, text.box(new Pixel(foot.x(), HEIGHT + 19), Box.LEVEL), false);
      }
    }
    List<BigDecimal> up = window.up().ticks();
    for (int index = 0; index < up.size(); index++) {
      Pixel foot = new Pixel(0, HEIGHT - HEIGHT * index / (up.size() - 1));
      rule(svg, placement, up.get(index), foot, new Pixel(WIDTH, foot.y()), index == 0);
      svg.beside(label(up.get(index)), new Pixel(-10, foot.y()), true);
    }
    name(svg, names.get(0), new Pixel(WIDTH / 2, HEIGHT + 42), Box.LEVEL);
    name(svg, names.get(1), new Pixel(-widest(up) - 26, HEIGHT / 2), new Pixel(0, -1));
    return WIDTH + widest / 2;
  }

  private static void rule(
      Svg svg, Placement placement, BigDecimal value, Pixel foot, Pixel end, boolean isEdge) {
    svg.line(foot, end, value.signum() == 0 ? ZERO : isEdge ? EDGE : GRID);
    svg.line(foot, foot.plus(end.minus(foot).unit(), -6), Svg.stroke(Svg.INK, 1));
    if (value.signum() == 0) {
      placement.avoid(foot, end);
    }
  }

  private static void name(Svg svg, String name, Pixel centre, Pixel along) {
    SvgText text = new SvgText(name, 16, false, Svg.INK);
    svg.centred(text, text.box(centre, along), false);
  }

  private static double widest(List<BigDecimal> ticks) {
    return ticks.stream().mapToDouble(tick -> label(tick).width()).max().orElse(0);
  }

  private static SvgText label(BigDecimal tick) {
    return new SvgText(PlotText.decimal(tick), 13, false, "#444444");
  }
}
