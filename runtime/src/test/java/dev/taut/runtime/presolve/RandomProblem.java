package dev.taut.runtime.presolve;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small seeded problem, rich in what presolve looks for, and disguised copies of it. */
final class RandomProblem {
  private static final double INF = Double.POSITIVE_INFINITY;

  private enum Kind {
    LINEAR,
    PACKING,
    MIXED,
    BINARY,
    SETS
  }

  private final Random random;
  private final Kind kind;
  private final int columns;
  private final int rows;
  private final double[][] matrix;
  private final double[] lower;
  private final double[] upper;
  private final double[] costs;
  private final boolean[] integers;
  private final double[] inside;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final List<SosSet> sets = new ArrayList<>();

  RandomProblem(int seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    kind = pick(Kind.LINEAR, Kind.LINEAR, Kind.PACKING, Kind.MIXED, Kind.BINARY, Kind.SETS);
    columns = random.nextInt(2, 9);
    rows = random.nextInt(1, 8);
    matrix = new double[rows][columns];
    lower = new double[columns];
    upper = new double[columns];
    costs = new double[columns];
    integers = new boolean[columns];
    inside = new double[columns];
    rowLower = new double[rows];
    rowUpper = new double[rows];
    IntStream.range(0, columns).forEach(this::drawColumn);
    if (kind == Kind.SETS || (kind == Kind.BINARY && chance(0.3))) {
      IntStream.range(0, random.nextInt(1, 3)).forEach(this::drawSet);
    }
    IntStream.range(0, rows).forEach(this::drawEntries);
    if (chance(0.3) && kind != Kind.BINARY) {
      copyColumn(random.nextInt(columns), random.nextInt(columns));
    }
    IntStream.range(0, rows).forEach(this::drawSides);
  }

  Problem plain() {
    return build(false);
  }

  /** The same problem with the sense flipped, its lines permuted, and badly scaled. */
  Problem disguised() {
    return build(true);
  }

  private void drawColumn(int column) {
    integers[column] =
        switch (kind) {
          case LINEAR -> false;
          case PACKING -> chance(0.1);
          case BINARY -> chance(0.9);
          case MIXED, SETS -> chance(0.6);
        };
    if (kind == Kind.BINARY) {
      upper[column] = integers[column] ? 1 : pick(2.0, INF);
    } else {
      lower[column] = kind == Kind.PACKING ? 0 : pick(0.0, 0.0, 0.0, 0.0, -2.0, 1.0, -INF);
      upper[column] = integers[column] ? pick(1.0, 1.0, 3.0, 4.0, INF) : pick(1.0, 3.0, INF, INF);
    }
    inside[column] = Math.max(lower[column], Math.min(upper[column], pick(-1, 0, 0, 0, 1, 2)));
    costs[column] = chance(0.2) ? 0 : random.nextInt(-5, kind == Kind.PACKING ? 2 : 6);
  }

  private void drawSet(int number) {
    int[] members =
        Arrays.copyOf(permutation(columns), random.nextInt(2, Math.min(columns, 5) + 1));
    int type = random.nextInt(1, 3);
    int first = random.nextInt(members.length);
    for (int k = 0; k < members.length; k++) {
      if ((k < first || k >= first + type) && chance(0.95)) {
        inside[members[k]] = 0;
        lower[members[k]] = Math.min(0, lower[members[k]]);
      }
    }
    sets.add(SosSet.inOrder("s" + number, type, members));
  }

  private void drawEntries(int row) {
    double density = pick(0.3, 0.5, 0.8);
    boolean units = chance(kind == Kind.BINARY ? 0.7 : 0.3);
    double negative = kind == Kind.PACKING ? 0.03 : kind == Kind.BINARY ? 0.2 : 0.45;
    for (int column = 0; column < columns; column++) {
      double size = units ? 1 : pick(1, 1, 2, 2, 3, 4, 6);
      matrix[row][column] = chance(density) ? (chance(negative) ? -size : size) : 0;
    }
    if (row > 0 && chance(0.25)) {
      double[] one = matrix[random.nextInt(row)];
      double[] other = matrix[random.nextInt(row)];
      double factor = pick(1, 2, -1);
      double otherFactor = pick(0, 1);
      Arrays.setAll(matrix[row], column -> factor * one[column] + otherFactor * other[column]);
      matrix[row][random.nextInt(columns)] += pick(0, 0, 1, -1);
    }
  }

  private void copyColumn(int from, int to) {
    double factor = pick(1.0, 1.0, 2.0, -1.0, -3.0, 0.5);
    for (double[] row : matrix) {
      row[to] = factor * row[from];
    }
    costs[to] = factor * costs[from] + pick(0, 0, 1, -1);
  }

  private void drawSides(int row) {
    double activity =
        IntStream.range(0, columns).mapToDouble(j -> matrix[row][j] * inside[j]).sum();
    activity += chance(0.04) ? pick(-3, -1, 2) : 0;
    rowLower[row] = activity - pick(0.0, 0.0, 1.0, 2.5);
    rowUpper[row] = activity + pick(0.0, 0.0, 1.0, 1.5, 4.0);
    double shape = kind == Kind.PACKING && chance(0.9) ? 0 : random.nextDouble();
    if (kind == Kind.BINARY && chance(0.6)) {
      double least = Arrays.stream(matrix[row]).filter(value -> value < 0).sum();
      rowUpper[row] = Math.max(activity, least + 1);
      rowLower[row] = chance(0.15) ? rowUpper[row] : -INF;
    } else if (shape < 0.35) {
      rowLower[row] = -INF;
    } else if (shape < 0.6) {
      rowUpper[row] = INF;
    } else if (shape < 0.9) {
      rowLower[row] = activity;
      rowUpper[row] = activity;
    }
  }

  private Problem build(boolean disguise) {
    int sign = disguise ? -1 : 1;
    ProblemBuilder builder =
        Problem.builder().objective("z", disguise ? Sense.MAXIMIZE : Sense.MINIMIZE, 7.0 * sign);
    int[] index = new int[columns];
    double[] units = new double[columns];
    for (int j : disguise ? permutation(columns) : IntStream.range(0, columns).toArray()) {
      units[j] = !disguise ? 1 : pick(1, -1) * (integers[j] ? 1 : scale());
      double least = Math.min(lower[j] / units[j], upper[j] / units[j]);
      double most = Math.max(lower[j] / units[j], upper[j] / units[j]);
      index[j] =
          integers[j]
              ? builder.addIntegerColumn("x" + j, least, most, sign * costs[j] * units[j])
              : builder.addColumn("x" + j, least, most, sign * costs[j] * units[j]);
    }
    for (int i : disguise ? permutation(rows) : IntStream.range(0, rows).toArray()) {
      double factor = disguise ? pick(1, -1) * scale() : 1;
      builder.addRow(
          "r" + i,
          Math.min(factor * rowLower[i], factor * rowUpper[i]),
          Math.max(factor * rowLower[i], factor * rowUpper[i]),
          index,
          IntStream.range(0, columns).mapToDouble(j -> factor * matrix[i][j] * units[j]).toArray());
    }
    for (SosSet set : sets) {
      int[] members = IntStream.range(0, set.size()).map(k -> index[set.column(k)]).toArray();
      builder.addSet(SosSet.inOrder(set.name(), set.type(), members));
    }
    return builder.build();
  }

  private double scale() {
    return pick(1.0, 1.0, 0.1, 1 / 3.0, 7.3, 0.007, 1100.0);
  }

  private int[] permutation(int size) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(k -> k).toArray();
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
