package dev.modeler.core.teaching.polyhedron;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The generators of a cone, kept up to date as inequalities cut it: the double description method
 * of Motzkin, Raiffa, Thompson and Thrall (1953). The cone is the span of its lines plus the
 * non-negative sums of its rays, and no generator could be spared. Degeneracy needs no special
 * care.
 */
final class DoubleDescription {
  /** An extreme ray, with a bit for each inequality so far that is zero on it. */
  record Ray(HomogeneousVector vector, Bits tight) {}

  private final List<HomogeneousVector> lines = new ArrayList<>();
  private List<Ray> rays = new ArrayList<>();
  private Bits added;

  /** The dimension that the cone had beyond its lines when it lost the last of them. */
  private int rank;

  /** Starts with the whole space, for inequalities numbered below a count. */
  DoubleDescription(int size, int inequalities) {
    for (int index = 0; index < size; index++) {
      lines.add(HomogeneousVector.unit(size, index));
    }
    added = Bits.none(inequalities);
  }

  List<HomogeneousVector> lines() {
    return lines;
  }

  List<Ray> rays() {
    return rays;
  }

  /** Adds an equation. All of them come before the first inequality. */
  void addEquation(HomogeneousVector function) {
    removeLine(function);
  }

  /** Adds an inequality if it crosses a line, which is cheap, and says whether it did. */
  boolean addIfCrossing(HomogeneousVector function, int number) {
    HomogeneousVector line = removeLine(function);
    if (line == null) {
      return false;
    }
    rays.replaceAll(ray -> new Ray(ray.vector.slide(line, function), ray.tight.with(number)));
    rays.add(new Ray(line, added));
    added = added.with(number);
    rank++;
    return true;
  }

  /** Adds an inequality that is zero on all lines. New rays arise where it crosses an edge. */
  void add(HomogeneousVector function, int number) {
    List<Ray> inside = new ArrayList<>();
    List<Ray> outside = new ArrayList<>();
    List<Ray> next = new ArrayList<>();
    for (Ray ray : rays) {
      int sign = function.dot(ray.vector).signum();
      if (sign == 0) {
        next.add(new Ray(ray.vector, ray.tight.with(number)));
      } else {
        (sign > 0 ? inside : outside).add(ray);
      }
    }
    next.addAll(inside);
    for (Ray kept : inside) {
      for (Ray lost : outside) {
        if (kept.tight.countCommon(lost.tight) >= rank - 2) {
          Bits common = kept.tight.and(lost.tight);
          if (isEdge(common)) {
            next.add(new Ray(lost.vector.slide(kept.vector, function), common.with(number)));
          }
        }
      }
    }
    rays = next;
  }

  /** Two rays are neighbours if the smallest face that holds both holds no third. */
  private boolean isEdge(Bits face) {
    int members = 0;
    for (Ray ray : rays) {
      if (ray.tight.containsAll(face) && ++members > 2) {
        return false;
      }
    }
    return true;
  }

  /** Takes out a line on which a function grows, and turns the others to where it is zero. */
  private @Nullable HomogeneousVector removeLine(HomogeneousVector function) {
    for (int index = 0; index < lines.size(); index++) {
      int sign = function.dot(lines.get(index)).signum();
      if (sign != 0) {
        HomogeneousVector line = sign > 0 ? lines.remove(index) : lines.remove(index).negate();
        lines.replaceAll(other -> other.slide(line, function));
        return line;
      }
    }
    return null;
  }
}
