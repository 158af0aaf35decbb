package dev.modeler.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.modeler.Expr.sum;

import com.google.common.primitives.Ints;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.core.linalg.sparse.ProgramCopy;
import dev.modeler.core.reduce.logic.Lowering;
import dev.modeler.core.support.Stopped;
import dev.modeler.internal.Declared;
import dev.modeler.internal.ModelAccess;
import dev.modeler.internal.ProductList;
import dev.modeler.io.ModelFiles;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads, permutes and rebuilds the programs that all solvers are fed from. */
final class Programs {
  private Programs() {}

  /** As {@link #readAny}, but refuses integer variables and a quadratic objective. */
  static LinearProgram read(Path file, long seed) throws IOException {
    LinearProgram program = readAny(file, seed);
    checkArgument(!program.hasIntegers(), "%s has integer variables. Use linear programs.", file);
    checkArgument(
        !isQuadratic(program), "%s has a quadratic objective. Use linear programs.", file);
    return program;
  }

  /** Reads a file, ignoring warnings. A seed other than zero shuffles its rows and columns. */
  static LinearProgram readAny(Path file, long seed) throws IOException {
    LinearProgram program = ModelFiles.read(file, warning -> {}).compile();
    if (program.declarations().size() > (isQuadratic(program) ? 1 : 0)) {
      throw new IllegalArgumentException(
          "%s: %s, and the solvers are fed only plain rows."
              .formatted(file, program.declarations().get(0).describe(program)));
    }
    return seed == 0 ? program : shuffle(program, seed);
  }

  static boolean isQuadratic(LinearProgram program) {
    return Declared.Quadratic.of(program) != null;
  }

  /** The products of a program's objective, with their columns renumbered. */
  private static ProductList products(LinearProgram program, IntUnaryOperator number) {
    Declared.Quadratic terms = Declared.Quadratic.of(program);
    ProductList products = new ProductList();
    for (int term = 0; terms != null && term < terms.size(); term++) {
      products.add(
          number.applyAsInt(terms.first().get(term)),
          number.applyAsInt(terms.second().get(term)),
          terms.values().get(term));
    }
    return products;
  }

  /** The rows of a model, with a big-M row for each conditional one and no further columns. */
  static LinearProgram plainRows(Model model) {
    LinearProgram stated = model.compile();
    if (stated.declarations().isEmpty()) {
      return stated;
    }
    LinearProgram rows =
        Lowering.exact(
                stated,
                declaration -> true,
                Stopped.NEVER,
                bound -> {
                  throw new IllegalArgumentException(
                      model.name() + " lacks a bound for a big-M. Give its variables bounds.");
                })
            .build();
    checkArgument(
        rows.columnCount() == model.variables().size(),
        "%s needs hidden variables, so its plans cannot be checked on plain rows. Use only linear and conditional constraints.",
        model.name());
    return rows;
  }

  /** Permutes rows and columns. Each column lists its entries in the new order of the rows. */
  static LinearProgram shuffle(LinearProgram program, long seed) {
    Random random = new Random(seed);
    LinearProgram.Builder shuffled =
        ProgramCopy.reshape(
            new ProgramCopy(program).withQuadratic(null).build(),
            program.rowCount(),
            program.columnCount(),
            program.entryCount());
    int[] newRows = new int[program.rowCount()];
    for (int row : permutation(program.rowCount(), random)) {
      newRows[row] = shuffled.addRow(program.rowLower(row), program.rowUpper(row));
    }
    int[] newColumns = new int[program.columnCount()];
    for (int column : permutation(program.columnCount(), random)) {
      int newColumn =
          shuffled.addColumn(
              program.cost(column), program.columnLower(column), program.columnUpper(column));
      newColumns[column] = newColumn;
      if (program.isInteger(column)) {
        shuffled.markInteger(newColumn);
      }
      IntStream.range(program.columnStart(column), program.columnEnd(column))
          .boxed()
          .sorted(Comparator.comparingInt(entry -> newRows[program.entryRow(entry)]))
          .forEachOrdered(
              entry ->
                  shuffled.addEntry(
                      newRows[program.entryRow(entry)], newColumn, program.entryValue(entry)));
    }
    Declared.Quadratic terms = products(program, column -> newColumns[column]).sum();
    if (terms != null) {
      shuffled.declare(terms);
    }
    return shuffled.build();
  }

  /** Writes the program in the DSL, with rows and columns in the same order. */
  static Model toModel(LinearProgram program) {
    Model model = Model.named("instance");
    List<List<Expr>> rows =
        Stream.<List<Expr>>generate(ArrayList::new).limit(program.rowCount()).toList();
    List<Expr> costs = new ArrayList<>();
    for (int column = 0; column < program.columnCount(); column++) {
      Var variable =
          model.var("x" + column).min(program.columnLower(column)).max(program.columnUpper(column));
      if (program.isInteger(column)) {
        variable.integer();
      }
      costs.add(variable.times(program.cost(column)));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        rows.get(program.entryRow(entry)).add(variable.times(program.entryValue(entry)));
      }
    }
    for (int row = 0; row < rows.size(); row++) {
      model.constraint(sum(rows.get(row))).between(program.rowLower(row), program.rowUpper(row));
    }
    if (isQuadratic(program)) {
      costs.add(
          ModelAccess.Opener.get()
              .form(products(program, column -> column), model.variables()::get));
    }
    Expr objective = sum(costs).plus(program.offset());
    if (program.sense() == Sense.MAXIMIZE) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    return model;
  }

  static List<Integer> permutation(int size, Random random) {
    List<Integer> order = Ints.asList(IntStream.range(0, size).toArray());
    Collections.shuffle(order, random);
    return order;
  }
}
