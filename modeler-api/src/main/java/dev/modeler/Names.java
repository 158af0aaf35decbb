package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the names of one kind of thing unique, without spelling out those of large families.
 *
 * <p>The stem of a name is what precedes its first '['. Two equal names have the same stem, so a
 * family that has its stem to itself needs no check. Its names are listed only when a second user
 * of the stem arrives.
 */
final class Names {
  private final String kind;
  private final Set<String> listed = new HashSet<>();
  private final Set<String> listedStems = new HashSet<>();
  private final Map<String, Family> unlistedByStem = new HashMap<>();

  Names(String kind) {
    this.kind = kind;
  }

  static String checkUsable(String name) {
    requireNonNull(name, "A name is null. Give it some text.");
    if (name.isBlank()) {
      throw new IllegalArgumentException("A name is blank. Give it some text.");
    }
    return name;
  }

  boolean isTaken(String name) {
    listRivalsOf(checkUsable(name));
    return listed.contains(name);
  }

  void checkFree(String name) {
    if (isTaken(name)) {
      throw taken(name);
    }
  }

  void claim(String name) {
    listRivalsOf(checkUsable(name));
    if (!listed.add(name)) {
      throw taken(name);
    }
  }

  /** Claims the names of all members, or of none. */
  void claim(Family family) {
    int bracket = family.name().indexOf('[');
    String stem = bracket < 0 ? family.name() : family.name().substring(0, bracket);
    if (family.hasDistinctNames()
        && !listedStems.contains(stem)
        && unlistedByStem.putIfAbsent(stem, family) == null) {
      return;
    }
    listStem(stem);
    Set<String> own = new HashSet<>();
    for (int member = 0; member < family.size(); member++) {
      String name = family.memberName(member);
      if (listed.contains(name)) {
        throw taken(name);
      }
      if (!own.add(name)) {
        throw new IllegalArgumentException(
            "Two different keys both give the %s name '%s'. Give them different toString() values."
                .formatted(kind, name));
      }
    }
    listed.addAll(own);
  }

  void copyFrom(Names source) {
    listed.addAll(source.listed);
    listedStems.addAll(source.listedStems);
    unlistedByStem.putAll(source.unlistedByStem);
  }

  void release(String name) {
    listRivalsOf(name);
    listed.remove(name);
  }

  private void listRivalsOf(String name) {
    int bracket = name.indexOf('[');
    if (bracket >= 0) {
      listStem(name.substring(0, bracket));
    }
  }

  private void listStem(String stem) {
    listedStems.add(stem);
    Family family = unlistedByStem.remove(stem);
    for (int member = 0; family != null && member < family.size(); member++) {
      listed.add(family.memberName(member));
    }
  }

  private IllegalArgumentException taken(String name) {
    return new IllegalArgumentException(
        "The model already has a " + kind + " named '" + name + "'. Choose another name.");
  }
}
