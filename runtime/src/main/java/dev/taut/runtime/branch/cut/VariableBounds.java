package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each continuous variable, its bounds nearest to the point, such as {@code x <= 9y}. */
final class VariableBounds {
  private final LpPoint point;
  private final @Nullable Bound[] lowers;
  private final @Nullable Bound[] uppers;
  private final boolean[] boundRows;
  private final int[] switches;

  /**
   * The bound {@code constant + factor * column}.
   *
   * @param column an integer column, or -1 for a plain bound
   * @param distance how far the point is from it
   */
  record Bound(double constant, double factor, int column, double distance) {}

  VariableBounds(LpPoint point, int problemRows) {
    this.point = point;
    lowers = new Bound[point.variables()];
    uppers = new Bound[point.variables()];
    boundRows = new boolean[point.rows.size()];
    switches = new int[point.variables()];
    Arrays.fill(switches, -1);
    for (int index = 0; index < problemRows; index++) {
      Row row = point.rows.get(index);
      if (row.size() == 2 && point.integer[row.columns()[0]] != point.integer[row.columns()[1]]) {
        boundRows[index] = true;
        addFrom(row, row.lower(), -1);
        addFrom(row, row.upper(), 1);
      }
    }
  }

  /** Whether a row is one of these bounds. */
  boolean isBound(int row) {
    return boundRows[row];
  }

  /** An integer column whose lower bound holds a variable at its own, or -1. */
  int switchOf(int variable) {
    return switches[variable];
  }

  Bound lower(int variable) {
    Bound known = lowers[variable];
    if (known == null) {
      known = plain(point.lower[variable], point.values[variable] - point.lower[variable]);
      lowers[variable] = known;
    }
    return known;
  }

  Bound upper(int variable) {
    Bound known = uppers[variable];
    if (known == null) {
      known = plain(point.upper[variable], point.upper[variable] - point.values[variable]);
      uppers[variable] = known;
    }
    return known;
  }

  double distance(int variable) {
    return Math.min(lower(variable).distance, upper(variable).distance);
  }

  private static Bound plain(double bound, double distance) {
    return new Bound(bound, 0, -1, Math.max(0, distance));
  }

  private void addFrom(Row row, double side, int sign) {
    int own = point.integer[row.columns()[0]] ? 1 : 0;
    int column = row.columns()[own];
    int other = row.columns()[1 - own];
    if (Double.isInfinite(side) || point.lower[other] == point.upper[other]) {
      return;
    }
    double coefficient = row.coefficients()[own];
    double distance = Math.max(0, sign * (side - row.dot(point.values)) / Math.abs(coefficient));
    Bound bound =
        new Bound(side / coefficient, -row.coefficients()[1 - own] / coefficient, other, distance);
    boolean isUpper = sign * coefficient > 0;
    if (isUpper
        && Double.isFinite(point.lower[other])
        && bound.constant + bound.factor * point.lower[other] <= point.lower[column]
        && (switches[column] < 0 || point.values[other] < point.values[switches[column]])) {
      switches[column] = other;
    }
    if (distance <= (isUpper ? upper(column) : lower(column)).distance + Tolerances.EQUALITY) {
      (isUpper ? uppers : lowers)[column] = bound;
    }
  }
}
