package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * Bounds on the shadow prices, and a batch of reductions that rest on them.
 *
 * <p>A continuous column that is free to move one way cannot gain by it, which bounds the prices of
 * its rows. Such columns are witnesses. The batch never removes a witness that it relies on, nor a
 * row's sign, so the bounds hold for the reduced problem's prices too, and postsolve stays right.
 */
final class PriceBounds {
  /** A bound that is the difference of numbers this many times its size is too rough to use. */
  private static final double MOST_CANCELLATION = 1e3;

  private static final int SIGN_OF_ROW = -1;

  /** Larger bounds prove little and carry much rounding error. */
  private static final double LARGEST = 1e9;

  /** The share by which a bound must improve to replace another. */
  private static final double LEAST_GAIN = 1e-3;

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final FreeDirections free;
  private final double[] prices;
  private final int[] witnessOf;
  private final boolean[] reliedOn;
  private final boolean[] signReliedOn;
  private final boolean[] leaving;
  private final List<Fixing> fixings = new ArrayList<>();

  // What the last call of sumGain found.
  private double finiteGain;
  private double magnitude;
  private int unboundedTerms;

  PriceBounds(WorkingProblem problem, long workLimit) {
    this.problem = problem;
    matrix = problem.matrix();
    free = new FreeDirections(problem, workLimit);
    prices = new double[2 * problem.rows().capacity()];
    witnessOf = new int[prices.length];
    signReliedOn = new boolean[problem.rows().capacity()];
    reliedOn = new boolean[problem.columns().capacity()];
    leaving = new boolean[reliedOn.length];
    for (int row : problem.rows().live()) {
      for (Side side : Side.BOTH) {
        prices[side.of(row)] = problem.hasSide(row, side.opposite()) ? side.infinity() : 0;
        witnessOf[side.of(row)] = SIGN_OF_ROW;
      }
    }
  }

  double price(int row, Side side) {
    return prices[side.of(row)];
  }

  boolean isFree(int column, Side towards) {
    return !leaving[column] && free.isFree(column, towards);
  }

  /** Whether the batch may still fix this column at that bound. */
  boolean mayFix(int column, Side at) {
    return !leaving[column]
        && !reliedOn[column]
        && (problem.bound(column, at) == 0 || !problem.sets().isMember(column));
  }

  /** The least that a unit step gains, at any prices within the bounds; zero if it may be noise. */
  double leastGain(int column, Side towards) {
    sumGain(column, towards, 0);
    return unboundedTerms > 0 ? Double.NEGATIVE_INFINITY : Inexact.clean(finiteGain, magnitude);
  }

  /** Williams's tests D1 and D3. Returns whether a bound improved. */
  boolean tightenBy(int column) {
    boolean improved = false;
    for (Side towards : Side.BOTH) {
      if (isFree(column, towards) && problem.isContinuous(column) && tighten(column, towards)) {
        improved = true;
      }
    }
    return improved;
  }

  private boolean tighten(int column, Side towards) {
    sumGain(column, towards, 1);
    boolean improved = false;
    int entry = unboundedTerms > 1 ? LinkedMatrix.NONE : matrix.firstInColumn(column);
    for (; entry >= 0; entry = matrix.nextInColumn(entry)) {
      double slope = towards.sign() * matrix.value(entry);
      double term = slope * prices[Side.LOWER.of(matrix.row(entry), slope)];
      if (unboundedTerms == 0 || !Double.isFinite(term)) {
        double rest = unboundedTerms == 0 ? finiteGain - term : finiteGain;
        double bound = -Inexact.clean(rest, magnitude) / slope;
        Side side = Side.UPPER.times(slope);
        if (improves(matrix.row(entry), side, bound, magnitude / Math.abs(slope))) {
          prices[side.of(matrix.row(entry))] = bound;
          witnessOf[side.of(matrix.row(entry))] = column;
          improved = true;
        }
      }
    }
    if (improved && matrix.columnLength(column) > 1) {
      relyOnPricesOf(column, towards);
    }
    return improved;
  }

  private boolean improves(int row, Side side, double bound, double scale) {
    double gain = side.sign() * (price(row, side) - bound);
    boolean precise = bound == 0 || scale < MOST_CANCELLATION * Math.abs(bound);
    return gain > LEAST_GAIN * Math.abs(bound)
        && precise
        && Math.abs(bound) < LARGEST
        && side.sign() * (bound - price(row, side.opposite())) >= 0;
  }

  private void sumGain(int column, Side towards, int mostUnbounded) {
    finiteGain = -towards.sign() * problem.cost(column);
    magnitude = Math.abs(finiteGain);
    unboundedTerms = 0;
    int entry = matrix.firstInColumn(column);
    for (; entry >= 0 && unboundedTerms <= mostUnbounded; entry = matrix.nextInColumn(entry)) {
      double slope = towards.sign() * matrix.value(entry);
      double term = slope * prices[Side.LOWER.of(matrix.row(entry), slope)];
      if (!Double.isFinite(term)) {
        unboundedTerms++;
      } else {
        finiteGain += term;
        magnitude += Math.abs(term);
      }
      problem.spend(1);
    }
  }

  /** Keeps what stands behind the bounds that {@link #leastGain} reads. */
  void relyOnPricesOf(int column, Side towards) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      relyOnPrice(matrix.row(entry), Side.LOWER.times(towards.sign() * matrix.value(entry)));
    }
  }

  void relyOnPrice(int row, Side side) {
    if (witnessOf[side.of(row)] != SIGN_OF_ROW) {
      relyOn(witnessOf[side.of(row)]);
    } else if (Double.isFinite(price(row, side))) {
      signReliedOn[row] = true;
    }
  }

  void relyOn(int column) {
    reliedOn[column] = true;
  }

  /** Whether the bound on some price of the column's rows comes from the column itself. */
  boolean isWitness(int column) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      int row = matrix.row(entry);
      if (witnessOf[Side.LOWER.of(row)] == column || witnessOf[Side.UPPER.of(row)] == column) {
        return true;
      }
    }
    return false;
  }

  /**
   * Adds to the batch a column whose every step towards a side gains at least so much. Returns
   * whether it has a bound there.
   */
  boolean fix(int column, Side towards, double gain) {
    if (Double.isFinite(problem.bound(column, towards))) {
      leaving[column] = true;
      fixings.add(new Fixing(column, problem.bound(column, towards)));
    } else if (gain > Tolerances.PRESOLVE_GAIN * (1 + Math.abs(problem.cost(column)))) {
      throw NoOptimum.infeasibleOrUnbounded();
    }
    return leaving[column];
  }

  /** Whether an inequality has a price for certain, and may be made an equation. */
  boolean isTight(int row) {
    return !problem.isEquation(row)
        && !signReliedOn[row]
        && (price(row, Side.LOWER) > Tolerances.PRESOLVE_GAIN
            || price(row, Side.UPPER) < -Tolerances.PRESOLVE_GAIN);
  }

  /** Carries out the batch, with the given rows held at the sides that their prices press on. */
  void commit(IntList tightRows) {
    if (fixings.isEmpty() && tightRows.size() == 0) {
      return;
    }
    Side[] sides = new Side[tightRows.size()];
    for (int k = 0; k < sides.length; k++) {
      sides[k] = price(tightRows.get(k), Side.LOWER) > 0 ? Side.LOWER : Side.UPPER;
      relyOnPrice(tightRows.get(k), sides[k]);
    }
    free.chargeToRows(reliedOn);
    for (int k = 0; k < sides.length; k++) {
      int row = tightRows.get(k);
      problem.setSide(row, sides[k].opposite(), problem.side(row, sides[k]));
      problem.countChange();
    }
    for (Fixing fixing : fixings) {
      FixedColumn.fix(problem, fixing.column, fixing.value);
    }
  }

  private record Fixing(int column, double value) {}
}
