package dev.modeler.core.render.plot;

import java.util.List;

/** A rectangle on the canvas whose length runs along a unit step. */
record Box(Pixel centre, Pixel along, double length, double height) {
  static final Pixel LEVEL = new Pixel(1, 0);

  static Box around(Pixel centre, double size) {
    return new Box(centre, LEVEL, size, size);
  }

  static Box between(Pixel from, Pixel to, double thickness) {
    Pixel step = to.minus(from);
    return new Box(from.toward(to, 0.5), step.unit(), step.length(), thickness);
  }

  List<Pixel> corners() {
    Pixel start = centre.plus(along, -length / 2);
    Pixel end = centre.plus(along, length / 2);
    Pixel across = along.turned();
    return List.of(
        start.plus(across, -height / 2),
        end.plus(across, -height / 2),
        end.plus(across, height / 2),
        start.plus(across, height / 2));
  }

  boolean contains(Box other) {
    return other.corners().stream().allMatch(corner -> overlaps(around(corner, 0)));
  }

  /** Two rectangles are apart exactly if their shadows are, along a side of one of them. */
  boolean overlaps(Box other) {
    Pixel gap = other.centre.minus(centre);
    for (Pixel axis : List.of(along, along.turned(), other.along, other.along.turned())) {
      if (Math.abs(gap.dot(axis)) > reach(axis) + other.reach(axis)) {
        return false;
      }
    }
    return true;
  }

  /** How far this extends from its centre along a unit step. */
  double reach(Pixel axis) {
    return (length * Math.abs(along.dot(axis)) + height * Math.abs(along.turned().dot(axis))) / 2;
  }
}
