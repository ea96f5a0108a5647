package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded problems with overlapping sets, small enough to solve by enumeration. */
final class SmallModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private SmallModels() {}

  /** Members are integer or continuous, may be negative or exclude zero, and may lack bounds. */
  static Problem generate(long seed, boolean bounded) {
    SplittableRandom random = new SplittableRandom(seed);
    Sense sense = random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE;
    ProblemBuilder builder = Problem.builder().objective("z", sense, random.nextInt(5));
    int columns = random.nextInt(4, 10);
    int integersLeft = random.nextInt(5);
    for (int column = 0; column < columns; column++) {
      double lower = random.nextInt(20) == 0 ? 1 : random.nextInt(3) == 0 ? -2 : 0;
      double upper = random.nextInt(1, 4);
      double cost = random.nextInt(-5, 6);
      if (random.nextBoolean() && integersLeft-- > 0) {
        builder.addIntegerColumn("x" + column, lower, upper, cost);
      } else {
        lower = !bounded && random.nextInt(5) == 0 ? -INFINITY : lower;
        upper = !bounded && random.nextBoolean() ? INFINITY : upper;
        builder.addColumn("x" + column, lower, upper, cost);
      }
    }
    for (int row = random.nextInt(1, 6); row > 0; row--) {
      int[] members = random.ints(random.nextInt(2, 9), 0, columns).distinct().toArray();
      double[] values = random.ints(members.length, -3, 6).asDoubleStream().toArray();
      double side = random.nextInt(-2, 14) / 2.0;
      int kind = random.nextInt(6);
      double lower = kind == 0 ? side : kind == 1 ? side - 3 : kind == 2 ? side / 2 : -INFINITY;
      builder.addRow("r" + row, lower, kind == 2 ? INFINITY : side, members, values);
    }
    for (int set = random.nextInt(3); set >= 0; set--) {
      int[] members = random.ints(random.nextInt(2, 8), 0, columns).distinct().toArray();
      double[] weights = random.doubles(members.length, -10, 10).toArray();
      builder.addSet(new SosSet("s" + set, random.nextInt(1, 3), members, weights));
      if (random.nextInt(4) == 0) {
        double[] values = random.ints(members.length, -1, 4).asDoubleStream().toArray();
        builder.addRow("one" + set, 2, 2, members, values);
      }
    }
    return builder.build();
  }

  /**
   * The optimum times the sense's sign, over all supports of the sets and all integer values. It is
   * infinity if there is no solution, and minus infinity if the problem is unbounded.
   */
  static double leastByEnumeration(Problem problem) {
    double[] lower = new double[problem.columns()];
    double[] upper = new double[problem.columns()];
    Arrays.setAll(lower, problem::columnLower);
    Arrays.setAll(upper, problem::columnUpper);
    return overSupports(problem, new Simplex(problem), 0, lower, upper);
  }

  private static double overSupports(
      Problem problem, Simplex lp, int index, double[] lower, double[] upper) {
    if (index == problem.sets().size()) {
      return overIntegers(problem, lp, 0, lower, upper);
    }
    SosSet set = problem.sets().get(index);
    double least = INFINITY;
    for (int first = 0; first == 0 || first + set.type() <= set.size(); first++) {
      double[] from = lower.clone();
      double[] to = upper.clone();
      for (int position = 0; position < set.size(); position++) {
        if (position < first || position >= first + set.type()) {
          from[set.column(position)] = Math.max(0, from[set.column(position)]);
          to[set.column(position)] = Math.min(0, to[set.column(position)]);
        }
      }
      least = Math.min(least, overSupports(problem, lp, index + 1, from, to));
    }
    return least;
  }

  private static double overIntegers(
      Problem problem, Simplex lp, int column, double[] lower, double[] upper) {
    if (column == problem.columns()) {
      return switch (lp.solve(Budget.UNLIMITED)) {
        case OPTIMAL -> problem.sense().sign() * lp.objective();
        case INFEASIBLE -> INFINITY;
        case UNBOUNDED -> -INFINITY;
        default -> throw new AssertionError("an LP of the enumeration was not solved");
      };
    }
    if (!problem.isInteger(column)) {
      lp.setColumnBounds(column, lower[column], upper[column]);
      return overIntegers(problem, lp, column + 1, lower, upper);
    }
    double least = INFINITY;
    for (int value = (int) lower[column]; value <= upper[column]; value++) {
      lp.setColumnBounds(column, value, value);
      least = Math.min(least, overIntegers(problem, lp, column + 1, lower, upper));
    }
    return least;
  }
}
