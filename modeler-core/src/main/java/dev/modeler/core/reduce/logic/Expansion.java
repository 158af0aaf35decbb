package dev.modeler.core.reduce.logic;

import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.support.IntList;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.ProductList;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Monitor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out a quadratic objective in which sums take the place of some columns. It forms one
 * row of the result at a time (Gustavson, 1978), so it needs no more memory than the sums and the
 * result do, however many products add up to an entry.
 */
public final class Expansion {
  /** A file has its products multiplied out if they are no more than these, or than its terms. */
  private static final int FEW_PRODUCTS = 100_000;

  /** Nor are they if the squares of the factors' lengths add up to more, which takes seconds. */
  private static final double MOST_WORK = 1e9;

  private final LinearProgram source;
  private final Declared.Quadratic quadratic;

  /** What each column stands for, where it is a factor of an entry. */
  private final Linear[] sums;

  // For each column of the result, a run of the sums that it is multiplied by, with the weights.
  private final int[] starts;
  private final int[] partners;
  private final double[] weights;

  private Expansion(
      LinearProgram source, Declared.Quadratic quadratic, Map<Integer, Linear> replacements) {
    this.source = source;
    this.quadratic = quadratic;
    sums = new Linear[source.columnCount()];
    Arrays.setAll(sums, column -> replacements.getOrDefault(column, Linear.of(column)));
    starts = new int[sums.length + 2];
    forEachTerm((column, partner, weight) -> starts[column + 2]++);
    for (int place = 2; place < starts.length; place++) {
      starts[place] += starts[place - 1];
    }
    partners = new int[starts[starts.length - 1]];
    weights = new double[partners.length];
    forEachTerm(
        (column, partner, weight) -> {
          partners[starts[column + 1]] = partner;
          weights[starts[column + 1]++] = weight;
        });
  }

  /**
   * {@return a program as a file should have it} The columns of factors give way to their sums, so
   * that the file has the user's own variables, unless that would make it far larger or cost digits
   * that a solve keeps. Functions in a sum of squares keep their factors, which show in which
   * direction they are pressed.
   */
  public static LinearProgram forFile(LinearProgram source) {
    Map<Integer, Linear> factors = factorsOf(source);
    long terms = factors.values().stream().mapToLong(Linear::size).sum();
    Declared.Quadratic quadratic = Declared.Quadratic.of(source);
    if (factors.isEmpty()) {
      return source;
    }
    boolean hasFunctions =
        source.declarations().stream().filter(Declared.Function.class::isInstance).count()
            > factors.size();
    if (quadratic != null && hasFunctions && quadratic.first().equals(quadratic.second())) {
      return source;
    }
    if (factors.values().stream().mapToDouble(sum -> Math.pow(sum.size(), 2)).sum() > MOST_WORK) {
      return source;
    }
    long most = Math.max(FEW_PRODUCTS, 4 * terms) + (quadratic == null ? 0 : quadratic.size());
    LinearProgram expanded = of(source, factors, most, Stopped.NEVER);
    int columns = source.columnCount() - factors.size();
    return expanded == null
            || (!ExpansionDigits.areFew(source, factors) && solveKeepsFactors(source, columns))
        ? source
        : withoutFactors(expanded, columns);
  }

  /** Whether no factor must be multiplied out to show that the objective is convex. */
  private static boolean solveKeepsFactors(LinearProgram source, int firstFactor) {
    LinearProgram convex = ConvexForm.of(source, /* prefersLinear= */ false, Stopped.NEVER);
    return factorsInUse(convex, firstFactor) == factorsInUse(source, firstFactor);
  }

  private static long factorsInUse(LinearProgram program, int firstFactor) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    return terms == null
        ? 0
        : IntStream.concat(terms.first().stream(), terms.second().stream())
            .filter(column -> column >= firstFactor)
            .distinct()
            .count();
  }

  /** Returns the sum behind each column that stands for a factor. */
  static Map<Integer, Linear> factorsOf(LinearProgram program) {
    Map<Integer, Linear> factors = new HashMap<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declared.Function function
          && function.operator() instanceof Operator.Factor) {
        factors.put(function.column(), function.arguments().get(0));
      }
    }
    return factors;
  }

  /**
   * Returns a program with the same lines whose objective has the replacements in place of their
   * columns, or null if that takes more than so many products.
   */
  public static @Nullable LinearProgram of(
      LinearProgram source, Map<Integer, Linear> replacements, long most, Monitor monitor) {
    Declared.Quadratic quadratic = Declared.Quadratic.of(source);
    if (quadratic == null) {
      return source;
    }
    Expansion expansion = new Expansion(source, quadratic, replacements);
    ProductList products = expansion.products(most, monitor);
    return products == null ? null : expansion.programWith(products.sum());
  }

  private interface TermSink {
    void accept(int column, int partner, double weight);
  }

  /** Lists the derivative of the objective by each column, as multiples of the sums. */
  private void forEachTerm(TermSink sink) {
    for (int entry = 0; entry < quadratic.size(); entry++) {
      int first = quadratic.first().get(entry);
      int second = quadratic.second().get(entry);
      double value = quadratic.values().get(entry) * (first == second ? 2 : 1);
      for (int term = 0; term < sums[first].size(); term++) {
        sink.accept(sums[first].column(term), second, value * sums[first].coefficient(term));
      }
      for (int term = 0; first != second && term < sums[second].size(); term++) {
        sink.accept(sums[second].column(term), first, value * sums[second].coefficient(term));
      }
    }
  }

  private @Nullable ProductList products(long most, Monitor monitor) {
    ProductList products = new ProductList();
    double[] row = new double[sums.length];
    double[] magnitudes = new double[sums.length];
    IntList touched = new IntList();
    long met = 0;
    for (int column = 0; column < sums.length && met <= most; column++) {
      for (int place = starts[column]; place < starts[column + 1]; place++) {
        Stopped.poll(monitor, place);
        Linear partner = sums[partners[place]];
        for (int term = partner.size() - 1; term >= 0 && partner.column(term) >= column; term--) {
          int other = partner.column(term);
          double addend = weights[place] * partner.coefficient(term);
          if (magnitudes[other] == 0 && addend != 0) {
            touched.add(other);
          }
          row[other] += addend;
          magnitudes[other] += Math.abs(addend);
        }
      }
      for (int place = 0; place < touched.size(); place++) {
        int other = touched.get(place);
        if (Math.abs(row[other]) >= ProductList.CANCELLATION * magnitudes[other]) {
          products.add(column, other, other == column ? row[other] / 2 : row[other]);
        }
        row[other] = 0;
        magnitudes[other] = 0;
      }
      met += touched.size();
      touched.truncate(0);
    }
    return met <= most ? products : null;
  }

  private LinearProgram programWith(Declared.@Nullable Quadratic expanded) {
    double offset = source.offset();
    for (int entry = 0; entry < quadratic.size(); entry++) {
      offset +=
          quadratic.values().get(entry)
              * sums[quadratic.first().get(entry)].constant()
              * sums[quadratic.second().get(entry)].constant();
    }
    ProgramCopy copy = new ProgramCopy(source).withObjective(source.sense(), offset);
    for (int column = 0; column < sums.length; column++) {
      double cost = source.cost(column);
      double magnitude = Math.abs(cost);
      for (int place = starts[column]; place < starts[column + 1]; place++) {
        double addend = weights[place] * sums[partners[place]].constant();
        cost += addend;
        magnitude += Math.abs(addend);
      }
      copy.costs[column] = Math.abs(cost) < ProductList.CANCELLATION * magnitude ? 0 : cost;
    }
    return copy.withQuadratic(expanded).build();
  }

  /** Leaves out the last columns, which are those of the factors and no longer in use. */
  private static LinearProgram withoutFactors(LinearProgram program, int columns) {
    LinearProgram.Builder builder =
        ProgramCopy.reshape(
                new ProgramCopy(program).withoutDeclarations().build(),
                program.rowCount(),
                columns,
                program.entryCount())
            .names(program::columnName, program::rowName);
    for (int row = 0; row < program.rowCount(); row++) {
      builder.addRow(program.rowLower(row), program.rowUpper(row));
    }
    for (int column = 0; column < columns; column++) {
      builder.addColumn(
          program.cost(column), program.columnLower(column), program.columnUpper(column));
      if (program.isInteger(column)) {
        builder.markInteger(column);
      }
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        builder.addEntry(program.entryRow(entry), column, program.entryValue(entry));
      }
    }
    for (Declaration declaration : program.declarations()) {
      if (!(declaration instanceof Declared.Function function && function.column() >= columns)) {
        builder.declare(declaration);
      }
    }
    return builder.build();
  }
}
