package dev.modeler.core.render.plot;

import static java.util.stream.Collectors.joining;

import com.google.common.xml.XmlEscapers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes shapes and text, and grows the page to hold them. Text goes on top. It uses no style
 * sheet, marker or clip path, so that slides and word processors show what a browser does.
 */
final class Svg {
  static final String INK = "#222222";
  private static final double PADDING = 16;

  /** Text in a size and a colour. */
  record SvgText(String words, int size, boolean bold, String colour) {
    static SvgText plain(String words) {
      return new SvgText(words, 14, false, INK);
    }

    /** Room enough for Helvetica and Arial, and for the wider DejaVu Sans that may stand in. */
    double width() {
      return words.codePoints().mapToDouble(SvgText::ems).sum() * size * (bold ? 1.13 : 1);
    }

    Box box(Pixel centre, Pixel along) {
      return new Box(centre, along, width() + 4, 1.2 * size + 2);
    }

    private static double ems(int letter) {
      if (" ,.:;'ijl/".indexOf(letter) >= 0) {
        return 0.34;
      } else if ("()[]-frtI".indexOf(letter) >= 0) {
        return 0.42;
      } else if ("mwMW@%ÆæŒœ".indexOf(letter) >= 0 || (letter >= 0x250 && !isSign(letter))) {
        return letter > 0xffff ? 1.4 : 1.1;
      }
      return letter < 0x7f && (Character.isDigit(letter) || Character.isLowerCase(letter))
          ? 0.64
          : 0.84;
    }

    private static boolean isSign(int letter) {
      return "−≤≥≈→∞".indexOf(letter) >= 0;
    }
  }

  private final StringBuilder shapes = new StringBuilder();
  private final StringBuilder texts = new StringBuilder();
  private final List<Pixel> extent = new ArrayList<>();

  static String stroke(String colour, double width) {
    return "stroke=\"%s\" stroke-width=\"%s\"".formatted(colour, number(width));
  }

  static String dashes(String pattern) {
    return " stroke-dasharray=\"" + pattern + "\"";
  }

  static String fill(String colour, double opacity) {
    return "fill=\"%s\" fill-opacity=\"%s\"".formatted(colour, number(opacity));
  }

  /** Gives the shapes that an action draws a class, by which a reader can find or restyle them. */
  void group(String name, Runnable action) {
    shapes.append("<g class=\"").append(name).append("\">\n");
    action.run();
    shapes.append("</g>\n");
  }

  void line(Pixel from, Pixel to, String style) {
    shape("polyline", List.of(from, to), style);
  }

  void polygon(List<Pixel> corners, String style) {
    shape("polygon", corners, style);
  }

  void dot(Pixel centre, double radius, String style) {
    shapes.append(
        "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" %s/>\n"
            .formatted(number(centre.x()), number(centre.y()), number(radius), style));
  }

  void arrowhead(Pixel tip, Pixel heading, double length, String colour) {
    Pixel base = tip.plus(heading, -length);
    Pixel side = heading.turned();
    polygon(
        List.of(tip, base.plus(side, 0.45 * length), base.plus(side, -0.45 * length)),
        fill(colour, 1));
  }

  void arrow(Pixel from, Pixel to, String colour, double width, String dashes) {
    Pixel step = to.minus(from);
    double head = Math.min(6 + 2.5 * width, step.length());
    line(from, to.plus(step.unit(), -0.9 * head), stroke(colour, width) + dashes);
    arrowhead(to, step.unit(), head, colour);
  }

  /** Writes text in the middle of its box, on a pale patch if lines would run through it. */
  void centred(SvgText text, Box box, boolean patch) {
    if (patch) {
      Box tight = new Box(box.centre(), box.along(), 0.9 * box.length(), text.size() + 1);
      texts.append(element("polygon", tight.corners(), fill("#ffffff", 0.85)));
    }
    write(text, box, box.centre(), "middle");
  }

  /** Writes level text that begins at a point, or ends there. */
  void beside(SvgText text, Pixel anchor, boolean ends) {
    Pixel centre = anchor.plus(Box.LEVEL, (ends ? -1 : 1) * text.width() / 2);
    write(text, text.box(centre, Box.LEVEL), anchor, ends ? "end" : "start");
  }

  String document(String title, String description) {
    var xs = extent.stream().mapToDouble(Pixel::x).summaryStatistics();
    var ys = extent.stream().mapToDouble(Pixel::y).summaryStatistics();
    long left = Math.round(xs.getMin() - PADDING);
    long top = Math.round(ys.getMin() - PADDING);
    long width = Math.round(xs.getMax() + PADDING) - left;
    long height = Math.round(ys.getMax() + PADDING) - top;
    return """
    <svg xmlns="http://www.w3.org/2000/svg" width="%3$s" height="%4$s" viewBox="%1$s %2$s %3$s %4$s" \
    role="img" font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round">
    <title>%5$s</title>
    <desc>%6$s</desc>
    <rect x="%1$s" y="%2$s" width="%3$s" height="%4$s" fill="#ffffff"/>
    %7$s%8$s</svg>
    """
        .formatted(left, top, width, height, escape(title), escape(description), shapes, texts);
  }

  private void write(SvgText text, Box box, Pixel anchor, String alignment) {
    extent.addAll(box.corners());
    Pixel baseline = anchor.plus(box.along().turned(), 0.35 * text.size());
    String at = number(baseline.x()) + " " + number(baseline.y());
    String angle = number(Math.toDegrees(StrictMath.atan2(box.along().y(), box.along().x())));
    texts.append(
        "<text transform=\"translate(%s)%s\" text-anchor=\"%s\" font-size=\"%s\"%s fill=\"%s\">%s</text>\n"
            .formatted(
                at,
                angle.equals("0") ? "" : " rotate(" + angle + ")",
                alignment,
                text.size(),
                text.bold() ? " font-weight=\"bold\"" : "",
                text.colour(),
                escape(text.words())));
  }

  private void shape(String kind, List<Pixel> points, String style) {
    extent.addAll(points);
    shapes.append(element(kind, points, style));
  }

  private static String element(String kind, List<Pixel> points, String style) {
    String list =
        points.stream().map(p -> number(p.x()) + "," + number(p.y())).collect(joining(" "));
    return "<%s points=\"%s\" %s/>\n".formatted(kind, list, style);
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }
}
