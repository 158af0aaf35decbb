package dev.modeler;

import static java.util.Objects.requireNonNull;

import dev.modeler.internal.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Restates expressions and constraints in numbers alone, without recursion, so that {@link
 * Rebuilding} can make them anew in another model. Each function gets a number, after the functions
 * in its arguments. Any number of threads may flatten the parts of one model.
 */
final class Flattening {
  /** A constant plus multiples of variables by column, and of functions by number. */
  record Flat(Terms variables, Terms functions, double constant) {}

  record FlatFunction(Operator operator, List<Flat> arguments) {}

  /** A constraint, with its bounds as they were written. */
  record FlatRow(
      @Nullable String name,
      int serial,
      Flat left,
      Relation relation,
      double lower,
      double upper,
      int orderedWidth,
      @Nullable Flat condition,
      @Nullable Flat requirement) {}

  private final Terms none = new Terms(0);
  private final Map<Call, Integer> numbers = new HashMap<>();
  private final List<FlatFunction> functions = new ArrayList<>();

  /** The functions in all that was flattened so far, by number. */
  List<FlatFunction> functions() {
    return functions;
  }

  Flat expression(Expr expression) {
    return flat(list(expression));
  }

  FlatRow row(Constraint row) {
    return new FlatRow(
        row.isNamed() ? row.name() : null,
        row.serial,
        new Flat(row.terms.share(), calls(row.terms.calls()), row.leftConstant()),
        row.relation(),
        row.lowerBound(),
        row.upperBound(),
        row.orderedWidth,
        row.condition == null ? null : expression(row.condition),
        row.requirement == null ? null : expression(row.requirement));
  }

  Terms calls(Map<Call, Double> calls) {
    if (calls.isEmpty()) {
      return none;
    }
    Terms numbered = new Terms(calls.size());
    calls.forEach((call, factor) -> numbered.append(numberOf(call), factor));
    return numbered;
  }

  private Flat flat(Summary sum) {
    return new Flat(sum.terms, calls(sum.terms.calls()), sum.constant);
  }

  private int numberOf(Call root) {
    Map<Call, List<Summary>> opened = new HashMap<>();
    ArrayDeque<Call> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Call call = pending.element();
      List<Summary> arguments = opened.get(call);
      if (numbers.containsKey(call)) {
        pending.pop();
      } else if (arguments != null) {
        List<Flat> flats = arguments.stream().map(this::flat).toList();
        numbers.put(call, functions.size());
        functions.add(new FlatFunction(call.operator, flats));
      } else {
        List<Summary> added = call.sums;
        arguments = added != null ? added : call.arguments.stream().map(Flattening::list).toList();
        opened.put(call, arguments);
        arguments.forEach(sum -> sum.terms.calls().keySet().forEach(pending::push));
      }
    }
    return requireNonNull(numbers.get(root));
  }

  private static Summary list(Expr expression) {
    Listing listing = Listing.of(expression);
    return new Summary(listing.terms, listing.constant, 0);
  }
}
