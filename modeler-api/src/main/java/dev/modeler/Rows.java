package dev.modeler;

import static com.google.common.base.Preconditions.checkState;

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
  private int removedCount;
  private int nextSerial;

  /** A draft is nearly always finished before the next starts, so the newest needs no set. */
  private @Nullable Object newestDraft;

  private @Nullable Set<Object> olderDrafts;

  Rows(Model model) {
    this.model = model;
  }

  Names names() {
    return names;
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
    model.checkOwns(left);
    Accumulator accumulator = model.accumulator();
    double rightConstant = 0;
    if (right != null) {
      model.checkOwns(right);
    }
    double leftConstant = accumulator.add(left, 1);
    if (right != null) {
      rightConstant = -accumulator.add(right, -1);
    }
    Constraint row = new Constraint(model, name, nextSerial, accumulator.drain(), leftConstant);
    model.checkFinite(row.terms);
    Numbers.finite(leftConstant, "The constant in", row);
    Numbers.finite(rightConstant, "The constant in", row);
    row.relate(relation, lower + rightConstant, upper + rightConstant);
    return row;
  }

  /** Adds a prepared constraint whose name has been claimed. */
  void add(Constraint row) {
    model.noteEdit();
    row.serial = nextSerial++;
    constraints.add(row);
  }

  /** Takes amortised constant time: the list is compacted when half of it is dead. */
  void remove(Constraint row) {
    row.markRemoved();
    String name = row.givenName();
    if (name != null) {
      names.release(name);
    }
    if (2 * ++removedCount > constraints.size()) {
      constraints.removeIf(Constraint::isRemoved);
      removedCount = 0;
    }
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
    checkState(
        !alreadyFinished,
        "Constraint '%s' already has its relation. For two bounds, use between(lower, upper).",
        draft);
    if (draft.equals(newestDraft)) {
      newestDraft = null;
    } else if (olderDrafts != null) {
      olderDrafts.remove(draft);
    }
  }

  void checkNoDrafts() {
    Object draft =
        olderDrafts == null || olderDrafts.isEmpty() ? newestDraft : olderDrafts.iterator().next();
    checkState(
        draft == null,
        "Constraint '%s' was never finished. End it with le, ge, eq or between.",
        draft);
  }
}
