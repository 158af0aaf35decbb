package dev.modeler.textbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A picture read back from its SVG as a viewer sees it, with no code of the product. */
final class Drawn {
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

  private final Element root;
  private final Map<Integer, DoubleUnaryOperator> scales = new HashMap<>();

  Drawn(Picture picture) {
    try {
      var bytes = new ByteArrayInputStream(picture.toSvg().getBytes(UTF_8));
      root =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(bytes)
              .getDocumentElement();
    } catch (IOException | ParserConfigurationException | SAXException malformed) {
      throw new AssertionError(malformed);
    }
  }

  List<Element> all(String tag) {
    return within(root, tag);
  }

  List<String> texts() {
    return all("text").stream().map(Element::getTextContent).toList();
  }

  String verdict() {
    return all("desc").get(0).getTextContent();
  }

  /** The points of the shapes of a class, in the model's units as the ticks give them. */
  List<double[]> points(String name, String tag) {
    List<double[]> points = new ArrayList<>();
    for (Element group : all("g")) {
      if (group.getAttribute("class").equals(name)) {
        for (Element shape : within(group, tag)) {
          double[] pixels = numbers(shape, "points", "cx", "cy");
          for (int at = 0; at < pixels.length; at += 2) {
            points.add(new double[] {read(0, pixels[at]), read(1, pixels[at + 1])});
          }
        }
      }
    }
    return points;
  }

  /** What one pixel is worth along an axis. */
  double resolution(int axis) {
    return Math.abs(read(axis, 1) - read(axis, 0));
  }

  /** Asserts that all text is on the page, and that no two pieces touch. */
  void assertLegible(String description) {
    List<Element> texts = all("text");
    List<double[][]> outlines = texts.stream().map(Drawn::outline).toList();
    double[] page = numbers(root, "viewBox");
    for (int one = 0; one < texts.size(); one++) {
      for (double[] corner : outlines.get(one)) {
        assertThat(corner[0]).as(description).isBetween(page[0], page[0] + page[2]);
        assertThat(corner[1]).as(description).isBetween(page[1], page[1] + page[3]);
      }
      for (int other = 0; other < one; other++) {
        double[][] first = outlines.get(one);
        double[][] second = outlines.get(other);
        if (!isOutside(first, second) && !isOutside(second, first)) {
          throw new AssertionError(
              "%s: '%s' covers '%s'".formatted(description, texts().get(one), texts().get(other)));
        }
      }
    }
  }

  private double read(int axis, double pixel) {
    return scales.computeIfAbsent(axis, this::scale).applyAsDouble(pixel);
  }

  /** Interpolates between the first and the last tick label of an axis. */
  private DoubleUnaryOperator scale(int axis) {
    List<Element> ticks =
        all("text").stream()
            .filter(text -> text.getAttribute("fill").equals("#444444"))
            .filter(text -> text.getAttribute("text-anchor").equals(axis == 0 ? "middle" : "end"))
            .toList();
    double[] places = new double[2];
    double[] values = new double[2];
    for (int end = 0; end < 2; end++) {
      Element tick = ticks.get(end * (ticks.size() - 1));
      // The baseline of a label lies below its tick.
      places[end] = numbers(tick, "transform")[axis] - axis * 0.35 * numbers(tick, "font-size")[0];
      values[end] = Double.parseDouble(tick.getTextContent().replace('−', '-'));
    }
    return pixel ->
        values[0] + (values[1] - values[0]) * (pixel - places[0]) / (places[1] - places[0]);
  }

  /** The corners of a text, clockwise, with about the widths of Helvetica. */
  private static double[][] outline(Element text) {
    double size = numbers(text, "font-size")[0];
    double ems =
        text.getTextContent()
            .codePoints()
            .mapToDouble(
                c ->
                    " ,.:;'ijl/()[]-frtI".indexOf(c) >= 0 ? 0.31 : c == 'W' || c > 0x2e80 ? 1 : 0.6)
            .sum();
    double width = ems * size;
    double left =
        -width / 2 * List.of("start", "middle", "end").indexOf(text.getAttribute("text-anchor"));
    double[] transform = numbers(text, "transform");
    double angle = transform.length > 2 ? Math.toRadians(transform[2]) : 0;
    double[][] corners = new double[4][];
    for (int corner = 0; corner < 4; corner++) {
      double x = corner == 1 || corner == 2 ? left + width : left;
      double y = (corner < 2 ? -0.8 : 0.25) * size;
      corners[corner] =
          new double[] {
            transform[0] + x * Math.cos(angle) - y * Math.sin(angle),
            transform[1] + x * Math.sin(angle) + y * Math.cos(angle)
          };
    }
    return corners;
  }

  /** Whether some side of one outline has all of another beyond it. */
  private static boolean isOutside(double[][] outline, double[][] other) {
    for (int side = 0; side < 4; side++) {
      double[] from = outline[side];
      double[] to = outline[(side + 1) % 4];
      boolean beyond = true;
      for (double[] at : other) {
        beyond &= (to[0] - from[0]) * (at[1] - from[1]) < (to[1] - from[1]) * (at[0] - from[0]);
      }
      if (beyond) {
        return true;
      }
    }
    return false;
  }

  private static double[] numbers(Element element, String... attributes) {
    return List.of(attributes).stream()
        .flatMap(attribute -> NUMBER.matcher(element.getAttribute(attribute)).results())
        .mapToDouble(match -> Double.parseDouble(match.group()))
        .toArray();
  }

  private static List<Element> within(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(at -> (Element) nodes.item(at)).toList();
  }
}
