package dev.taut.runtime.branch.cut;

import dev.taut.runtime.branch.cut.VariableBounds.Bound;
import dev.taut.runtime.problem.Tolerances;

/**
 * Mixed-integer rounding, after Marchand and Wolsey. It measures each variable from a near bound,
 * divides the row by the number that gives the deepest cut, and rounds.
 */
final class MixedIntegerRounding {
  private static final int MAX_PATH = 6;
  private static final int MAX_DIVISORS = 8;
  private static final double LEAST_FRACTION = 1e-3;
  private static final double LARGEST_SIDE = 1e7;

  private final LpPoint point;
  private final VariableBounds bounds;
  private final CutPool pool;
  private final SparseSum integers;
  private final SparseSum cut;

  // The integer terms, with those away from their bounds first.
  private final int[] variables;
  private final double[] coefficients;
  private final boolean[] fromUpper;
  private int count;
  private int inside;

  // The continuous terms that stay: their distances from their bounds have negative weights.
  private final int[] continuous;
  private final double[] continuousCoefficients;
  private int continuousCount;
  private double continuousActivity;
  private double continuousSquares;

  private double side;

  MixedIntegerRounding(LpPoint point, VariableBounds bounds, CutPool pool) {
    this.point = point;
    this.bounds = bounds;
    this.pool = pool;
    int size = point.variables();
    integers = new SparseSum(size);
    cut = new SparseSum(size);
    variables = new int[size];
    coefficients = new double[size];
    fromUpper = new boolean[size];
    continuous = new int[size];
    continuousCoefficients = new double[size];
  }

  /** Rounds a row, and adds rows to it that cancel columns far from their bounds until it cuts. */
  void separateAlong(RowPath path, int row) {
    path.start(row, 1);
    int length = 1;
    while (!separate(path.sum) && length < MAX_PATH && path.extend(bounds::distance)) {
      length++;
    }
  }

  /** Rounds {@code base = 0} in both directions, and tells whether that gave a cut. */
  boolean separate(SparseSum base) {
    boolean found = separate(base, 1);
    return separate(base, -1) || found;
  }

  /** Rounds {@code sign * base <= 0}, and tells whether that gave a cut. */
  private boolean separate(SparseSum base, int sign) {
    if (!substituteContinuous(base, sign) || !shiftIntegers() || inside == 0) {
      return false;
    }
    double divisor = bestDivisor();
    double depth = depth(divisor);
    if (depth <= 0) {
      return false;
    }
    for (int k = 0; k < Math.min(inside, 4 * MAX_DIVISORS); k++) {
      if (Double.isFinite(point.upper[variables[k]] - point.lower[variables[k]])) {
        complement(k);
        double other = depth(divisor);
        if (other > depth) {
          depth = other;
        } else {
          complement(k);
        }
      }
    }
    return offer(divisor);
  }

  private boolean substituteContinuous(SparseSum base, int sign) {
    integers.clear();
    side = 0;
    continuousCount = 0;
    continuousActivity = 0;
    continuousSquares = 0;
    for (int k = 0; k < base.size(); k++) {
      int variable = base.variable(k);
      double coefficient = sign * base.of(variable);
      if (point.lower[variable] == point.upper[variable]) {
        side -= coefficient * point.lower[variable];
      } else if (point.integer[variable]) {
        integers.add(variable, coefficient);
      } else if (coefficient != 0 && !substitute(variable, coefficient)) {
        return false;
      }
    }
    return true;
  }

  private boolean substitute(int variable, double coefficient) {
    Bound lower = bounds.lower(variable);
    Bound upper = bounds.upper(variable);
    boolean useLower = lower.distance() < upper.distance();
    if (Math.abs(lower.distance() - upper.distance()) <= Tolerances.EQUALITY) {
      useLower =
          (lower.column() < 0) == (upper.column() < 0) ? coefficient > 0 : upper.column() < 0;
    }
    Bound bound = useLower ? lower : upper;
    if (Double.isInfinite(bound.constant())) {
      return false;
    }
    side -= coefficient * bound.constant();
    if (bound.column() >= 0) {
      integers.add(bound.column(), coefficient * bound.factor());
    }
    if (useLower == coefficient < 0) {
      continuous[continuousCount] = variable;
      continuousCoefficients[continuousCount++] = coefficient;
      continuousActivity -= Math.abs(coefficient) * bound.distance();
      continuousSquares += coefficient * coefficient;
    }
    return true;
  }

  private boolean shiftIntegers() {
    count = 0;
    inside = 0;
    for (int k = 0; k < integers.size(); k++) {
      int variable = integers.variable(k);
      double coefficient = integers.of(variable);
      if (coefficient == 0) {
        continue;
      }
      double room = point.room(variable);
      if (Double.isInfinite(room)) {
        return false;
      }
      int place = count++;
      if (room > Tolerances.INTEGRALITY) {
        variables[place] = variables[inside];
        coefficients[place] = coefficients[inside];
        fromUpper[place] = fromUpper[inside];
        place = inside++;
      }
      variables[place] = variable;
      fromUpper[place] = point.values[variable] - point.lower[variable] > room;
      coefficients[place] = fromUpper[place] ? -coefficient : coefficient;
      side -= coefficient * origin(place);
    }
    return true;
  }

  private double origin(int k) {
    return fromUpper[k] ? point.upper[variables[k]] : point.lower[variables[k]];
  }

  private void complement(int k) {
    side -= coefficients[k] * (point.upper[variables[k]] - point.lower[variables[k]]);
    coefficients[k] = -coefficients[k];
    fromUpper[k] = !fromUpper[k];
  }

  private double bestDivisor() {
    double best = 1;
    double bestDepth = depth(1);
    double[] tried = new double[MAX_DIVISORS];
    int trials = 0;
    for (int k = 0; k < inside && trials < MAX_DIVISORS; k++) {
      double divisor = Math.abs(coefficients[k]);
      boolean fresh = divisor > Tolerances.FEASIBILITY;
      for (int earlier = 0; earlier < trials; earlier++) {
        fresh &= tried[earlier] != divisor;
      }
      if (fresh) {
        tried[trials++] = divisor;
        double depth = depth(divisor);
        best = depth > bestDepth ? divisor : best;
        bestDepth = Math.max(depth, bestDepth);
      }
    }
    double whole = best;
    for (int part = 2; part <= 8 && bestDepth > 0; part *= 2) {
      double depth = depth(whole / part);
      best = depth > bestDepth ? whole / part : best;
      bestDepth = Math.max(depth, bestDepth);
    }
    return best;
  }

  /** How far the cut for a divisor misses the point; zero if it does not, or is unsafe. */
  private double depth(double divisor) {
    double scaledSide = side / divisor;
    double fraction = scaledSide - Math.floor(scaledSide);
    if (Math.min(fraction, 1 - fraction) < LEAST_FRACTION || Math.abs(scaledSide) > LARGEST_SIDE) {
      return 0;
    }
    double continuousScale = 1 / (divisor * (1 - fraction));
    double violation = continuousActivity * continuousScale - Math.floor(scaledSide);
    double squares = continuousSquares * continuousScale * continuousScale;
    for (int k = 0; k < count && (k < inside || violation > 0); k++) {
      double rounded = round(coefficients[k] / divisor, fraction);
      violation += k < inside ? rounded * Math.abs(point.values[variables[k]] - origin(k)) : 0;
      squares += rounded * rounded;
    }
    return violation > 0 && squares > 0 ? violation / Math.sqrt(squares) : 0;
  }

  private static double round(double coefficient, double sideFraction) {
    double whole = Math.floor(coefficient);
    double excess = coefficient - whole - sideFraction;
    return excess > 0 ? whole + excess / (1 - sideFraction) : whole;
  }

  private boolean offer(double divisor) {
    cut.clear();
    double upper = Math.floor(side / divisor);
    double fraction = side / divisor - upper;
    for (int k = 0; k < count; k++) {
      double rounded = round(coefficients[k] / divisor, fraction) * (fromUpper[k] ? -1 : 1);
      point.addTo(cut, variables[k], rounded);
      upper += rounded * origin(k);
    }
    for (int k = 0; k < continuousCount; k++) {
      int variable = continuous[k];
      double coefficient = continuousCoefficients[k] / (divisor * (1 - fraction));
      Bound bound = coefficient < 0 ? bounds.lower(variable) : bounds.upper(variable);
      point.addTo(cut, variable, coefficient);
      upper += coefficient * bound.constant();
      if (bound.column() >= 0) {
        point.addTo(cut, bound.column(), -coefficient * bound.factor());
      }
    }
    return pool.offer(cut, upper + Tolerances.SIMPLEX_SINGULAR * (1 + Math.abs(upper)));
  }
}
