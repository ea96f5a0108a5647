package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random, degenerate and badly scaled LP, which is edited in step with a simplex. */
final class EditedLp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final Simplex simplex;
  private final SplittableRandom random;
  private final double[] units;
  private final double[] centre;
  private final double[] costs;
  private final List<Range> bounds = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Sense sense;

  private record Range(double lower, double upper) {}

  private record Row(Range sides, double unit, int[] columns, double[] values) {}

  EditedLp(long seed, int size) {
    random = new SplittableRandom(seed);
    sense = seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE;
    int columns = random.nextInt(1, size);
    units = new double[columns];
    centre = new double[columns];
    costs = new double[columns];
    for (int column = 0; column < columns; column++) {
      units[column] = unit();
      centre[column] = random.nextInt(-2, 3) * units[column];
      costs[column] = random.nextInt(-3, 4) / units[column];
      bounds.add(around(centre[column], units[column]));
    }
    for (int row = random.nextInt(size); row > 0; row--) {
      rows.add(row());
    }
    simplex = new Simplex(problem());
  }

  Problem problem() {
    ProblemBuilder builder = Problem.builder().objective("z", sense, 7);
    for (int j = 0; j < costs.length; j++) {
      builder.addColumn("x" + j, bounds.get(j).lower(), bounds.get(j).upper(), costs[j]);
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      builder.addRow("r" + i, row.sides.lower(), row.sides.upper(), row.columns, row.values);
    }
    return builder.build();
  }

  void edit() {
    int column = random.nextInt(costs.length);
    int index = random.nextInt(Math.max(1, rows.size()));
    switch (random.nextInt(rows.isEmpty() ? 4 : 6)) {
      case 0 -> {
        Range range = around(centre[column], units[column]);
        bounds.set(column, range);
        simplex.setColumnBounds(column, range.lower(), range.upper());
      }
      case 1 -> {
        costs[column] = random.nextInt(-3, 4) / units[column];
        simplex.setCost(column, costs[column]);
      }
      case 2 -> {
        for (int j = 0; j < costs.length; j++) {
          costs[j] = -costs[j];
          simplex.setCost(j, costs[j]);
        }
      }
      case 3 -> {
        Row row = row();
        rows.add(row);
        simplex.addRow(row.sides.lower(), row.sides.upper(), row.columns, row.values);
      }
      case 4 -> {
        Row row = withSides(rows.get(index).unit, rows.get(index).columns, rows.get(index).values);
        rows.set(index, row);
        simplex.setRowBounds(index, row.sides.lower(), row.sides.upper());
      }
      default -> {
        rows.remove(index);
        BitSet removed = new BitSet();
        removed.set(index);
        simplex.removeRows(removed);
      }
    }
  }

  private Row row() {
    double unit = unit();
    int[] columns = random.ints(random.nextInt(6), 0, costs.length).distinct().toArray();
    return withSides(
        unit,
        columns,
        IntStream.of(columns).mapToDouble(j -> random.nextInt(-3, 4) * unit / units[j]).toArray());
  }

  private Row withSides(double unit, int[] columns, double[] values) {
    double activity = 0;
    for (int k = 0; k < columns.length; k++) {
      activity += values[k] * centre[columns[k]];
    }
    return new Row(around(Math.rint(activity / unit) * unit, unit), unit, columns, values);
  }

  /** Mostly holds the value, and often on its edge. */
  private Range around(double value, double unit) {
    double middle = random.nextInt(20) == 0 ? value + 3 * unit : value;
    return new Range(middle - width(unit), middle + width(unit));
  }

  private double width(double unit) {
    return random.nextInt(3) == 0 ? INFINITY : random.nextInt(3) * unit;
  }

  private double unit() {
    return Math.pow(10, random.nextInt(-2, 3));
  }
}
