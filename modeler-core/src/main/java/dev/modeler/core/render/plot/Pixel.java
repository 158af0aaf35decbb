package dev.modeler.core.render.plot;

/** A point or a step on the canvas, where y grows downward. */
record Pixel(double x, double y) {
  static Pixel at(double angle) {
    return new Pixel(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  Pixel plus(Pixel step, double times) {
    return new Pixel(x + times * step.x, y + times * step.y);
  }

  Pixel minus(Pixel other) {
    return plus(other, -1);
  }

  Pixel toward(Pixel other, double share) {
    return plus(other.minus(this), share);
  }

  double dot(Pixel other) {
    return x * other.x + y * other.y;
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** This step with length one; any such step if it has no length. */
  Pixel unit() {
    return length() == 0 ? new Pixel(1, 0) : new Pixel(x / length(), y / length());
  }

  /** This step after a quarter turn clockwise. */
  Pixel turned() {
    return new Pixel(-y, x);
  }
}
