package dev.modeler.core.render.report;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.function.Function;

/** Names within a sentence, which stays short however many there are. */
final class Mentions {
  /** So many are all named. Of more, the last place goes to a count of the rest. */
  static final int MOST = 5;

  private static final int LONGEST_NAME = 60;

  private Mentions() {}

  static Html name(String name) {
    return Html.of("<b>{}</b>", Html.name(Html.shortened(name, LONGEST_NAME)));
  }

  static <T> Html some(List<T> items, Function<T, Html> words) {
    int named = items.size() == MOST ? items.size() : MOST - 1;
    return Html.series(items.stream().limit(named).map(words).toList(), items.size());
  }

  /** Among many names, those of a family are counted, as in "supply (3 of 12)". */
  static Html byFamily(List<String> chosen, List<String> among) {
    if (chosen.size() <= MOST) {
      return some(chosen, Mentions::name);
    }
    Multiset<String> sizes = HashMultiset.create(Lists.transform(among, Mentions::stem));
    return some(
        List.copyOf(Multimaps.asMap(Multimaps.index(chosen, Mentions::stem)).entrySet()),
        family ->
            family.getValue().size() == 1
                ? name(family.getValue().get(0))
                : Html.of(
                    "{} ({} of {})",
                    name(family.getKey()),
                    family.getValue().size(),
                    sizes.count(family.getKey())));
  }

  private static String stem(String name) {
    int keys = name.indexOf('[');
    return keys > 0 ? name.substring(0, keys) : name;
  }
}
