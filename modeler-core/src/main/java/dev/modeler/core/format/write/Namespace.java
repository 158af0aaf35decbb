package dev.modeler.core.format.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The distinct, legal names of a file's columns or of its rows. The user's come first and do not
 * depend on what is added later, so the model alone tells what its variables are called in a file.
 */
public final class Namespace {
  /** Starts the name of a row or column that is not the user's, and a number that ends a name. */
  public static final String MARK = "~";

  private final Dialect dialect;
  private final List<String> names;
  private final Set<String> taken = new HashSet<>();

  /** Names the user's own variables or constraints. A legal name stays as it is. */
  public Namespace(List<String> own, Dialect dialect) {
    this.dialect = dialect;
    names = new ArrayList<>(own.size());
    BitSet changed = new BitSet();
    for (String name : own) {
      String mended = dialect.mend(name);
      changed.set(names.size(), !(mended.equals(name) && dialect.fits(name) && taken.add(name)));
      names.add(mended);
    }
    changed.stream().forEach(index -> names.set(index, claim(names.get(index), index)));
  }

  /** {@return a name in the file} */
  public String get(int index) {
    return names.get(index);
  }

  /** Names one more, which serves the given purpose, and returns its name. */
  String addHelper(String purpose) {
    String name = claim(dialect.mend(MARK + purpose), names.size());
    names.add(name);
    return name;
  }

  /** Returns a name like the given one that nothing else has. */
  String reserve(String name) {
    return claim(name, names.size());
  }

  /** A name that is cut or taken ends with its place, which no other tries first. */
  private String claim(String mended, int index) {
    if (dialect.fits(mended) && taken.add(mended)) {
      return mended;
    }
    for (long number = index + 1L; ; number += names.size() + 1) {
      // From a million on, letters keep the number within the eight characters of fixed MPS.
      String name = dialect.cut(mended, MARK + Long.toString(number, number < 1_000_000 ? 10 : 36));
      if (taken.add(name)) {
        return name;
      }
    }
  }
}
