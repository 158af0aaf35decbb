package dev.modeler.core.render.report;

/**
 * How fully a constraint is used. One rule serves all signs: a full bar means that no room is left.
 *
 * <p>A limit that keeps the value near zero, such as x ≤ 10 or x ≥ −10, is a capacity, of which the
 * value takes a share. One that keeps it away from zero, such as x ≥ 10 or x ≤ −10, is a demand,
 * which takes a share of the value. A limit of zero has no size, so the positive terms are weighed
 * against the negative ones: made − 100 open ≤ 0 is read as made ≤ 100 open.
 *
 * @param share how much of the bar is filled or, between two limits, the place from the lower
 * @param words the same for a reader
 */
record Utilization(State state, double share, String words) {
  enum State {
    MISSED("violated", "missed"),
    TIGHT("binding", "tight"),
    EQUAL("binding", "equal"),
    ROOM("slack", "room"),
    BETWEEN("slack", "between"),
    OFF("off", "none"),
    FREE("free", "none"),
    SET("ordered set", "none"),
    BOOKED("kept", "room"),
    DIFFERENT("kept", "none");

    /** The status in the CSV file. */
    final String status;

    private final String style;

    State(String status, String style) {
      this.status = status;
      this.style = style;
    }
  }

  /** The use of a constraint that has no room, or the one side of it that has none. */
  static Utilization tight(double value, double lower, double upper) {
    if (lower == upper) {
      return new Utilization(State.EQUAL, 1, "Met exactly");
    }
    return new Utilization(
        State.TIGHT, 1, value - lower < upper - value ? "At its minimum" : "At its maximum");
  }

  /** The use of a constraint that has room, given the total size of its negative terms. */
  static Utilization loose(double value, double lower, double upper, double negative) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      double place = (value - lower) / (upper - lower);
      return new Utilization(State.BETWEEN, place, "Within its range");
    }
    boolean atMost = Double.isFinite(upper);
    double limit = atMost ? upper : lower;
    double level = value;
    if (limit == 0) {
      limit = negative;
      level = value + negative;
    }
    if (limit == 0) {
      return new Utilization(State.ROOM, 0, atMost ? "Below its maximum" : "Above its minimum");
    } else if ((limit > 0) == atMost) {
      double share = Math.max(0, level / limit);
      return new Utilization(
          State.ROOM, share, share == 0 ? "Not used" : ReportNumbers.percent(share) + " used");
    }
    double beyond = level / limit - 1;
    String amount = beyond >= 10 ? "Far" : ReportNumbers.percent(beyond).replace(">99", "100");
    return new Utilization(
        State.ROOM, limit / level, amount + (atMost ? " below maximum" : " above minimum"));
  }

  boolean isBinding() {
    return state == State.TIGHT || state == State.EQUAL;
  }

  /** Higher for what a planner should see sooner. */
  double urgency() {
    return switch (state) {
      case MISSED -> 4;
      case TIGHT -> 3;
      case ROOM, BOOKED -> 1 + share;
      case BETWEEN -> 1 + Math.abs(2 * share - 1);
      case EQUAL -> 0.5;
      case OFF, FREE, SET, DIFFERENT -> 0;
    };
  }

  /** The words, after a bar that is drawn with borders, which print where backgrounds do not. */
  Html html() {

    long width =
        share > 0 && share < 1
            ? Math.max(1, Math.min(98, Math.round(100 * share)))
            : Math.round(100 * share);
    return Html.of(
        "<span class=\"use {}\"><i class=\"w{}\"></i>{}</span>", state.style, width, words);
  }
}
