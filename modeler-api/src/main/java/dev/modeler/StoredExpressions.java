package dev.modeler;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import dev.modeler.Flattening.Flat;
import dev.modeler.Flattening.FlatFunction;
import dev.modeler.internal.Operator;
import dev.modeler.internal.Operator.Count;
import dev.modeler.internal.Operator.Curve;
import dev.modeler.internal.Operator.Extremum;
import dev.modeler.internal.Operator.Factor;
import dev.modeler.internal.Operator.Products;
import dev.modeler.internal.Resource;
import java.util.ArrayList;
import java.util.List;

/** Expressions in a {@link SerialForm}: a table of functions, and sums that refer to it. */
final class StoredExpressions {
  private enum OperatorKind {
    EXTREMUM,
    COUNT,
    CURVE,
    PRODUCTS,
    FACTOR,
    RESOURCE
  }

  private StoredExpressions() {}

  static void write(Encoder out, Expr expression) {
    Var witness = expression.witness();
    out.reference(witness == null ? null : witness.model);
    if (witness == null) {
      out.number(Evaluation.ofConstant(expression));
      return;
    }
    Flattening flattening = new Flattening();
    Flat flat = flattening.expression(expression);
    writeFunctions(out.natural(witness.column), flattening.functions());
    writeFlat(out, flat);
  }

  static Expr read(Decoder in) {
    Model model = in.optionalReference(Model.class);
    if (model == null) {
      return Expr.constant(in.number());
    }
    Columns columns = model.columns();
    Var witness = columns.variable(in.index(columns.count()));
    List<FlatFunction> functions = readFunctions(in, columns.count());
    return new Rebuilding(functions, columns::variable, witness)
        .expression(readFlat(in, columns.count(), functions.size()));
  }

  static void writeFunctions(Encoder out, List<FlatFunction> functions) {
    out.natural(functions.size());
    for (FlatFunction function : functions) {
      writeOperator(out, function.operator(), function.arguments().size());
      function.arguments().forEach(argument -> writeFlat(out, argument));
    }
  }

  static List<FlatFunction> readFunctions(Decoder in, int columns) {
    List<FlatFunction> functions = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      int count = in.count();
      Operator operator = readOperator(in, count);
      Decoder.check(!(operator instanceof Factor), "a factor is not a function of a model");
      List<Flat> arguments = new ArrayList<>();
      while (arguments.size() < count) {
        arguments.add(readFlat(in, columns, functions.size()));
      }
      functions.add(new FlatFunction(operator, arguments));
    }
    return functions;
  }

  /** Refuses an expression whose factors overflowed, which could not be read again. */
  static void writeFlat(Encoder out, Flat flat) {
    for (Terms terms : List.of(flat.variables(), flat.functions())) {
      for (int term = 0; term < terms.size(); term++) {
        Numbers.finite(terms.coefficient(term), "A coefficient", null);
      }
      out.terms(terms);
    }
    out.number(Numbers.finite(flat.constant(), "A constant", null));
  }

  static Flat readFlat(Decoder in, int columns, int functions) {
    return new Flat(in.terms(columns), in.terms(functions), in.finite());
  }

  /** Writes the number of arguments, and then the operator. */
  static void writeOperator(Encoder out, Operator operator, int arguments) {
    out.natural(arguments);
    if (operator instanceof Extremum extremum) {
      out.constant(OperatorKind.EXTREMUM).constant(extremum);
    } else if (operator instanceof Count count) {
      out.since(arguments == 0 ? 2 : 1).constant(OperatorKind.COUNT).text(count.word());
      out.natural(count.least()).natural(count.most());
    } else if (operator instanceof Products products) {
      writeProducts(out.constant(OperatorKind.PRODUCTS), products);
    } else if (operator instanceof Factor) {
      out.since(3).constant(OperatorKind.FACTOR);
    } else if (operator instanceof Resource resource) {
      out.since(3).constant(OperatorKind.RESOURCE).constant(resource.kind());
      out.natural(resource.size());
      resource.labels().forEach(out::text);
      out.numbers(resource.durations().toArray()).numbers(resource.demands().toArray());
      out.number(resource.capacity());
    } else {
      writeCurve(out.constant(OperatorKind.CURVE), (Curve) operator);
    }
  }

  static Operator readOperator(Decoder in, int arguments) {
    Operator operator =
        switch (in.constant(OperatorKind.class)) {
          case EXTREMUM -> in.constant(Extremum.class);
          case COUNT -> new Count(in.text(), in.natural(), in.natural());
          case CURVE -> readCurve(in);
          case PRODUCTS -> readProducts(in, arguments);
          case FACTOR -> Factor.LINEAR;
          case RESOURCE -> readResource(in);
        };
    boolean unary =
        operator instanceof Curve || operator instanceof Factor || operator.equals(Extremum.ABS);
    boolean fits =
        operator instanceof Resource resource
            ? arguments == resource.size() || arguments == 2 * resource.size()
            : unary ? arguments == 1 : arguments > 0 || operator instanceof Count;
    Decoder.check(fits, "a function has the wrong number of arguments");
    return operator;
  }

  private static Resource readResource(Decoder in) {
    Resource.Kind kind = in.constant(Resource.Kind.class);
    ImmutableList<String> labels = ImmutableList.copyOf(in.texts(in.count()));
    ImmutableDoubleArray durations = ImmutableDoubleArray.copyOf(in.finiteNumbers(labels.size()));
    ImmutableDoubleArray demands = ImmutableDoubleArray.copyOf(in.finiteNumbers(labels.size()));
    double capacity = in.finite();
    Decoder.check(
        durations.stream().allMatch(Resources::isAmount)
            && demands.stream().allMatch(Resources::isAmount)
            && capacity >= 0,
        "a resource has a negative number");
    return new Resource(kind, labels, durations, demands, capacity);
  }

  static void writeProducts(Encoder out, Products products) {
    out.since(3).flag(products.isForm()).natural(products.size());
    for (int product = 0; product < products.size(); product++) {
      out.natural(products.first().get(product)).natural(products.second().get(product));
      out.number(Numbers.finite(products.weights().get(product), "A coefficient", null));
    }
  }

  static Products readProducts(Decoder in, int factors) {
    boolean isForm = in.flag();
    int size = in.count();
    ImmutableIntArray.Builder first = ImmutableIntArray.builder(size);
    ImmutableIntArray.Builder second = ImmutableIntArray.builder(size);
    ImmutableDoubleArray.Builder weights = ImmutableDoubleArray.builder(size);
    for (int product = 0; product < size; product++) {
      first.add(in.index(factors));
      second.add(in.index(factors));
      weights.add(in.finite());
    }
    return new Products(first.build(), second.build(), weights.build(), isForm);
  }

  static void writeCurve(Encoder out, Curve curve) {
    out.natural(curve.knots().length()).numbers(curve.knots().toArray());
    out.numbers(curve.values().toArray()).numbers(curve.slopes().toArray());
  }

  static Curve readCurve(Decoder in) {
    double[] knots = in.finiteNumbers(in.count());
    Decoder.check(knots.length > 0, "a piecewise function has no breakpoint");
    for (int knot = 1; knot < knots.length; knot++) {
      Decoder.check(knots[knot - 1] < knots[knot], "the breakpoints of a function do not rise");
    }
    return new Curve(
        ImmutableDoubleArray.copyOf(knots),
        ImmutableDoubleArray.copyOf(in.finiteNumbers(knots.length)),
        ImmutableDoubleArray.copyOf(in.finiteNumbers(knots.length + 1)));
  }
}
