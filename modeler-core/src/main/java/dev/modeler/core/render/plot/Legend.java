package dev.modeler.core.render.plot;

import dev.modeler.core.render.plot.Svg.SvgText;
import java.util.function.BiConsumer;

/** The column beside the window, filled from the top. It explains what found no room inside. */
final class Legend {
  private static final double SAMPLE = 28;
  private static final double LINE = 19;

  private final Svg svg;
  private final double left;
  private double y = 8;

  Legend(Svg svg, double left) {
    this.svg = svg;
    this.left = left;
  }

  /** Adds lines of text after a sample, which is drawn between two given points. */
  void add(BiConsumer<Pixel, Pixel> sample, SvgText... lines) {
    svg.group("key", () -> sample.accept(new Pixel(left, y), new Pixel(left + SAMPLE, y)));
    for (SvgText line : lines) {
      svg.beside(line, new Pixel(left + SAMPLE + 10, y), false);
      y += LINE;
    }
    y += 7;
  }

  void add(String words, BiConsumer<Pixel, Pixel> sample) {
    add(sample, SvgText.plain(words));
  }

  void skip() {
    y += 10;
  }
}
