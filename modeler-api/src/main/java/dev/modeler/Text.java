package dev.modeler;

/** This package's name for {@link dev.modeler.internal.Text}. */
final class Text {
  private Text() {}

  static String exact(double value) {
    return dev.modeler.internal.Text.exact(value);
  }

  static String rounded(double value) {
    return dev.modeler.internal.Text.rounded(value);
  }

  static String oneLine(String name) {
    return dev.modeler.internal.Text.oneLine(name);
  }
}
