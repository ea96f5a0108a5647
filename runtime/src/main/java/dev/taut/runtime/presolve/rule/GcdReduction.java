package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/**
 * A row of integer columns moves in steps of its coefficients' greatest common divisor, so its
 * sides can be rounded to such steps. Terms too small to make up a step of the others can go.
 */
final class GcdReduction implements Rule.Sweep {
  /** Coefficients must be whole multiples of a unit no finer than this share of the largest. */
  private static final double FINEST_UNIT = 1e-6;

  private int lastSweep;

  @Override
  public void apply(WorkingProblem problem) {
    for (int row : problem.rows().changedSince(lastSweep)) {
      double unit = unitOf(problem, row);
      if (unit > 0) {
        roundSides(problem, row, unit);
      }
      if (problem.hasSide(row, Side.LOWER) != problem.hasSide(row, Side.UPPER)) {
        dropSmallTerms(problem, row, problem.hasSide(row, Side.UPPER) ? Side.UPPER : Side.LOWER);
      }
    }
    lastSweep = problem.rows().now();
  }

  /** The step of a row's activity, or zero if it has none. */
  private static double unitOf(WorkingProblem problem, int row) {
    LinkedMatrix matrix = problem.matrix();
    double largest = matrix.largestInRow(row);
    double unit = 0;
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      unit = problem.isInteger(matrix.column(entry)) ? gcd(unit, matrix.value(entry), largest) : 0;
      if (unit == 0) {
        return 0;
      }
    }
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      if (!Inexact.isWhole(matrix.value(entry) / unit)) {
        return 0;
      }
    }
    return unit;
  }

  /** Euclid's algorithm, up to rounding error; zero if the divisor is too fine to trust. */
  private static double gcd(double unit, double value, double largest) {
    double divisor = Math.abs(value);
    double rest = unit;
    while (rest > Tolerances.EQUALITY * largest) {
      double next = rest == divisor ? 0 : Math.abs(divisor - rest * Math.rint(divisor / rest));
      divisor = rest;
      rest = next;
    }
    double exact = Math.abs(value) / Math.rint(Math.abs(value) / divisor);
    return divisor >= FINEST_UNIT * largest && (unit == 0 || Inexact.isWhole(unit / exact))
        ? exact
        : 0;
  }

  private static void roundSides(WorkingProblem problem, int row, double unit) {
    double lower = steps(problem, row, Side.LOWER, unit, problem.side(row, Side.LOWER));
    double upper = steps(problem, row, Side.UPPER, unit, problem.side(row, Side.UPPER));
    if (lower > upper) {
      throw NoOptimum.infeasible();
    }
    double gain = Math.max(lower * unit - problem.side(row, Side.LOWER), 0);
    double otherGain = problem.side(row, Side.UPPER) - upper * unit;
    if (gain > Tolerances.FEASIBILITY * unit || otherGain > Tolerances.FEASIBILITY * unit) {
      problem.setSide(row, Side.LOWER, lower * unit);
      problem.setSide(row, Side.UPPER, upper * unit);
      problem.countChange();
    }
  }

  /** How many whole units fit within a limit, giving it the benefit of any doubt. */
  private static double steps(
      WorkingProblem problem, int row, Side side, double unit, double limit) {
    if (Double.isInfinite(limit)) {
      return limit;
    }
    double noise = Tolerances.ROUNDING * (Math.abs(limit) + problem.shiftOfSides(row));
    double allowance = Math.min(Tolerances.FEASIBILITY / unit, 0.5) + noise / unit;
    return Inexact.roundInwards(limit / unit, side, allowance);
  }

  /** Takes the terms from the largest down, until those that are left make no difference. */
  private static void dropSmallTerms(WorkingProblem problem, int row, Side side) {
    LinkedMatrix matrix = problem.matrix();
    long[] order = new long[matrix.rowLength(row)];
    int size = 0;
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      boolean integer = problem.isInteger(matrix.column(entry));
      order[size++] = Keys.descending(integer ? Math.abs(matrix.value(entry)) : 0, entry);
    }
    Arrays.sort(order);
    double[] least = new double[size + 1];
    double[] greatest = new double[size + 1];
    for (int k = size - 1; k >= 0; k--) {
      least[k] = least[k + 1] + problem.activities().term(Keys.line(order[k]), side.opposite());
      greatest[k] = greatest[k + 1] + problem.activities().term(Keys.line(order[k]), side);
    }
    double unit = 0;
    double limit = problem.side(row, side);
    for (int k = 1; k < size; k++) {
      int entry = Keys.line(order[k - 1]);
      double largest = Math.abs(matrix.value(Keys.line(order[0])));
      unit = problem.isInteger(matrix.column(entry)) ? gcd(unit, matrix.value(entry), largest) : 0;
      if (unit == 0) {
        return;
      }
      double most = steps(problem, row, side, unit, limit - least[k]);
      if (Double.isFinite(most)
          && side.sign() * Inexact.sum(most * unit + greatest[k], -limit) <= 0) {
        for (int small = k; small < size; small++) {
          problem.setValue(Keys.line(order[small]), 0);
        }
        problem.setSide(row, side, most * unit);
        problem.countChange();
        return;
      }
    }
  }
}
