package dev.modeler;

import com.google.common.collect.ImmutableList;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The constraints of a model in order of creation, and the drafts that await their relation. */
final class Rows {
  private final Model model;
  private final Names names = new Names("constraint");
  private final List<Constraint> constraints = new ArrayList<>();
  private final Accumulator accumulator = new Accumulator();
  private @Nullable Summarizer summarizer;
  private @Nullable ImmutableList<Constraint> list;
  private int removedCount;
  private int nextSerial;
  private long steps;

  /** Names such as #3 are claimed only once a user's name begins with '#' and so could clash. */
  private boolean claimsNumbers;

  /** A draft is nearly always finished before the next starts, so the newest needs no set. */
  private @Nullable Object newestDraft;

  private @Nullable Set<Object> olderDrafts;

  /** The last program that was solved, for as long as its entries are those of the constraints. */
  @Nullable LinearProgram solved;

  Rows(Model model) {
    this.model = model;
  }

  Names names() {
    return names;
  }

  void checkFree(String name) {
    if (Names.checkUsable(name).charAt(0) == '#' && !claimsNumbers) {
      claimsNumbers = true;
      for (Constraint row : snapshot()) {
        if (!row.isNamed()) {
          names.claim(row.name());
        }
      }
    }
    names.checkFree(name);
  }

  /** The name to claim for the next constraint if it is given none; null if none is needed. */
  @Nullable String spelledNumber() {
    if (!claimsNumbers) {
      return null;
    }
    String name = "#" + (nextSerial + 1);
    while (names.isTaken(name)) {
      name = "#" + name;
    }
    return name;
  }

  /** The steps of all walks over the sides of constraints, which must stay linear in the nodes. */
  long steps() {
    return steps;
  }

  long summaryCount() {
    return summarizer == null ? 0 : summarizer.count();
  }

  /**
   * Makes a constraint that is not yet in the model. The bounds add to the right side's constant.
   */
  Constraint prepare(
      @Nullable String name,
      Expr left,
      @Nullable Expr right,
      Relation relation,
      double lower,
      double upper) {
    if (right != null) {
      model.checkOwns(right);
    }
    Terms terms = right == null && left instanceof Sum sum ? sum.asRow() : null;
    double leftConstant = terms == null ? accumulate(left, 1) : 0;
    double rightConstant = right == null ? 0 : -accumulate(right, -1);
    if (terms == null) {
      terms = accumulator.drain();
      for (int term = 0; term < terms.size(); term++) {
        model.checkFinite(terms.column(term), terms.coefficient(term));
      }
    }
    Constraint row = new Constraint(model, name, nextSerial, terms, leftConstant);
    Numbers.finite(leftConstant, "The constant in", row);
    Numbers.finite(rightConstant, "The constant in", row);
    row.relate(relation, lower + rightConstant, upper + rightConstant);
    return row;
  }

  private double accumulate(Expr side, double weight) {
    double constant = accumulator.add(side, weight);
    steps += accumulator.steps();
    if (Summarizer.isWasteful(accumulator.steps(), accumulator.size())) {
      if (summarizer == null) {
        summarizer = new Summarizer();
      }
      summarizer.noteWaste((Composite) side, accumulator.steps(), accumulator.size());
    }
    return constant;
  }

  /** Adds a prepared constraint whose name has been claimed. */
  void add(Constraint row) {
    model.noteEdit();
    row.serial = nextSerial++;
    constraints.add(row);
    solved = null;
    list = null;
  }

  /** Takes amortised constant time: the list is compacted when half of it is dead. */
  void remove(Constraint row) {
    row.markRemoved();
    solved = null;
    names.release(row.name());
    list = null;
    if (2 * ++removedCount > constraints.size()) {
      constraints.removeIf(Constraint::isRemoved);
      removedCount = 0;
    }
  }

  ImmutableList<Constraint> list() {
    if (list == null) {
      list = ImmutableList.copyOf(snapshot());
    }
    return list;
  }

  Constraint[] snapshot() {
    Constraint[] live = new Constraint[constraints.size() - removedCount];
    int count = 0;
    for (Constraint row : constraints) {
      if (!row.isRemoved()) {
        live[count++] = row;
      }
    }
    return live;
  }

  /** Notes a draft, whose {@code toString} names it in the error if it is left unfinished. */
  void open(Object draft) {
    if (newestDraft != null) {
      if (olderDrafts == null) {
        olderDrafts = new LinkedHashSet<>();
      }
      olderDrafts.add(newestDraft);
    }
    newestDraft = draft;
  }

  /** Forgets a draft as soon as a relation is tried, so that a refused one leaves no trace. */
  void close(Object draft, boolean alreadyFinished) {
    if (alreadyFinished) {
      throw new IllegalStateException(
          "Constraint '%s' already has its relation. For two bounds, use between(lower, upper)."
              .formatted(draft));
    }
    if (draft.equals(newestDraft)) {
      newestDraft = null;
    } else if (olderDrafts != null) {
      olderDrafts.remove(draft);
    }
  }

  void checkNoDrafts() {
    Object draft =
        olderDrafts == null || olderDrafts.isEmpty() ? newestDraft : olderDrafts.iterator().next();
    if (draft != null) {
      throw new IllegalStateException(
          "Constraint '%s' was never finished. End it with le, ge, eq or between."
              .formatted(draft));
    }
  }
}
