package dev.modeler;

import com.google.common.collect.ImmutableList;
import dev.modeler.internal.Operator.Count;
import dev.modeler.spi.LinearProgram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
  private @Nullable Map<String, Constraint> byName;
  private int removedCount;
  private int nextSerial;
  private long steps;
  private long entryCount;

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
    if (Names.checkUsable(name).charAt(0) == '#') {
      claimNumbers();
    }
    names.checkFree(name);
  }

  private void claimNumbers() {
    if (!claimsNumbers) {
      claimsNumbers = true;
      for (Constraint row : snapshot()) {
        if (!row.isNamed()) {
          names.claim(row.name());
        }
      }
    }
  }

  int nextSerial() {
    return nextSerial;
  }

  /** Appends a constraint of a copy or a stream, which keeps its serial number. */
  void restore(Constraint row) {
    constraints.add(row);
    entryCount += row.terms.size();
    nextSerial = row.serial + 1;
  }

  /** Completes the restored constraints of a copy. */
  void copyStateFrom(Rows source) {
    Constraint[] originals = source.snapshot();
    for (int row = 0; row < originals.length; row++) {
      constraints.get(row).membership = originals[row].membership;
    }
    names.copyFrom(source.names);
    nextSerial = source.nextSerial;
    claimsNumbers = source.claimsNumbers;
    solved = source.solved;
  }

  /** Completes the restored constraints of a stream. */
  void claimRestored(int nextSerial) {
    this.nextSerial = nextSerial;
    for (Constraint row : constraints) {
      if (row.isNamed()) {
        checkFree(row.name());
        names.claim(row.name());
      }
    }
  }

  /** Returns the constraint with a serial number, unless it was removed. */
  @Nullable Constraint find(int serial) {
    int low = 0;
    int high = Math.min(serial, constraints.size() - 1);
    // Unless something was removed, the first guess is right.
    for (int place = high; low <= high; place = (low + high) >>> 1) {
      Constraint row = constraints.get(place);
      if (row.serial == serial) {
        return row.isRemoved() ? null : row;
      } else if (row.serial < serial) {
        low = place + 1;
      } else {
        high = place - 1;
      }
    }
    return null;
  }

  /** Returns a side as the model's own. A lazy rule also serves copies, so it may bring another. */
  Expr own(Expr side) {
    Expr own = isModels() ? side : model.counterpart(side);
    model.checkSide(own);
    return own;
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

  /** The terms of all constraints. Kept as they come, it saves compiling a pass over them. */
  int entryCount() {
    return Math.toIntExact(entryCount);
  }

  void setCoefficient(Constraint row, int column, double coefficient) {
    entryCount -= row.terms.size();
    row.terms.set(column, coefficient);
    entryCount += row.terms.size();
    solved = null;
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
    right = right == null ? null : own(right);
    Terms terms = right == null && left instanceof Sum sum ? sum.asRow() : null;
    double leftConstant = terms == null ? accumulate(left, 1) : 0;
    double rightConstant = right == null ? 0 : -accumulate(right, -1);
    if (terms == null) {
      terms = drain();
      if (terms.calls != null && isModels()) {
        addUpArguments(terms.calls.keySet());
      }
    }
    Constraint row = new Constraint(model, name, nextSerial, terms, leftConstant);
    Numbers.finite(leftConstant, "The constant in", row);
    Numbers.finite(rightConstant, "The constant in", row);
    row.relate(relation, lower + rightConstant, upper + rightConstant);
    return row;
  }

  /**
   * Makes a constraint that a condition is true. It is a plain row over what the condition counts.
   */
  Constraint prepareRequirement(@Nullable String name, Expr condition) {
    Expr tally = Logic.tally(condition);
    Count limits = Logic.limits(condition);
    Relation relation =
        limits.most() == Integer.MAX_VALUE
            ? Relation.AT_LEAST
            : limits.least() == limits.most() ? Relation.EQUAL : Relation.AT_MOST;
    Constraint row = prepare(name, tally, null, relation, limits.least(), limits.most());
    row.requirement = DecidedCount.asStated(condition);
    return row;
  }

  /** Makes a special ordered set: a free row that keeps the members in their order. */
  Constraint prepareOrderedSet(String name, Iterable<Var> members, int width) {
    Terms terms = new Terms(0);
    Set<Var> seen = new LinkedHashSet<>();
    for (Var member : members) {
      model.checkOwns(member);
      if (!seen.add(member)) {
        throw new IllegalArgumentException(
            "Variable '%s' is twice in the set '%s'. Pass each member once."
                .formatted(member, name));
      }
      terms.append(member.column, 1);
    }
    Constraint set = new Constraint(model, name, nextSerial, terms, 0);
    set.orderedWidth = (byte) width;
    model.noteDeclaration();
    return set;
  }

  /** Readies some functions, and all functions in their arguments, for compiling. */
  void addUpArguments(Collection<Call> roots) {
    Map<Call, List<Summary>> added = new HashMap<>();
    IdentityHashMap<Expr, Summary> shared = new IdentityHashMap<>();
    for (ArrayDeque<Call> pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      Call call = pending.pop();
      if (call.sums == null && !added.containsKey(call)) {
        List<Summary> sums = new ArrayList<>(call.arguments.size());
        for (Expr argument : call.arguments) {
          Summary sum = shared.get(argument);
          if (sum == null) {
            double constant = accumulate(argument, 1);
            sum = new Summary(drain(), Numbers.finite(constant, "The constant in", call), 0);
            shared.put(argument, sum);
            pending.addAll(sum.terms.calls().keySet());
          }
          sums.add(sum);
        }
        added.put(call, sums);
      }
    }
    added.forEach((call, sums) -> call.sums = sums);
    model.noteDeclaration();
  }

  private Terms drain() {
    Terms terms = accumulator.drain();
    for (int term = 0; term < terms.size(); term++) {
      model.checkFinite(terms.column(term), terms.coefficient(term));
    }
    if (terms.calls != null) {
      Call.checkFinite(terms.calls);
    }
    return terms;
  }

  /** The rows of {@link LazyConstraints} are not the model's, and leave no trace in it. */
  private boolean isModels() {
    return equals(model.rows());
  }

  private double accumulate(Expr side, double weight) {
    double constant = accumulator.add(side, weight);
    steps += accumulator.steps();
    if (Summarizer.isWasteful(accumulator.steps(), accumulator.size()) && isModels()) {
      if (summarizer == null) {
        summarizer = new Summarizer();
      }
      summarizer.noteWaste((Composite) side, accumulator.steps(), accumulator.size());
    }
    return constant;
  }

  /** Claims a prepared constraint's name, if it has one, and adds it. */
  Constraint claimAndAdd(Constraint row) {
    if (row.isNamed()) {
      names.claim(row.name());
    }
    add(row);
    return row;
  }

  /** Adds a prepared constraint whose name has been claimed. */
  void add(Constraint row) {
    if (isModels()) {
      model.noteEdit();
    }
    row.serial = nextSerial++;
    constraints.add(row);
    entryCount += row.terms.size();
    if (byName != null) {
      byName.put(row.name(), row);
    }
    solved = null;
    list = null;
  }

  /** Takes amortised constant time: the list is compacted when half of it is dead. */
  void remove(Constraint row) {
    row.markRemoved();
    entryCount -= row.terms.size();
    solved = null;
    names.release(row.name());
    if (byName != null) {
      byName.remove(row.name());
    }
    list = null;
    if (2 * ++removedCount > constraints.size()) {
      constraints.removeIf(Constraint::isRemoved);
      removedCount = 0;
    }
  }

  synchronized ImmutableList<Constraint> list() {
    if (list == null) {
      list = ImmutableList.copyOf(snapshot());
    }
    return list;
  }

  /** The constraints by name, which are kept from the first call on. */
  synchronized Map<String, Constraint> byName() {
    if (byName == null) {
      byName = new HashMap<>();
      for (Constraint row : snapshot()) {
        byName.put(row.name(), row);
      }
    }
    return byName;
  }

  Constraint[] snapshot() {
    if (removedCount == 0) {
      return constraints.toArray(new Constraint[0]);
    }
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

  @Nullable Object oldestDraft() {
    return olderDrafts == null || olderDrafts.isEmpty()
        ? newestDraft
        : olderDrafts.iterator().next();
  }

  void checkNoDrafts() {
    Object draft = oldestDraft();
    if (draft != null) {
      throw new IllegalStateException(
          "Constraint '%s' was never finished. End it with le, ge, eq or between."
              .formatted(draft));
    }
  }
}
