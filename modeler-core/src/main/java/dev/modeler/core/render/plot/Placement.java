package dev.modeler.core.render.plot;

import dev.modeler.core.render.plot.Svg.SvgText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds room inside the window for labels, most important first. A label never covers another or a
 * mark, and crosses as few lines as it can. One that finds no room is left out.
 */
final class Placement {
  private static final Box WINDOW =
      Box.between(
          new Pixel(1, Window.HEIGHT / 2),
          new Pixel(Window.WIDTH - 1, Window.HEIGHT / 2),
          Window.HEIGHT - 2);

  /** Crossing a line is as bad as this many places further down the list of choices. */
  private static final int CROSSING = 1000;

  /** Likewise for being close to a line or a label, which leaves in doubt what is meant. */
  private static final int CROWDING = 6;

  private static final int COMPASS_POINTS = 16;
  private static final int PLACES_ON_A_LINE = 24;

  private final Svg svg;
  private final List<Box> taken = new ArrayList<>();
  private final List<Box> lines = new ArrayList<>();

  Placement(Svg svg) {
    this.svg = svg;
  }

  void reserve(Box mark) {
    taken.add(mark);
  }

  void avoid(Pixel from, Pixel to) {
    lines.add(Box.between(from, to, 2));
  }

  /** Labels a point, by preference in a given direction from it. */
  void atPoint(SvgText text, Pixel point, Pixel preferred) {
    double start = StrictMath.atan2(preferred.y(), preferred.x());
    List<Box> choices = new ArrayList<>();
    for (double gap : List.of(9.0, 15.0, 24.0, 36.0)) {
      for (int turn = 0; turn < COMPASS_POINTS; turn++) {
        Pixel way = Pixel.at(start + alternate(turn) * 2 * Math.PI / COMPASS_POINTS);
        Box size = text.box(point, Box.LEVEL);
        // The box moves out until its edge or corner is the gap away from the point.
        double x = Math.max(-1, Math.min(1, 2 * way.x())) * size.length() / 2;
        double y = Math.max(-1, Math.min(1, 2 * way.y())) * size.height() / 2;
        choices.add(text.box(point.plus(way, gap).plus(new Pixel(x, y), 1), Box.LEVEL));
      }
    }
    write(text, choices);
  }

  /** Labels a segment along it, by preference on a given side and near a share of its length. */
  void alongLine(SvgText text, Pixel from, Pixel to, Pixel side, double share) {
    Pixel along = to.minus(from).unit();
    boolean upsideDown = along.x() < -1e-9 || (along.x() < 1e-9 && along.y() > 0);
    Pixel reading = upsideDown ? from.minus(to).unit() : along;
    double offset = text.box(from, reading).height() / 2 + 3.5;
    List<Box> choices = new ArrayList<>();
    for (double distance : List.of(offset, -offset)) {
      for (Pixel place : places(from, to, share)) {
        choices.add(text.box(place.plus(side, distance), reading));
      }
    }
    write(text, choices);
  }

  /** Reserves room for a mark that stands on a segment, and returns its foot, or null. */
  @Nullable Pixel onLine(Pixel from, Pixel to, double share, Pixel heading, double length) {
    Box best =
        best(
            places(from, to, share).stream()
                .map(foot -> Box.between(foot.plus(heading, 2), foot.plus(heading, length), 14))
                .toList());
    return best == null ? null : best.centre().plus(heading, -length / 2 - 1);
  }

  /** Points of a segment, the nearest to a share of its length first. */
  private static List<Pixel> places(Pixel from, Pixel to, double share) {
    List<Pixel> places = new ArrayList<>();
    for (int turn = 0; turn <= 2 * PLACES_ON_A_LINE; turn++) {
      double at = share + (double) alternate(turn) / PLACES_ON_A_LINE;
      if (at >= 0 && at <= 1) {
        places.add(from.toward(to, at));
      }
    }
    return places;
  }

  /** Counts 0, 1, −1, 2, −2 and so on. */
  private static int alternate(int turn) {
    return turn % 2 == 0 ? -turn / 2 : (turn + 1) / 2;
  }

  private void write(SvgText text, List<Box> choices) {
    Box best = best(choices);
    if (best != null) {
      svg.centred(text, best, crossings(best) > 0);
    }
  }

  private @Nullable Box best(List<Box> choices) {
    Box best = null;
    long least = Long.MAX_VALUE;
    for (int rank = 0; rank < choices.size() && rank < least; rank++) {
      Box box = choices.get(rank);
      if (WINDOW.contains(box) && taken.stream().noneMatch(box::overlaps)) {
        long cost = rank + CROSSING * crossings(box) + CROWDING * neighbours(box);
        if (cost < least) {
          least = cost;
          best = box;
        }
      }
    }
    if (best != null) {
      taken.add(best);
    }
    return best;
  }

  private long neighbours(Box box) {
    Box surroundings = new Box(box.centre(), box.along(), box.length() + 50, box.height() + 24);
    return crossings(surroundings) + taken.stream().filter(surroundings::overlaps).count();
  }

  private long crossings(Box box) {
    return lines.stream().filter(box::overlaps).count();
  }
}
