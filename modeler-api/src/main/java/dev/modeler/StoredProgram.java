package dev.modeler;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Operator.Products;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Sense;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A compiled model in a {@link SerialForm}, with its names spelled out. */
final class StoredProgram {
  private enum DeclarationKind {
    SEMI_CONTINUOUS,
    INDICATOR,
    ORDERED_SET,
    FUNCTION,
    QUADRATIC
  }

  private StoredProgram() {}

  static void write(Encoder out, LinearProgram program) {
    out.natural(program.rowCount()).natural(program.columnCount()).natural(program.entryCount());
    out.constant(program.sense()).number(program.offset());
    for (int row = 0; row < program.rowCount(); row++) {
      out.number(program.rowLower(row)).number(program.rowUpper(row));
    }
    for (int column = 0; column < program.columnCount(); column++) {
      out.number(program.cost(column));
      out.number(program.columnLower(column)).number(program.columnUpper(column));
      out.flag(program.isInteger(column));
      out.natural(program.columnEnd(column) - program.columnStart(column));
      for (int entry = program.columnStart(column); entry < program.columnEnd(column); entry++) {
        out.natural(program.entryRow(entry)).number(program.entryValue(entry));
      }
    }
    for (int column = 0; column < program.columnCount(); column++) {
      out.text(program.columnName(column));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      out.text(program.rowName(row));
    }
    out.natural(program.declarations().size());
    program.declarations().forEach(declaration -> writeDeclaration(out, declaration));
  }

  static LinearProgram read(Decoder in) {
    int rows = in.count();
    int columns = in.count();
    LinearProgram.Builder builder = LinearProgram.builder(rows, columns, in.count());
    builder.objective(in.constant(Sense.class), in.finite());
    for (int row = 0; row < rows; row++) {
      builder.addRow(in.number(), in.number());
    }
    for (int column = 0; column < columns; column++) {
      builder.addColumn(in.finite(), in.number(), in.number());
      if (in.flag()) {
        builder.markInteger(column);
      }
      for (int left = in.count(); left > 0; left--) {
        builder.addEntry(in.index(rows), column, in.finite());
      }
    }
    List<String> columnNames = in.texts(columns);
    builder.names(columnNames::get, in.texts(rows)::get);
    for (int left = in.count(); left > 0; left--) {
      builder.declare(readDeclaration(in, rows, columns));
    }
    return builder.build();
  }

  static void writeSerials(Encoder out, int[] serials) {
    out.natural(serials.length);
    for (int serial : serials) {
      out.natural(serial);
    }
  }

  static int[] readSerials(Decoder in) {
    int[] serials = new int[in.count()];
    for (int row = 0; row < serials.length; row++) {
      serials[row] = in.natural();
      Decoder.check(row == 0 || serials[row - 1] < serials[row], "constraints are out of order");
    }
    return serials;
  }

  private static void writeDeclaration(Encoder out, Declaration declaration) {
    if (declaration instanceof Declared.SemiContinuous variable) {
      out.constant(DeclarationKind.SEMI_CONTINUOUS).natural(variable.column());
    } else if (declaration instanceof Declared.Indicator indicator) {
      out.constant(DeclarationKind.INDICATOR).natural(indicator.row());
      out.natural(indicator.column()).natural(indicator.value());
    } else if (declaration instanceof Declared.OrderedSet set) {
      out.constant(DeclarationKind.ORDERED_SET).natural(set.row()).flag(set.width() == 2);
      out.natural(set.columns().length());
      set.columns().forEach(out::natural);
    } else if (declaration instanceof Declared.Quadratic sum) {
      StoredExpressions.writeProducts(
          out.constant(DeclarationKind.QUADRATIC),
          new Products(sum.first(), sum.second(), sum.values(), true));
    } else {
      Declared.Function function = (Declared.Function) declaration;
      out.constant(DeclarationKind.FUNCTION).natural(function.column());
      StoredExpressions.writeOperator(out, function.operator(), function.arguments().size());
      for (Linear argument : function.arguments()) {
        out.natural(argument.size());
        for (int term = 0; term < argument.size(); term++) {
          out.natural(argument.column(term)).number(argument.coefficient(term));
        }
        out.number(argument.constant());
      }
    }
  }

  private static Declaration readDeclaration(Decoder in, int rows, int columns) {
    return switch (in.constant(DeclarationKind.class)) {
      case SEMI_CONTINUOUS -> new Declared.SemiContinuous(in.index(columns));
      case INDICATOR -> new Declared.Indicator(in.index(rows), in.index(columns), in.index(2));
      case ORDERED_SET -> {
        int row = in.index(rows);
        int width = in.flag() ? 2 : 1;
        ImmutableIntArray.Builder members = ImmutableIntArray.builder();
        for (int left = in.count(); left > 0; left--) {
          members.add(in.index(columns));
        }
        yield new Declared.OrderedSet(row, width, members.build());
      }
      case FUNCTION -> readFunction(in, in.index(columns));
      case QUADRATIC -> {
        Products sum = StoredExpressions.readProducts(in, columns);
        yield new Declared.Quadratic(sum.first(), sum.second(), sum.weights());
      }
    };
  }

  private static Declaration readFunction(Decoder in, int column) {
    int count = in.count();
    Operator operator = StoredExpressions.readOperator(in, count);
    ImmutableList.Builder<Linear> arguments = ImmutableList.builder();
    for (int argument = 0; argument < count; argument++) {
      SortedMap<Integer, Double> terms = new TreeMap<>();
      for (int left = in.count(); left > 0; left--) {
        terms.put(in.index(column), in.finite());
      }
      arguments.add(Linear.of(terms, in.finite()));
    }
    return new Declared.Function(column, operator, arguments.build());
  }
}
