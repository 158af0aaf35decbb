package dev.modeler.core.render.report;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.IndexedFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The caller's words for a report, and what it is to show.
 *
 * @param objective what follows "the" where the objective is meant
 * @param unit that of the objective, or empty
 * @param columns those that are shown, which give the order of their families; null for all
 */
public record ReportSettings(
    String title, String objective, String unit, @Nullable ImmutableIntArray columns) {
  /** A currency's sign or code, whose amounts never have just one decimal. */
  private static final Pattern MONEY = Pattern.compile("\\p{Sc}|[A-Z]{3}");

  /** Returns the settings of a report that was given none. */
  public static ReportSettings usual(String modelName) {
    return new ReportSettings(modelName, "objective", "", null);
  }

  /** Returns the families and single variables of a plan that are to be shown. */
  public List<IndexedFamily> shown(ReportedPlan plan) {
    List<IndexedFamily> all = plan.families();
    if (columns == null) {
      return all;
    }
    int[] owners = new int[plan.amounts.size()];
    for (int family = 0; family < all.size(); family++) {
      int owner = family;
      all.get(family).lines().forEach(column -> owners[column] = owner);
    }
    IntPredicate isShown = isShown();
    return Arrays.stream(columns.toArray())
        .map(column -> owners[column])
        .distinct()
        .mapToObj(family -> all.get(family).filter(isShown))
        .toList();
  }

  /** A test of whether a column is to be shown. */
  IntPredicate isShown() {
    if (columns == null) {
      return column -> true;
    }
    BitSet chosen = new BitSet();
    columns.forEach(chosen::set);
    return chosen::get;
  }

  Html objectiveName() {
    return Html.sentence(Html.shortened(objective, 60));
  }

  /** A value of the objective, as in "5,400 hours", "1 hour" or "$5,400". */
  Html amount(double value) {
    String number = ReportNumbers.of(Math.abs(value));
    if (MONEY.matcher(unit).matches() && number.matches(".*\\.\\d")) {
      number += "0";
    }
    String sign = value < 0 ? "−" : "";
    if (unit.isEmpty() || unit.matches("\\p{Sc}")) {
      return Html.of("{}{}{}", sign, unit, number);
    }
    String word = number.equals("1") ? unit.replaceFirst("^([a-z]{2,}[^su])s$", "$1") : unit;
    return Html.of("{}{} {}", sign, number, Html.sentence(Html.shortened(word, 30)));
  }

  /** What a change does, as in "raises the objective by 20". */
  Html change(double change) {
    return change == 0
        ? Html.of("changes nothing")
        : Html.of(
            "{} the {} by <b>{}</b>",
            change > 0 ? "raises" : "lowers",
            objectiveName(),
            amount(Math.abs(change)));
  }
}
