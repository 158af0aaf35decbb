package dev.modeler;

import dev.modeler.spi.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The soft constraints of a model. Such a row reads lower ≤ left + shortfall − excess ≤ upper, with
 * two ordinary variables that are not negative, so the compiled program stays a plain one. Each
 * costs what the objective itself charges for it plus its penalty, in the direction that hurts.
 */
final class Penalties {
  private static final double HARD = Double.POSITIVE_INFINITY;
  private static final Side UNUSED = new Side(-1, HARD, 0);

  /**
   * One direction of violation.
   *
   * @param column its variable, or −1 until the row has a bound to break in this direction
   * @param penalty per unit; infinite if the variable is held at zero
   * @param ownCost the variable's coefficient in the objective as the user stated that
   */
  private record Side(int column, double penalty, double ownCost) {
    double charge() {
      return penalty == HARD ? 0 : penalty;
    }

    boolean isOpen() {
      return column >= 0 && penalty != HARD;
    }
  }

  private record Soft(Side under, Side over) {
    List<Side> sidesInUse() {
      return List.of(under, over).stream().filter(side -> side.column >= 0).toList();
    }
  }

  private final Model model;
  private final TreeMap<Integer, Soft> bySerial = new TreeMap<>();

  Penalties(Model model) {
    this.model = model;
  }

  /** Softens each of some constraints, or none. Without {@code over}, both sides cost the same. */
  static void soften(
      List<Constraint> rows, IntToDoubleFunction under, @Nullable IntToDoubleFunction over) {
    double[] unders = new double[rows.size()];
    double[] overs = new double[rows.size()];
    for (int member = 0; member < rows.size(); member++) {
      Constraint row = rows.get(member);
      row.checkEditable();
      if (!row.equals(row.model.rows().find(row.serial))) {
        throw new IllegalStateException(
            "A lazy constraint cannot be soft. Put it in the model instead.");
      }
      unders[member] = checked(under.applyAsDouble(member), row.name());
      overs[member] =
          over == null ? unders[member] : checked(over.applyAsDouble(member), row.name());
    }
    for (int member = 0; member < rows.size(); member++) {
      rows.get(member).model.penalties().set(rows.get(member), unders[member], overs[member]);
    }
  }

  boolean isSoft(Constraint row) {
    Soft soft = bySerial.get(row.serial);
    return soft != null && (soft.under.isOpen() || soft.over.isOpen());
  }

  /** Whether a variable measures the violation of a constraint. */
  boolean measures(Var variable, Constraint row) {
    Soft soft = bySerial.get(row.serial);
    return soft != null
        && (soft.under.column == variable.column || soft.over.column == variable.column);
  }

  Expr violation(Constraint row) {
    Soft soft = bySerial.get(row.serial);
    return Expr.sum(soft == null ? List.of() : soft.sidesInUse(), this::variable);
  }

  Expr total() {
    List<Side> sides = new ArrayList<>();
    bySerial.values().forEach(soft -> sides.addAll(soft.sidesInUse()));
    return Expr.sum(sides, side -> variable(side).times(side.charge()));
  }

  /** Gives a row that has gained a bound the variable for breaking it. */
  void noteNewBounds(Constraint row) {
    Soft soft = bySerial.get(row.serial);
    if (soft != null) {
      set(row, soft.under.penalty, soft.over.penalty);
    }
  }

  /** A variable cannot be removed, so those of a removed row are held at zero. */
  void noteRemoval(Constraint row) {
    if (bySerial.containsKey(row.serial)) {
      set(row, HARD, HARD);
      bySerial.remove(row.serial);
    }
  }

  /** Adds the penalties to an objective that has just replaced all costs. */
  void noteNewObjective() {
    bySerial.replaceAll((serial, soft) -> new Soft(recharged(soft.under), recharged(soft.over)));
  }

  /** Returns, at 2 · row and the next place, the columns of its shortfall and excess, or −1. */
  int[] columnsByRow(Constraint[] rows) {
    int[] columns = new int[2 * rows.length];
    Arrays.fill(columns, -1);
    for (int row = 0; row < rows.length; row++) {
      Soft soft = bySerial.get(rows[row].serial);
      if (soft != null) {
        columns[2 * row] = soft.under.column;
        columns[2 * row + 1] = soft.over.column;
      }
    }
    return columns;
  }

  void copyFrom(Penalties source) {
    bySerial.putAll(source.bySerial);
  }

  void write(Encoder out) {
    out.natural(bySerial.size());
    for (Map.Entry<Integer, Soft> entry : bySerial.entrySet()) {
      out.natural(entry.getKey());
      for (Side side : List.of(entry.getValue().under, entry.getValue().over)) {
        out.natural(side.column + 1).number(side.penalty).number(side.ownCost);
      }
    }
  }

  void read(Decoder in) {
    for (int left = in.count(); left > 0; left--) {
      int serial = in.natural();
      Decoder.check(model.rows().find(serial) != null, "a penalty has no constraint");
      bySerial.put(serial, new Soft(readSide(in), readSide(in)));
    }
  }

  private Side readSide(Decoder in) {
    int column = in.index(model.columns().count() + 1) - 1;
    return new Side(column, checked(in.number(), "a constraint"), in.finite());
  }

  private static double checked(double penalty, String name) {
    if (!(penalty >= 0)) {
      throw new IllegalArgumentException(
          "The penalty of '%s' is %s. Use zero or more, also when maximizing."
              .formatted(name, penalty));
    }
    return Numbers.isFinite(penalty) ? penalty : HARD;
  }

  private void set(Constraint row, double under, double over) {
    Soft old = bySerial.getOrDefault(row.serial, new Soft(UNUSED, UNUSED));
    bySerial.put(
        row.serial,
        new Soft(
            changed(row, old.under, under, Relation.AT_MOST),
            changed(row, old.over, over, Relation.AT_LEAST)));
  }

  /** Returns a side with a new penalty. A row of the relation {@code lacking} has no such side. */
  private Side changed(Constraint row, Side old, double penalty, Relation lacking) {
    int column = old.column;
    if (column < 0 && penalty != HARD && row.relation() != lacking) {
      boolean isShortfall = lacking == Relation.AT_MOST;
      column = model.var(freeName(row, isShortfall ? ".shortfall" : ".excess")).min(0).column;
      model.rows().setCoefficient(row, column, isShortfall ? 1 : -1);
    } else if (column >= 0 && (penalty == HARD) != (old.penalty == HARD)) {
      variable(old).min(0).max(penalty == HARD ? 0 : Double.POSITIVE_INFINITY);
    }
    return charged(new Side(column, penalty, old.ownCost));
  }

  private String freeName(Constraint row, String suffix) {
    String name = row.name() + suffix;
    while (model.variableNames().isTaken(name)) {
      name += "#" + (row.serial + 1);
    }
    return name;
  }

  private Side recharged(Side side) {
    return side.column < 0
        ? side
        : charged(new Side(side.column, side.penalty, model.columns().cost(side.column)));
  }

  private Side charged(Side side) {
    if (side.column >= 0) {
      double charge = model.sense() == Sense.MINIMIZE ? side.charge() : -side.charge();
      model.editColumns().setCost(side.column, side.ownCost + charge);
    }
    return side;
  }

  private Var variable(Side side) {
    return model.columns().variable(side.column);
  }
}
