package dev.modeler.core.explain.iis;

import dev.modeler.core.explain.iis.ProgramVariant.Range;
import dev.modeler.core.support.Stopped;
import dev.modeler.core.verify.DeclarationCheck;
import dev.modeler.internal.Declared;
import dev.modeler.internal.Linear;
import dev.modeler.internal.Operator;
import dev.modeler.spi.Declaration;
import dev.modeler.spi.LazyRows;
import dev.modeler.spi.LinearProgram;
import dev.modeler.spi.Outcome;
import dev.modeler.spi.Result;
import dev.modeler.spi.Sense;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a program whose declarations lack the bounds that a big-M needs, as happens once limits
 * are dropped or moved. Each declaration is a choice among polyhedra. The search leaves all choices
 * out, and branches on one that the optimum breaks, as Beale and Tomlin (1970) do for sets.
 */
final class DisjunctionSearch {
  private static final double TOLERANCE = 1e-9;

  /** A case is a whole solve, and counts as this many nodes of a search for integer values. */
  private static final int NODES_PER_CASE = 5;

  /** The cases taken so far, the last first. */
  private record Path(int choice, List<Range> demands, @Nullable Path rest) {}

  private final Members members;
  private final LinearProgram program;
  private final CheckedSolves solves;
  private final @Nullable LazyRows lazy;
  private final long mostNodes;
  private final List<List<List<Range>>> choices = new ArrayList<>();
  private final LinearProgram root;
  private final Deque<Path> open = new ArrayDeque<>();
  private double @Nullable [] best;
  private double bestCost = Double.POSITIVE_INFINITY;

  DisjunctionSearch(
      LinearProgram program, CheckedSolves solves, @Nullable LazyRows lazy, long mostNodes) {
    this.program = program;
    this.solves = solves;
    this.lazy = lazy;
    this.mostNodes = mostNodes;
    members = new Members(program);
    ProgramVariant relaxed = new ProgramVariant(program);
    relaxed.withoutDeclarations();
    for (Declaration declaration : program.declarations()) {
      choices.add(cases((Declared) declaration, relaxed));
    }
    root = relaxed.build();
  }

  Result solve() {
    open.push(new Path(-1, List.of(), null));
    Outcome outcome = Outcome.OPTIMAL;
    for (long nodes = 0; !open.isEmpty() && outcome == Outcome.OPTIMAL; nodes += NODES_PER_CASE) {
      outcome = nodes > mostNodes || solves.shouldStop() ? Outcome.STOPPED : visit(open.pop());
    }
    if (best == null) {
      return Result.of(outcome == Outcome.OPTIMAL ? Outcome.INFEASIBLE : outcome);
    }
    return Result.of(outcome).withValues(best);
  }

  /** Returns "optimal" if the search can go on, and otherwise how it ends. */
  private Outcome visit(Path path) {
    ProgramVariant variant = new ProgramVariant(root);
    BitSet decided = new BitSet();
    for (Path step = path; step.rest() != null; step = step.rest()) {
      decided.set(step.choice());
      step.demands().forEach(variant::impose);
    }
    Result result = solves.solve(variant.build(), lazy, mostNodes);
    Outcome outcome = result.outcome();
    if (outcome != Outcome.OPTIMAL && outcome != Outcome.UNBOUNDED) {
      return outcome == Outcome.INFEASIBLE ? Outcome.OPTIMAL : outcome;
    }
    double[] point = result.values().orElseThrow();
    boolean bounded = outcome == Outcome.OPTIMAL;
    if (bounded && cost(point) >= bestCost - TOLERANCE * Math.abs(cost(point))) {
      return Outcome.OPTIMAL;
    }
    double[] exact = point.clone();
    DeclarationCheck.computeFunctions(program, exact);
    int choice = mostBroken(point, decided);
    boolean feasible = DeclarationCheck.flawInPoint(program, point, Stopped.NEVER) == null;
    if (feasible && cost(exact) < bestCost) {
      best = exact;
      bestCost = cost(exact);
    }
    if (choice < 0) {
      return feasible ? outcome : Outcome.FAILED;
    }
    if (!bounded || cost(point) < bestCost - TOLERANCE * Math.abs(cost(point))) {
      choices.get(choice).stream()
          .sorted(Comparator.comparingDouble(demands -> -violation(demands, point)))
          .forEachOrdered(demands -> open.push(new Path(choice, demands, path)));
    }
    return Outcome.OPTIMAL;
  }

  /** The open choice that is furthest from all its cases, or −1 if none is open. */
  private int mostBroken(double[] point, BitSet decided) {
    int found = -1;
    double most = -1;
    for (int choice = decided.nextClearBit(0);
        choice < choices.size();
        choice = decided.nextClearBit(choice + 1)) {
      double least =
          choices.get(choice).stream().mapToDouble(way -> violation(way, point)).min().orElse(0);
      if (least > most) {
        most = least;
        found = choice;
      }
    }
    return found;
  }

  private static double violation(List<Range> demands, double[] point) {
    double violation = 0;
    for (Range range : demands) {
      double value = range.sum().at(point);
      violation += Math.max(0, Math.max(range.lower() - value, value - range.upper()));
    }
    return violation;
  }

  private double cost(double[] point) {
    double cost = 0;
    for (int column = 0; column < program.columnCount(); column++) {
      cost += program.cost(column) * point[column];
    }
    return program.sense() == Sense.MINIMIZE ? cost : -cost;
  }

  /** The cases of a declaration. The relaxed program is changed to hold in all of them. */
  private List<List<Range>> cases(Declared declared, ProgramVariant relaxed) {
    if (declared instanceof Declared.SemiContinuous variable) {
      int column = variable.column();
      Range within = new Range(relaxed.lowers[column], Linear.of(column), relaxed.uppers[column]);
      relaxed.lowers[column] = Math.min(0, within.lower());
      relaxed.uppers[column] = Math.max(0, within.upper());
      return List.of(List.of(Range.equal(within.sum(), 0)), List.of(within));
    } else if (declared instanceof Declared.Indicator indicator) {
      int line = members.columns + indicator.row();
      Range row =
          new Range(relaxed.lowers[line], members.terms(indicator.row()), relaxed.uppers[line]);
      relaxed.lowers[line] = Double.NEGATIVE_INFINITY;
      relaxed.uppers[line] = Double.POSITIVE_INFINITY;
      Linear condition = Linear.of(indicator.column());
      return List.of(
          List.of(Range.equal(condition, 1 - indicator.value())),
          List.of(Range.equal(condition, indicator.value()), row));
    } else if (declared instanceof Declared.OrderedSet set) {
      return windows(set);
    }
    Declared.Function function = (Declared.Function) declared;
    Linear value = Linear.of(function.column());
    if (function.operator() instanceof Operator.Extremum extremum) {
      return pieces(value, extremum, function.arguments(), relaxed);
    } else if (function.operator() instanceof Operator.Curve curve) {
      return segments(value, curve, function.arguments().get(0));
    }
    Operator.Count count = (Operator.Count) function.operator();
    Linear sum = function.arguments().stream().reduce(value.times(0), (a, b) -> a.plus(1, b));
    int most = Math.min(count.most(), function.arguments().size());
    return List.of(
        List.of(Range.equal(value, 1), new Range(count.least(), sum, most)),
        List.of(Range.equal(value, 0), Range.atMost(sum, count.least() - 1)),
        List.of(Range.equal(value, 0), Range.atLeast(sum, most + 1)));
  }

  private static List<List<Range>> windows(Declared.OrderedSet set) {
    List<Range> zeros =
        set.columns().stream().mapToObj(column -> Range.equal(Linear.of(column), 0)).toList();
    List<List<Range>> cases = new ArrayList<>();
    for (int first = 0; first == 0 || first + set.width() <= zeros.size(); first++) {
      List<Range> outside = new ArrayList<>(zeros.subList(0, first));
      outside.addAll(zeros.subList(Math.min(first + set.width(), zeros.size()), zeros.size()));
      cases.add(outside);
    }
    return cases;
  }

  private static List<List<Range>> pieces(
      Linear value, Operator.Extremum extremum, List<Linear> arguments, ProgramVariant relaxed) {
    List<Linear> pieces =
        extremum == Operator.Extremum.ABS
            ? List.of(arguments.get(0), arguments.get(0).times(-1))
            : arguments;
    List<List<Range>> cases = new ArrayList<>();
    for (Linear piece : pieces) {
      Linear excess = value.minus(piece).times(extremum == Operator.Extremum.MIN ? -1 : 1);
      relaxed.impose(Range.atLeast(excess, 0));
      cases.add(List.of(Range.atMost(excess, 0)));
    }
    return cases;
  }

  private static List<List<Range>> segments(Linear value, Operator.Curve curve, Linear argument) {
    int knots = curve.knots().length();
    List<List<Range>> cases = new ArrayList<>();
    for (int segment = 0; segment <= knots; segment++) {
      double start = segment == 0 ? Double.NEGATIVE_INFINITY : curve.knots().get(segment - 1);
      double end = segment == knots ? Double.POSITIVE_INFINITY : curve.knots().get(segment);
      Linear level = value.plus(-curve.slopes().get(segment), argument);
      cases.add(List.of(new Range(start, argument, end), Range.equal(level, curve.on(segment, 0))));
    }
    return cases;
  }
}
