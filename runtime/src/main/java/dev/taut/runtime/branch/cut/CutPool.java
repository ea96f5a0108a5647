package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Collects one round's cuts, makes them safe for the LP, and picks a varied few. */
final class CutPool {
  /** The least distance by which a cut must miss the point. */
  static final double LEAST_DEPTH = 1e-4;

  private static final double WIDEST_SPREAD = 1e6;
  private static final double MOST_PARALLEL = 0.9;

  private final LpPoint point;
  private final List<Candidate> candidates = new ArrayList<>();

  private record Candidate(Row row, double norm, double score) {}

  CutPool(LpPoint point) {
    this.point = point;
  }

  /** Offers {@code terms <= side} over the columns, and tells whether it cuts the point off. */
  boolean offer(SparseSum terms, double side) {
    double largest = 0;
    for (int k = 0; k < terms.size(); k++) {
      int column = terms.variable(k);
      if (point.lower[column] < point.upper[column]) {
        largest = Math.max(largest, Math.abs(terms.of(column)));
      }
    }
    int[] columns = new int[terms.size()];
    double[] coefficients = new double[terms.size()];
    int size = 0;
    int inside = 0;
    double upper = side;
    for (int k = 0; k < terms.size(); k++) {
      int column = terms.variable(k);
      double coefficient = terms.of(column);
      double bound = coefficient > 0 ? point.lower[column] : point.upper[column];
      if (Math.abs(coefficient) * WIDEST_SPREAD > largest
          && point.lower[column] < point.upper[column]) {
        columns[size] = column;
        coefficients[size++] = coefficient;
        inside += point.room(column) > Tolerances.FEASIBILITY ? 1 : 0;
      } else if (Double.isFinite(bound)
          || Math.abs(coefficient) > Tolerances.SIMPLEX_ZERO * largest) {
        upper -= coefficient * bound;
      }
    }
    if (size == 0 || size > 100 + 0.3 * point.columns) {
      return false;
    }
    Row row =
        new Row(
            Arrays.copyOf(columns, size),
            Arrays.copyOf(coefficients, size),
            Double.NEGATIVE_INFINITY,
            upper);
    double norm = row.norm();
    double depth = (row.dot(point.values) - upper) / norm;
    if (!(depth > LEAST_DEPTH)) {
      return false;
    }
    return candidates.add(new Candidate(row, norm, depth / Math.sqrt(Math.sqrt(inside + 1))));
  }

  /** The best cuts, none nearly parallel to a better one, within a number of nonzeros. */
  List<Row> select(int maxCuts, long maxNonzeros) {
    candidates.sort(Comparator.comparingDouble(Candidate::score).reversed());
    List<Candidate> chosen = new ArrayList<>();
    double[] direction = new double[point.columns];
    long nonzeros = 0;
    for (Candidate candidate : candidates) {
      Row row = candidate.row;
      if (chosen.size() == maxCuts || nonzeros > maxNonzeros) {
        break;
      }
      for (int k = 0; k < row.size(); k++) {
        direction[row.columns()[k]] = row.coefficients()[k] / candidate.norm;
      }
      if (!isNearlyParallel(direction, chosen)) {
        chosen.add(candidate);
        nonzeros += row.size();
      }
      for (int column : row.columns()) {
        direction[column] = 0;
      }
    }
    return chosen.stream().map(Candidate::row).toList();
  }

  private static boolean isNearlyParallel(double[] direction, List<Candidate> chosen) {
    for (Candidate other : chosen) {
      if (other.row.dot(direction) > MOST_PARALLEL * other.norm) {
        return true;
      }
    }
    return false;
  }
}
