package dev.modeler.examples;

import static dev.modeler.Expr.sum;

import com.google.common.collect.Sets;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.VarMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The shortest tour of 40 places. Two roads at each place still allow several small loops, and the
 * constraints against all of those are too many to list. So each is stated only when a candidate
 * has that loop (Dantzig, Fulkerson and Johnson, 1954).
 */
public final class RoundTrip {

  private record Place(int name, int east, int north) {}

  private record Road(Place from, Place to) {
    double length() {
      return Math.rint(StrictMath.hypot(from.east() - to.east(), from.north() - to.north()));
    }

    boolean leaves(Set<Place> region) {
      return region.contains(from) != region.contains(to);
    }
  }

  private final List<Place> places;
  private final List<Road> roads = new ArrayList<>();
  private final Model model = Model.named("round trip");
  private final VarMap<Road> drive;

  private RoundTrip(List<Place> places) {
    this.places = places;
    for (Place to : places) {
      places.subList(0, places.indexOf(to)).forEach(from -> roads.add(new Road(from, to)));
    }
    drive = model.vars("drive", roads).binary();
  }

  /**
   * Solves the model and prints the answer.
   *
   * @param args not used
   */
  public static void main(String[] args) {
    Random map = new Random(1);
    List<Place> places =
        IntStream.rangeClosed(1, 40)
            .mapToObj(name -> new Place(name, map.nextInt(1000), map.nextInt(1000)))
            .toList();
    RoundTrip trip = new RoundTrip(places);
    Solution tour = trip.solve();
    System.out.println(tour.status() + ", length " + Math.round(tour.objective()));
    System.out.println(trip.loops(tour).get(0).stream().map(Place::name).toList());
  }

  private Solution solve() {
    model.constraints("in and out", places, place -> crossings(Set.of(place))).eq(2);
    model.minimize(drive.weightedSum(Road::length));
    return model.solve(
        SolveOptions.defaults()
            .withLazyConstraints(
                (candidate, lazy) -> {
                  for (Set<Place> loop : loops(candidate)) {
                    if (loop.size() < places.size()) {
                      lazy.constraint(crossings(loop)).ge(2);
                    }
                  }
                }));
  }

  /** How often the tour enters or leaves a region. */
  private Expr crossings(Set<Place> region) {
    return sum(roads, road -> road.leaves(region), drive::get);
  }

  /** The loops of a plan, each in the order in which it is driven. */
  private List<Set<Place>> loops(Solution plan) {
    List<Road> driven = plan.chosen(drive);
    List<Set<Place>> loops = new ArrayList<>();
    Set<Place> left = Sets.newLinkedHashSet(places);
    while (!left.isEmpty()) {
      Set<Place> loop = new LinkedHashSet<>();
      for (Place here = left.iterator().next();
          left.remove(here);
          here = next(here, driven, left)) {
        loop.add(here);
      }
      loops.add(loop);
    }
    return loops;
  }

  /** A neighbour that is still to be visited or, if there is none, the place itself. */
  private static Place next(Place here, List<Road> driven, Set<Place> left) {
    return driven.stream()
        .filter(road -> road.leaves(Set.of(here)))
        .map(road -> road.from().equals(here) ? road.to() : road.from())
        .filter(left::contains)
        .findFirst()
        .orElse(here);
  }
}
