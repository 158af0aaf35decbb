package dev.modeler.testing;

import dev.modeler.spi.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Small integer programs whose rows and costs are closed under a group of permutations. */
public final class PlantedSymmetry {
  private PlantedSymmetry() {}

  /**
   * The columns form a grid. Its blocks can be exchanged or only rotated, and perhaps two of its
   * lines can be exchanged too.
   *
   * @param spoilt whether one number is then changed a little
   */
  public static LinearProgram program(long seed, boolean spoilt) {
    Random random = RandomPrograms.generator(seed);
    int blocks = random.nextInt(2, 6);
    int lines = random.nextInt(2, 12 / blocks + 1);
    int columns = blocks * lines;
    List<IntUnaryOperator> group = new ArrayList<>();
    group.add(column -> (column + lines) % columns);
    if (random.nextInt(3) > 0) {
      group.add(column -> column < 2 * lines ? (column + lines) % (2 * lines) : column);
    }
    boolean twinLines = random.nextInt(3) == 0;
    if (twinLines) {
      group.add(
          column -> column % lines < 2 ? column - column % lines + 1 - column % lines : column);
    }
    int[] costs = random.ints(lines, -20, 5).toArray();
    costs[1] = twinLines ? costs[0] : costs[1];
    boolean general = columns <= 10 && random.nextBoolean() && (lines > 2 || !twinLines);
    int spoiltColumn = spoilt ? random.nextInt(columns) : -1;
    boolean spoilsCost = random.nextBoolean();
    LinearProgram.Builder builder = LinearProgram.builder(0, columns, 0);
    for (int column = 0; column < columns; column++) {
      boolean wide = general && column % lines == lines - 1;
      double cost = costs[column % lines] - (spoilsCost && column == spoiltColumn ? 0.01 : 0);
      builder.markInteger(builder.addColumn(cost, wide ? -1 : 0, 1));
    }
    for (int kind = random.nextInt(2, 5); kind > 0; kind--) {
      int shape = random.nextInt(4);
      int line = random.nextInt(lines);
      List<Integer> row =
          IntStream.range(0, columns)
              .mapToObj(
                  column ->
                      switch (shape) {
                        case 0 -> column % lines == line ? 1 : 0;
                        case 1 -> column < lines ? random.nextInt(1, 12) : 0;
                        default ->
                            column < 2 * lines && random.nextInt(3) > 0
                                ? random.nextInt(-4, 12)
                                : 0;
                      })
              .toList();
      int side =
          shape == 0
              ? random.nextInt(1, 3)
              : row.stream().mapToInt(value -> Math.max(0, value)).sum() * 3 / 5;
      for (List<Integer> image : closure(row, group)) {
        int index = builder.addRow(shape == 0 && kind == 1 ? side : Double.NEGATIVE_INFINITY, side);
        for (int column = 0; column < columns; column++) {
          if (image.get(column) != 0) {
            builder.addEntry(
                index,
                column,
                image.get(column) + (!spoilsCost && column == spoiltColumn && kind == 2 ? 0.5 : 0));
          }
        }
      }
    }
    return builder.build();
  }

  private static List<List<Integer>> closure(List<Integer> row, List<IntUnaryOperator> group) {
    List<List<Integer>> images = new ArrayList<>(List.of(row));
    for (int next = 0; next < images.size(); next++) {
      for (IntUnaryOperator permutation : group) {
        List<Integer> image =
            IntStream.range(0, row.size())
                .map(permutation)
                .mapToObj(images.get(next)::get)
                .toList();
        if (!images.contains(image)) {
          images.add(image);
        }
      }
    }
    return images;
  }
}
