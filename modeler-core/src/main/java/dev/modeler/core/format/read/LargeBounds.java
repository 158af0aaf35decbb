package dev.modeler.core.format.read;

import java.util.regex.Pattern;

/**
 * Takes a bound or a side from 1e20 as infinite, as HiGHS and SCIP do, unless we wrote the file.
 *
 * <p>A file is ours if it has a {@code Modeler:} comment. The first release wrote none where it had
 * nothing to restate, so a file without one is ours if both its layout and the spelling of the
 * number are that release's. Other programs print {@code 1e+20}, {@code 1.0E20} or {@code 10E20}.
 */
public final class LargeBounds {
  /** The least magnitude that other programs write for no bound. */
  public static final double INFINITE_FROM = 1e20;

  /** Ends the refusal of an infinity that no value can meet. */
  public static final String HINT = " A bound or a side from 1e20 is infinite.";

  private static final Pattern OWN_SPELLING = Pattern.compile("-?[1-9](\\.?\\d*[1-9])?e\\d\\d");

  private final ReleasedLayout layout = new ReleasedLayout();
  private boolean signed;
  private long count;
  private long firstLine;
  private String first = "";

  /** Takes in the next line of the file, and whether it is a {@code Modeler:} comment. */
  public void see(String line, boolean note) {
    signed |= note;
    layout.see(line);
  }

  /** Returns the bound or side that a number means, which stands between two places of a text. */
  public double read(String text, int start, int end, long line) throws Refusal {
    double value = Decimals.read(text, start, end, line);
    if (Math.abs(value) < INFINITE_FROM || Double.isInfinite(value) || signed) {
      return value;
    }
    String spelling = text.substring(start, end);
    if (layout.fits() && OWN_SPELLING.matcher(spelling).matches()) {
      return value;
    }
    if (count++ == 0) {
      first = spelling;
      firstLine = line;
    }
    return value * Double.POSITIVE_INFINITY;
  }

  /** Gives one warning for all the numbers that were taken as infinite. */
  public void report(Warnings warnings) {
    if (count > 0) {
      warnings.add(
          firstLine,
          "%s is read as infinite%s: a magnitude from 1e20 means no limit. For a finite one, use larger units."
              .formatted(Refusal.quote(first), count > 1 ? ", like " + (count - 1) + " more" : ""));
    }
  }
}
