package dev.modeler.core.reduce;

import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The columns, or the rows, of a rewritten program, each with where it comes from. */
final class RewrittenAxis implements IntFunction<String> {
  private final LinearProgram source;
  private final boolean ofRows;

  int count;

  /** The line of the source that each one copies, or the complement (~) of the one it crosses. */
  int[] origins = new int[0];

  double[] signs = new double[0];
  double[] lowers = new double[0];
  double[] uppers = new double[0];
  private String[] suffixes = new String[0];

  /** Spelt out on demand, as most solves never ask for a name. */
  private volatile String @Nullable [] names;

  RewrittenAxis(LinearProgram source, boolean ofRows) {
    this.source = source;
    this.ofRows = ofRows;
  }

  /** Adds a line of the source as it is. */
  void keep(int origin) {
    double lower = ofRows ? source.rowLower(origin) : source.columnLower(origin);
    double upper = ofRows ? source.rowUpper(origin) : source.columnUpper(origin);
    copy(origin, 1, lower, upper, "");
  }

  void keepAll() {
    for (int origin = 0; origin < (ofRows ? source.rowCount() : source.columnCount()); origin++) {
      keep(origin);
    }
  }

  /** Adds a line of the source times a sign, with new bounds and a suffix to its name. */
  void copy(int origin, double sign, double lower, double upper, String suffix) {
    if (count == origins.length) {
      int capacity = Math.max(2 * count + 1, ofRows ? source.rowCount() : source.columnCount());
      origins = Arrays.copyOf(origins, capacity);
      signs = Arrays.copyOf(signs, capacity);
      lowers = Arrays.copyOf(lowers, capacity);
      uppers = Arrays.copyOf(uppers, capacity);
      suffixes = Arrays.copyOf(suffixes, capacity);
    }
    origins[count] = origin;
    signs[count] = sign;
    // Adding zero turns −0.0 into 0.0.
    lowers[count] = lower + 0.0;
    uppers[count] = upper + 0.0;
    suffixes[count++] = suffix;
  }

  /**
   * Adds a line whose only entry is a sign, where it crosses a line of the other axis. That axis
   * must keep its numbering. The new line is named after the one that it crosses.
   */
  void cross(int crossed, double sign, double lower, double upper, String suffix) {
    copy(~crossed, sign, lower, upper, suffix);
  }

  /** Adds up the numbers of the copies of each line of the source, with their signs. */
  double[] gather(double[] numbers) {
    double[] gathered = new double[ofRows ? source.rowCount() : source.columnCount()];
    for (int line = 0; line < count; line++) {
      if (origins[line] >= 0) {
        gathered[origins[line]] += signs[line] * numbers[line];
      }
    }
    return gathered;
  }

  @Override
  public String apply(int line) {
    String[] known = names;
    if (known == null) {
      known = distinctNames();
      names = known;
    }
    return known[line];
  }

  /** A line without a suffix keeps its name. A new name that is taken gets primes, as in x.max'. */
  private String[] distinctNames() {
    String[] distinct = new String[count];
    Set<String> taken = new HashSet<>();
    for (int line = 0; line < count; line++) {
      boolean copied = origins[line] >= 0;
      int index = copied ? origins[line] : ~origins[line];
      String stem = copied == ofRows ? source.rowName(index) : source.columnName(index);
      distinct[line] = stem + suffixes[line];
      if (suffixes[line].isEmpty()) {
        taken.add(stem);
      }
    }
    for (int line = 0; line < count; line++) {
      while (!suffixes[line].isEmpty() && !taken.add(distinct[line])) {
        distinct[line] += "'";
      }
    }
    return distinct;
  }
}
