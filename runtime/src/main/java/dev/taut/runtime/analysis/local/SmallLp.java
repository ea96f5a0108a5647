package dev.taut.runtime.analysis.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The moves that keep some limits, in units of the wanted gain. Each independent column that these
 * involve is split into a rise and a fall. The first row is the gain.
 */
final class SmallLp {

  /** A variable, in terms of the independent columns. */
  record Limit(int variable, ShortVector form) {}

  private final List<Limit> limits;
  private final double unit;
  private final Problem problem;
  private final Simplex simplex;

  /** For each column here: twice the whole problem's column, and one more for a rise. */
  private final int[] steps;

  /** The {@code slots} are scratch: zeros, two for each column. */
  SmallLp(List<Limit> limits, Rooms rooms, double unit, int[] slots) {
    this.limits = limits;
    this.unit = unit;
    int most = 2 * limits.stream().mapToInt(limit -> limit.form.size()).sum();
    int[] found = new int[most];
    int[] starts = new int[limits.size() + 1];
    int[] indices = new int[most];
    double[] values = new double[most];
    int columns = 0;
    int size = 0;
    for (int row = 0; row < limits.size(); row++) {
      ShortVector form = limits.get(row).form;
      for (int k = 0; k < 2 * form.size(); k++) {
        int step = 2 * form.indices()[k / 2] + k % 2;
        if (rooms.towards(step / 2, sign(step)) > 0) {
          if (slots[step] == 0) {
            found[columns++] = step;
            slots[step] = columns;
          }
          indices[size] = slots[step] - 1;
          values[size++] = sign(step) * form.values()[k / 2];
        }
      }
      starts[row + 1] = size;
    }
    steps = Arrays.copyOf(found, columns);
    Arrays.stream(steps).forEach(step -> slots[step] = 0);
    double[] costs = new double[columns];
    Arrays.fill(costs, -1);
    problem =
        new Problem(
            "move",
            Lines.of(
                limits.size(),
                row -> row == 0 ? 1 : -rooms.towards(limits.get(row).variable, -1) / unit,
                row ->
                    row == 0
                        ? POSITIVE_INFINITY
                        : rooms.towards(limits.get(row).variable, 1) / unit,
                Integer::toString),
            Lines.of(
                columns,
                c -> 0,
                c -> rooms.towards(steps[c] / 2, sign(steps[c])) / unit,
                Integer::toString),
            new BitSet(),
            new SparseMatrix(limits.size(), starts, indices, values),
            new Objective("distance", Sense.MAXIMIZE, costs, 0),
            List.of());
    simplex = new Simplex(problem);
  }

  /** Looks for the shortest move with the wanted gain. */
  LpStatus shortest(Budget budget) {
    return simplex.solve(budget);
  }

  /** Looks for the greatest gain, which is less than the wanted one. */
  LpStatus farthest(Budget budget) {
    simplex.setRowBounds(0, NEGATIVE_INFINITY, 2);
    simplex.clearCosts();
    SparseMatrix matrix = problem.byRow();
    for (int k = 0; k < matrix.end(0); k++) {
      simplex.setCost(matrix.index(k), Certificates.EMPHASIS * matrix.value(k));
    }
    return simplex.solve(budget);
  }

  double gain() {
    return unit * simplex.activity(0);
  }

  ShortVector move() {
    int[] moved = IntStream.range(0, steps.length).filter(c -> simplex.value(c) > 0).toArray();
    return new ShortVector(
        Arrays.stream(moved).map(c -> steps[c] / 2).toArray(),
        Arrays.stream(moved).mapToDouble(c -> sign(steps[c]) * unit * simplex.value(c)).toArray());
  }

  /** After {@link #farthest}: the limits that hold the gain back, less the gain's own variable. */
  ShortVector prices(int sign) {
    double[] prices = new double[limits.size()];
    Arrays.setAll(prices, row -> row == 0 ? -sign : simplex.dual(row) / Certificates.EMPHASIS);
    return new ShortVector(limits.stream().mapToInt(Limit::variable).toArray(), prices);
  }

  private static int sign(int step) {
    return step % 2 == 1 ? 1 : -1;
  }
}
