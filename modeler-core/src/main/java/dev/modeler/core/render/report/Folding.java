package dev.modeler.core.render.report;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lays out any number of rows so that the page stays short and opens at once. A few rows make one
 * table. More are grouped by family, with the quiet ones folded away. Many show the first of each
 * family by rank and fold the rest into pages, which a browser does not lay out until they are
 * opened. What exceeds a budget of bytes is counted and left to the CSV file.
 *
 * @param noun what a row is
 * @param rank the most important first
 * @param quiet the rows that say little, such as zeros
 * @param quietWords what such a row is, as in "at zero"
 * @param tally a few words on a family, or none
 * @param budget about how many bytes the folded rows may take
 */
record Folding<T>(
    ReportTable<T> grid,
    String noun,
    Comparator<T> rank,
    Predicate<T> quiet,
    String quietWords,
    Function<List<T>, String> tally,
    int budget) {
  private static final int MOST_IN_ONE_TABLE = 16;
  private static final int MOST_UNRANKED = 60;
  private static final int MOST_FAMILIES = 12;
  private static final int LEAST_FAMILY = 3;
  private static final int PAGE = 500;
  private static final int BYTES_OF_A_ROW = 200;

  /** The keys of a member begin at a bracket or, in the names that files use, at a digit. */
  private static final Pattern KEYS = Pattern.compile("[\\[(]");

  private static final Pattern NUMBERING = Pattern.compile("(?<![_.\\d-])[_.-]?\\d");

  /** A folding of rows that are all worth reading, in the order given. */
  static <T> Html plain(ReportTable<T> grid, String noun, List<T> items, int shown) {
    Folding<T> folding =
        new Folding<>(
            grid, noun, Ordering.allEqual()::compare, item -> false, "", all -> "", 200_000);
    int visible = items.size() <= 1.5 * shown ? items.size() : shown;
    return folding.tables(noun + "s", items, visible, folding.affordable(items));
  }

  Html html(List<T> items) {
    if (items.size() <= MOST_IN_ONE_TABLE) {
      return grid.table(noun + "s", items);
    }
    boolean many = items.stream().filter(quiet.negate()).count() > MOST_UNRANKED;
    Map<String, List<T>> families = families(many ? items.stream().sorted(rank).toList() : items);
    Set<T> listed = affordable(inTurns(families.values()));
    int shown = many ? Math.max(5, 20 / families.size()) : MOST_UNRANKED;
    List<Html> parts = new ArrayList<>();
    families.forEach(
        (family, members) -> {
          String words = ReportNumbers.count(members.size(), noun) + tally.apply(members);
          if (families.size() > 1 || !family.isEmpty()) {
            Html title = family.isEmpty() ? Html.of("Ungrouped") : Html.name(family);
            parts.add(Html.of("<h3 class=\"family\">{} <small>{}</small></h3>", title, words));
          }
          String label = family.isEmpty() ? noun + "s" : Html.shortened(family, 60);
          parts.add(tables(label, members, shown, listed));
        });
    return Html.join(parts);
  }

  /** By stem, in the order of their first members. The rest come under the empty stem. */
  private Map<String, List<T>> families(List<T> items) {
    List<String> stems = items.stream().map(item -> stem(grid.name.apply(item))).toList();
    Map<String, Integer> sizes = new LinkedHashMap<>();
    stems.forEach(stem -> sizes.merge(stem, 1, Integer::sum));
    List<String> kept =
        sizes.entrySet().stream()
            .filter(family -> family.getValue() >= LEAST_FAMILY)
            .sorted(Comparator.comparingInt(family -> -family.getValue()))
            .limit(MOST_FAMILIES)
            .map(Map.Entry::getKey)
            .toList();
    Map<String, List<T>> families = new LinkedHashMap<>();
    for (int index = 0; index < items.size(); index++) {
      String stem = kept.contains(stems.get(index)) ? stems.get(index) : "";
      families.computeIfAbsent(stem, unused -> new ArrayList<>()).add(items.get(index));
    }
    return families;
  }

  private static String stem(String name) {
    Matcher keys = KEYS.matcher(name);
    boolean found = keys.find() || keys.usePattern(NUMBERING).reset().find();
    String stem = found ? name.substring(0, keys.start()).strip() : "";
    // Constraints without a name are #1, #2 and so on.
    return stem.equals("#") ? "" : stem;
  }

  /** The first of each family, then the second of each, so that no family crowds out another. */
  private List<T> inTurns(Collection<List<T>> families) {
    List<T> turns = new ArrayList<>();
    int longest = families.stream().mapToInt(List::size).max().orElse(0);
    for (int turn = 0; turn < longest; turn++) {
      for (List<T> family : families) {
        if (turn < family.size()) {
          turns.add(family.get(turn));
        }
      }
    }
    return turns;
  }

  /** The rows that the budget pays for. Quiet ones come last, and get a quarter at most. */
  private Set<T> affordable(List<T> ranked) {
    Set<T> listed = Sets.newIdentityHashSet();
    int left = budget;
    for (boolean quietOnes : List.of(false, true)) {
      left = quietOnes ? Math.min(left, budget / 4) : left;
      for (T item : ranked) {
        if (left > 0 && quiet.test(item) == quietOnes) {
          listed.add(item);
          left -= BYTES_OF_A_ROW + Html.name(grid.name.apply(item)).markup().length();
        }
      }
    }
    return listed;
  }

  private Html tables(String label, List<T> members, int shown, Set<T> listed) {
    List<T> loud = members.stream().filter(quiet.negate()).toList();
    List<T> silent = members.stream().filter(quiet).toList();
    int visible = Math.min(shown, loud.size());
    List<Html> parts = new ArrayList<>();
    if (visible > 0) {
      parts.add(grid.table(label, loud.subList(0, visible)));
    }
    parts.add(folded(label, loud.subList(visible, loud.size()), "more", listed));
    parts.add(folded(label, silent, quietWords, listed));
    return Html.join(parts);
  }

  private Html folded(String label, List<T> rows, String words, Set<T> listed) {
    List<T> kept = rows.stream().filter(listed::contains).toList();
    if (kept.isEmpty()) {
      return rows.isEmpty()
          ? Html.EMPTY
          : Html.of("<p class=\"omitted\">{} {}: see the CSV report.</p>", rows.size(), words);
    }
    List<Html> pages = new ArrayList<>();
    int done = 0;
    for (List<T> page : Lists.partition(kept, PAGE)) {
      Html table = grid.table(label + ", continued", page);
      Html title = Html.of("{} to {}", done + 1, done + page.size());
      pages.add(kept.size() <= PAGE ? table : fold(title, table));
      done += page.size();
    }
    Html title = Html.of("{} {}", rows.size(), words);
    if (kept.size() < rows.size()) {
      title =
          Html.of(
              "{} <span class=\"omitted\">({} are listed here, and all in the CSV report)</span>",
              title,
              kept.size());
    }
    return fold(title, Html.join(pages));
  }

  static Html fold(Html title, Html content) {
    return Html.of("<details><summary>{}</summary>\n{}\n</details>", title, content);
  }
}
