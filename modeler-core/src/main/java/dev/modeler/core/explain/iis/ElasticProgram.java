package dev.modeler.core.explain.iis;

import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.core.explain.iis.ProgramVariant.Range;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A program in which limits give way at a price. Its columns are the variables, a stretch for each
 * limit that may move, a switch for each semi-continuous variable with such a limit, and the
 * functions.
 */
final class ElasticProgram {
  private final Members members;
  private final List<ElasticLimit> allowances;

  /** For each member, its place among the allowances, or −1. */
  private final int[] places;

  private final int[] switched;
  private final int inserted;

  /** The objective is the price divided by this, so that its costs are centred on 1. */
  private final double unit;

  ElasticProgram(Members members, List<ElasticLimit> allowances) {
    this.members = members;
    this.allowances = allowances;
    places = new int[Members.of(members.columns + members.program.rowCount(), 0)];
    Arrays.fill(places, -1);
    BitSet lines = new BitSet();
    for (int place = 0; place < allowances.size(); place++) {
      places[allowances.get(place).member()] = place;
      lines.set(Members.line(allowances.get(place).member()));
    }
    switched = members.semiContinuous.stream().filter(lines::get).toArray();
    inserted = allowances.size() + switched.length;
    IntStream exponents = allowances.stream().mapToInt(own -> Math.getExponent(own.weight()));
    unit = Math.scalb(1.0, (int) exponents.average().orElse(0));
  }

  /** The program of least price, in which no single move costs more than a budget. */
  LinearProgram cheapest(double budget) {
    LinearProgram.Builder builder =
        LinearProgram.builder(
            members.program.rowCount(),
            members.columns + inserted,
            members.program.entryCount() + inserted);
    BitSet conditions = members.conditions();
    double[] reaches = new double[allowances.size()];
    Arrays.setAll(reaches, place -> reach(allowances.get(place), budget, conditions));
    IntStream.range(0, members.variables).forEach(column -> addColumn(builder, column, reaches));
    for (int place = 0; place < reaches.length; place++) {
      builder.addColumn(allowances.get(place).weight() / unit, 0, reaches[place]);
    }
    Arrays.stream(switched).forEach(unused -> builder.markInteger(builder.addColumn(0, 0, 1)));
    IntStream.range(members.variables, members.columns)
        .forEach(column -> addColumn(builder, column, reaches));
    for (int row = 0; row < members.program.rowCount(); row++) {
      Linear terms = Members.renumbered(members.terms(row), this::place);
      for (Range range : stretched(members.columns + row, terms)) {
        members.declarationOf(row, range.addTo(builder), this::place).ifPresent(builder::declare);
      }
    }
    IntStream.range(0, members.variables).forEach(column -> addBoundRows(builder, column));
    return builder.build();
  }

  /** The program with the model's objective, in which all moves cost at most a budget. */
  LinearProgram bestWithin(double budget) {
    // The row of the budget binds, and not the bounds that follow from it.
    ProgramVariant variant = withObjective(cheapest(2 * budget));
    int[] stretches = IntStream.range(0, allowances.size()).map(this::stretch).toArray();
    double[] prices = allowances.stream().mapToDouble(own -> own.weight() / unit).toArray();
    variant.addedRows.add(Range.atMost(Linear.of(stretches, prices), budget / unit));
    return variant.build();
  }

  /** The program with the model's objective, in which no limit moves further than at a point. */
  LinearProgram bestAt(double[] point) {
    ProgramVariant variant = withObjective(cheapest(Double.POSITIVE_INFINITY));
    for (int place = 0; place < allowances.size(); place++) {
      variant.setBounds(stretch(place), 0, point[stretch(place)]);
    }
    return variant.build();
  }

  private ProgramVariant withObjective(LinearProgram elastic) {
    LinearProgram source = members.program;
    ProgramVariant variant = new ProgramVariant(elastic);
    variant.withObjective(source.sense(), source.offset());
    for (int column = 0; column < members.columns; column++) {
      variant.costs[place(column)] = source.cost(column);
    }
    Declared.Quadratic terms = Declared.Quadratic.of(source);
    if (terms != null) {
      variant.withQuadratic(
          new Declared.Quadratic(
              ImmutableIntArray.copyOf(terms.first().stream().map(this::place)),
              ImmutableIntArray.copyOf(terms.second().stream().map(this::place)),
              terms.values()));
    }
    return variant;
  }

  /** The price of the stretches at a point. */
  double price(double[] point) {
    return IntStream.range(0, allowances.size())
        .mapToDouble(place -> allowances.get(place).weight() * point[stretch(place)])
        .sum();
  }

  boolean isStretched(int allowance, double[] point) {
    return point[stretch(allowance)] > 0;
  }

  /** The values of the model's own columns. */
  double[] restrict(double[] point) {
    return IntStream.range(0, members.columns).mapToDouble(at -> point[place(at)]).toArray();
  }

  /** Lazy rows are over the variables alone, which keep their places. */
  @Nullable LazyRows adapt(@Nullable LazyRows lazy) {
    return lazy == null ? null : point -> lazy.brokenBy(restrict(point));
  }

  private int place(int column) {
    return column < members.variables ? column : column + inserted;
  }

  private int stretch(int allowance) {
    return members.variables + allowance;
  }

  /** A variable that is a condition stays within 0 and 1. */
  private double reach(ElasticLimit allowance, double budget, BitSet conditions) {
    int member = allowance.member();
    double reach = Math.min(allowance.room(), budget / allowance.weight());
    if (conditions.get(Members.line(member))) {
      double bound = members.bound(member);
      return Math.min(reach, Members.part(member) == Members.LOWER ? bound : 1 - bound);
    }
    return reach;
  }

  private void addColumn(LinearProgram.Builder builder, int column, double[] reaches) {
    double lower = furthest(Members.of(column, Members.LOWER), reaches);
    double upper = furthest(Members.of(column, Members.UPPER), reaches);
    boolean hasSwitch = Arrays.binarySearch(switched, column) >= 0;
    int place =
        hasSwitch
            ? builder.addColumn(0, Math.min(0, lower), Math.max(0, upper))
            : builder.addColumn(0, lower, upper);
    if (members.program.isInteger(column)) {
      builder.markInteger(place);
    }
    Declared.Function function = members.function(column);
    if (function != null) {
      builder.declare(Members.renumbered(function, this::place));
    } else if (members.isSemiContinuous(column) && !hasSwitch) {
      builder.declare(new Declared.SemiContinuous(place));
    }
  }

  private double furthest(int member, double[] reaches) {
    double reach = places[member] < 0 ? 0 : reaches[places[member]];
    return members.bound(member) + Members.outward(member) * reach;
  }

  private void addBoundRows(LinearProgram.Builder builder, int column) {
    if (places[Members.of(column, Members.LOWER)] < 0
        && places[Members.of(column, Members.UPPER)] < 0) {
      return;
    }
    int order = Arrays.binarySearch(switched, column);
    int on = stretch(allowances.size()) + order;
    for (Range range : stretched(column, Linear.of(column))) {
      int row = range.addTo(builder);
      if (order >= 0) {
        builder.declare(new Declared.Indicator(row, on, 1));
      }
    }
    if (order >= 0) {
      builder.declare(
          new Declared.Indicator(Range.equal(Linear.of(column), 0).addTo(builder), on, 0));
    }
  }

  /** The rows for a line's limits. One row serves both sides unless they cross. */
  private List<Range> stretched(int line, Linear terms) {
    int low = Members.of(line, Members.LOWER);
    int high = Members.of(line, Members.UPPER);
    double lower = members.bound(low);
    double upper = members.bound(high);
    if (lower <= upper) {
      return List.of(new Range(lower, plusStretch(plusStretch(terms, low), high), upper));
    }
    return List.of(
        Range.atLeast(plusStretch(terms, low), lower),
        Range.atMost(plusStretch(terms, high), upper));
  }

  private Linear plusStretch(Linear terms, int member) {
    return places[member] < 0
        ? terms
        : terms.plus(-Members.outward(member), Linear.of(stretch(places[member])));
  }
}
