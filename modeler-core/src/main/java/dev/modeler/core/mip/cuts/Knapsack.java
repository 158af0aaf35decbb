package dev.modeler.core.mip.cuts;

import dev.modeler.core.domain.IntegerProgram;
import dev.modeler.core.domain.VariableBounds;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.WorkMeter;

/**
 * A sum of equations relaxed to Σ weight · z ≤ capacity + s, and the best cut found for it so far.
 * Each item z is an integer variable's distance from one of its bounds. The spill s ≥ 0 gathers the
 * distances of the continuous variables from theirs, simple or variable (Marchand and Wolsey,
 * "Aggregation and mixed integer rounding to solve MIPs", 2001). Cuts are scaled to keep s as it
 * is.
 */
final class Knapsack {
  private static final double LEAST_EFFICACY = 1e-5;

  int size;
  double capacity;

  /** The sum of the sizes of all that went into the knapsack, which limits its rounding errors. */
  double magnitude;

  double spill;
  double spillSquare;

  /** Whether s has any term, even one that is zero at the point. */
  boolean hasSpill;

  /** The items without a bound, which may be negative. */
  final IntList freeItems = new IntList();

  // By item.
  double[] weights = {};
  double[] values = {};
  double[] ranges = {};
  double[] squares = {};

  /** Room for the coefficients of a cut to {@link #offer}. */
  double[] trial = {};

  /** The efficacy that a cut has to beat. */
  double efficacy;

  private int[] variables = {};
  private boolean[] fromUpper = {};
  private double[] cut = {};
  private double cutBound;
  private double cutMagnitude;
  private boolean hasCut;

  // −s = Σ spillCoefficients · spillVariables + spillConstant.
  private int[] spillVariables = {};
  private double[] spillCoefficients = {};
  private int spillSize;
  private double spillConstant;

  private final SlackForm slackForm;
  private final LinearSum integers = new LinearSum(0);
  private final WorkMeter meter;

  Knapsack(SlackForm slackForm, WorkMeter meter) {
    this.slackForm = slackForm;
    this.meter = meter;
  }

  /** Relaxes sign · sum ≤ 0. Returns false if no cut can come of it. */
  boolean load(LinearSum sum, int sign) {
    reserve(2 * sum.size());
    integers.reserve(slackForm.variableCount());
    integers.clear();
    freeItems.truncate(0);
    size = 0;
    spillSize = 0;
    capacity = 0;
    magnitude = 0;
    spill = 0;
    spillSquare = 0;
    spillConstant = 0;
    hasCut = false;
    efficacy = LEAST_EFFICACY;
    meter.add(6L * sum.size());
    for (int place = 0; place < sum.size(); place++) {
      int variable = sum.index(place);
      double coefficient = sign * sum.get(variable);
      magnitude += sum.magnitude(variable) * (1 + Math.abs(slackForm.values[variable]));
      if (coefficient == 0) {
        continue;
      }
      if (slackForm.lowers[variable] == slackForm.uppers[variable]) {
        addConstant(coefficient * slackForm.lowers[variable]);
      } else if (slackForm.integer[variable] && !restsOnVariableBound(variable)) {
        integers.add(variable, coefficient);
      } else if (!substitute(variable, coefficient)) {
        return false;
      }
    }
    hasSpill = spillSize > 0;
    boolean fractional = false;
    for (int place = 0; place < integers.size(); place++) {
      int variable = integers.index(place);
      double coefficient = integers.get(variable);
      if (coefficient != 0) {
        addItem(variable, coefficient);
        fractional |= IntegerProgram.isFractional(slackForm.values[variable]);
      }
    }
    return fractional;
  }

  private boolean restsOnVariableBound(int variable) {
    return variable < slackForm.columnCount
        && slackForm.uppers[variable] - slackForm.lowers[variable] > 1
        && slackForm.simpleDistance(variable) > SlackForm.TOLERANCE
        && slackForm.boundDistance(variable) <= SlackForm.TOLERANCE;
  }

  private void addConstant(double term) {
    capacity -= term;
    magnitude += Math.abs(term);
  }

  /** Measures a variable from its nearest bound. Returns false if it has none. */
  private boolean substitute(int variable, double coefficient) {
    double simpleBelow = slackForm.values[variable] - slackForm.lowers[variable];
    double simpleAbove = slackForm.uppers[variable] - slackForm.values[variable];
    double below = simpleBelow;
    double above = simpleAbove;
    boolean isColumn = variable < slackForm.columnCount;
    if (isColumn) {
      below = Math.max(0, Math.min(below, slackForm.variableLowers.distance(variable)));
      above = Math.max(0, Math.min(above, slackForm.variableUppers.distance(variable)));
    }
    if (Math.min(below, above) == Double.POSITIVE_INFINITY) {
      return false;
    }
    boolean upper =
        Math.abs(below - above) <= SlackForm.TOLERANCE ? coefficient < 0 : above < below;
    double distance = upper ? above : below;
    // The distance is dropped if its coefficient is positive, and joins the spill otherwise.
    boolean spills = upper == coefficient > 0;
    double constant = coefficient * (upper ? slackForm.uppers : slackForm.lowers)[variable];
    double square = coefficient * coefficient * slackForm.squares[variable];
    VariableBounds bounds = upper ? slackForm.variableUppers : slackForm.variableLowers;
    if (isColumn
        && bounds.distance(variable) <= distance + SlackForm.TOLERANCE
        && (!spills || (upper ? simpleAbove : simpleBelow) > distance + SlackForm.TOLERANCE)) {
      int entry = bounds.nearest(variable);
      double slope = coefficient * bounds.sign * bounds.slope(entry);
      constant = coefficient * bounds.sign * bounds.constant(entry);
      integers.add(bounds.binary(entry), slope);
      magnitude += Math.abs(slope);
      if (spills) {
        addToSpill(bounds.binary(entry), -slope);
      }
    }
    addConstant(constant);
    if (spills) {
      addToSpill(variable, coefficient);
      spillConstant -= constant;
      spill += Math.abs(coefficient) * distance;
      spillSquare += square;
    }
    return true;
  }

  private void addToSpill(int variable, double coefficient) {
    spillVariables[spillSize] = variable;
    spillCoefficients[spillSize++] = coefficient;
  }

  private void addItem(int variable, double coefficient) {
    double lower = slackForm.lowers[variable];
    double upper = slackForm.uppers[variable];
    double value = slackForm.values[variable];
    int item = size++;
    boolean flipped = slackForm.isNearerUpper(variable);
    variables[item] = variable;
    fromUpper[item] = flipped;
    double origin = origin(item);
    if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      freeItems.add(item);
    }
    addConstant(coefficient * origin);
    weights[item] = flipped ? -coefficient : coefficient;
    values[item] = flipped ? origin - value : value - origin;
    ranges[item] = upper - lower;
    squares[item] = slackForm.squares[variable];
  }

  private double origin(int item) {
    double bound = (fromUpper[item] ? slackForm.uppers : slackForm.lowers)[variables[item]];
    return Double.isFinite(bound) ? bound : 0;
  }

  /** Measures an item with a finite range from its other bound. */
  void complement(int item) {
    addConstant(weights[item] * ranges[item]);
    weights[item] = -weights[item];
    values[item] = ranges[item] - values[item];
    fromUpper[item] = !fromUpper[item];
    cutBound -= cut[item] * ranges[item];
    cut[item] = -cut[item];
  }

  /** Complements the items of negative weight that have a finite range. */
  void makeWeightsPositive() {
    for (int item = 0; item < size; item++) {
      if (weights[item] < 0 && ranges[item] < Double.POSITIVE_INFINITY) {
        complement(item);
      }
    }
  }

  /**
   * Keeps the cut Σ trial · z ≤ bound + s if it is the best so far.
   *
   * @param exact whether its numbers are whole, and owe nothing to the weights' rounding errors
   */
  void offer(double bound, boolean exact) {
    double violation = -bound - spill;
    double square = spillSquare;
    for (int item = 0; item < size; item++) {
      violation += trial[item] * values[item];
      square += trial[item] * trial[item] * squares[item];
    }
    meter.add(2L * size);
    double offered = violation / Math.sqrt(square);
    if (offered > efficacy) {
      double[] spare = cut;
      cut = trial;
      trial = spare;
      cutBound = bound;
      cutMagnitude = exact ? 0 : magnitude;
      efficacy = offered;
      hasCut = true;
    }
  }

  /** Writes the best cut in terms of the columns. Returns whether the builder accepts it. */
  boolean emit(CutBuilder builder) {
    if (!hasCut) {
      return false;
    }
    hasCut = false;
    efficacy = LEAST_EFFICACY;
    builder.start(cutBound);
    builder.inherit(cutMagnitude);
    builder.addConstant(spillConstant);
    for (int place = 0; place < spillSize; place++) {
      write(builder, spillVariables[place], spillCoefficients[place]);
    }
    for (int item = 0; item < size; item++) {
      if (cut[item] != 0) {
        double coefficient = fromUpper[item] ? -cut[item] : cut[item];
        builder.addConstant(-coefficient * origin(item));
        write(builder, variables[item], coefficient);
      }
    }
    return builder.finish();
  }

  private void write(CutBuilder builder, int variable, double coefficient) {
    int row = variable - slackForm.columnCount;
    if (row < 0) {
      builder.add(variable, coefficient);
    } else {
      builder.add(slackForm.rows[row], coefficient * slackForm.factors[row]);
    }
  }

  private void reserve(int needed) {
    if (needed > weights.length) {
      int room = 2 * needed;
      weights = new double[room];
      values = new double[room];
      ranges = new double[room];
      squares = new double[room];
      trial = new double[room];
      cut = new double[room];
      variables = new int[room];
      fromUpper = new boolean[room];
      spillVariables = new int[room];
      spillCoefficients = new double[room];
    }
  }
}
