package dev.taut.runtime.analysis.deep;

import static dev.taut.runtime.analysis.certify.Certificates.EMPHASIS;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Basis;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.VariableState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The feasible set of one part's relaxation, explored from vertex to vertex by a warm simplex. */
final class Region {
  /** The margins tried in the search for a point away from all inequalities. */
  private static final double[] INSETS = {1e-2, 1e-4};

  final Part part;
  final Simplex simplex;

  /** Rows, by their index in the part, that are known to cut something off. */
  final BitSet needed = new BitSet();

  final BitSet redundant = new BitSet();

  /** Columns, by their index in the part, that are not pinned to one value by the rows. */
  final BitSet varying = new BitSet();

  private final Problem whole;
  private final Budget budget;
  private double[] firstPoint = {};

  Region(Problem whole, Part part, Budget budget) {
    this.whole = whole;
    this.part = part;
    this.budget = budget;
    this.simplex = new Simplex(part.problem());
  }

  LpStatus findPoint() {
    LpStatus status = simplex.solve(budget);
    firstPoint = simplex.values();
    observe(status);
    return status;
  }

  /** Takes a feasible point of the whole problem, and what is settled. The simplex stays cold. */
  void startAt(double[] point, BitSet neededRows, BitSet settledColumns) {
    IntStream.range(0, part.rows().length)
        .forEach(r -> needed.set(r, neededRows.get(part.rows()[r])));
    IntStream.range(0, part.columns().length)
        .forEach(c -> varying.set(c, settledColumns.get(part.columns()[c])));
    firstPoint = Arrays.stream(part.columns()).mapToDouble(column -> point[column]).toArray();
  }

  /** Maximises {@code sign} times a row, a column or the objective of the whole problem. */
  LpStatus maximise(Subject subject, int index, int sign) {
    double weight = sign * EMPHASIS;
    simplex.clearCosts();
    if (subject == Subject.COLUMN) {
      simplex.setCost(part.localColumn(index), weight);
    } else if (subject == Subject.ROW) {
      SparseMatrix matrix = whole.byRow();
      for (int k = matrix.start(index); k < matrix.end(index); k++) {
        simplex.setCost(part.localColumn(matrix.index(k)), weight * matrix.value(k));
      }
    } else {
      for (int column = 0; column < simplex.columns(); column++) {
        simplex.setCost(column, weight * whole.cost(part.columns()[column]));
      }
    }
    return simplex.solve(budget);
  }

  Certificates.Weights duals() {
    double[] duals = new double[simplex.rows()];
    Arrays.setAll(duals, row -> simplex.dual(row) / EMPHASIS);
    return new Certificates.Weights(part.rows(), duals);
  }

  /** The value of a row of the whole problem, at the first feasible point. */
  double activity(int row) {
    SparseMatrix matrix = whole.byRow();
    double sum = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      sum += matrix.value(k) * firstPoint[part.localColumn(matrix.index(k))];
    }
    return sum;
  }

  double reducedCost(int column) {
    return simplex.reducedCost(column) / EMPHASIS;
  }

  double maximum() {
    return simplex.objective() / EMPHASIS;
  }

  double firstValue(int column) {
    return firstPoint[column];
  }

  private void observe() {
    for (int c = varying.nextClearBit(0); c < firstPoint.length; c = varying.nextClearBit(c + 1)) {
      if (differ(simplex.value(c), firstPoint[c])) {
        varying.set(c);
      }
    }
  }

  /**
   * Pushes all columns that have only been seen at a bound away from it, while any of them moves.
   */
  void pushOffBounds(IntPredicate isOpen) {
    Problem problem = part.problem();
    for (int before = -1; varying.cardinality() > before && !budget.isSpent(); ) {
      before = varying.cardinality();
      simplex.clearCosts();
      for (int c = varying.nextClearBit(0);
          c < firstPoint.length;
          c = varying.nextClearBit(c + 1)) {
        if (isOpen.test(c)) {
          int away = firstPoint[c] == problem.columnLower(c) ? 1 : 0;
          simplex.setCost(c, firstPoint[c] == problem.columnUpper(c) ? -1 : away);
        }
      }
      observe(simplex.solve(budget));
    }
  }

  /** Learns from how a solve over the whole feasible set ended. */
  void observe(LpStatus status) {
    if (status == LpStatus.OPTIMAL) {
      observe();
      if (!isDegenerate()) {
        markEdges();
      }
    } else if (status == LpStatus.UNBOUNDED) {
      double[] ray = simplex.unboundedRay();
      IntStream.range(0, ray.length).filter(c -> differ(ray[c], 0)).forEach(varying::set);
    }
  }

  /**
   * The thesis's theorem 2.4: without degeneracy, each nonbasic row is needed and each such column
   * can move.
   */
  private void markEdges() {
    int columns = simplex.columns();
    for (int variable = 0; variable < columns + simplex.rows(); variable++) {
      if (simplex.state(variable) == VariableState.BASIC) {
        continue;
      }
      if (variable < columns) {
        varying.set(variable);
      } else if (!redundant.get(variable - columns)) {
        needed.set(variable - columns);
      }
    }
  }

  private boolean isDegenerate() {
    Problem problem = part.problem();
    for (int variable = 0; variable < problem.columns() + problem.rows(); variable++) {
      int row = variable - problem.columns();
      if (simplex.state(variable) == VariableState.BASIC && (row < 0 || !redundant.get(row))) {
        double lower = row < 0 ? problem.columnLower(variable) : problem.rowLower(row);
        double upper = row < 0 ? problem.columnUpper(variable) : problem.rowUpper(row);
        if (!differ(simplex.value(variable), lower) || !differ(simplex.value(variable), upper)) {
          return true;
        }
      }
    }
    return false;
  }

  void shootRays(int idleRounds) {
    new Rays(part.problem(), innerPoint(), needed, varying).shoot(idleRounds, budget);
  }

  static boolean differ(double value, double level) {
    return Double.isInfinite(level)
        || Math.abs(value - level) > Tolerances.FEASIBILITY * Math.max(1, Math.abs(level));
  }

  /** Rays from a vertex mostly stop at once. Equations would stop them anywhere. */
  private double[] innerPoint() {
    Problem problem = part.problem();
    long equations =
        IntStream.range(0, problem.rows())
            .filter(r -> problem.rowLower(r) == problem.rowUpper(r))
            .count();
    double[] point = firstPoint.clone();
    if (2 * equations > problem.rows() || problem.rows() >= Simplex.LARGE) {
      return point;
    }
    simplex.solve(budget);
    Basis basis = simplex.basis();
    simplex.clearCosts();
    for (double inset : INSETS) {
      moveLimitsIn(inset);
      if (simplex.solve(budget) == LpStatus.OPTIMAL) {
        point = simplex.values();
        break;
      }
    }
    moveLimitsIn(0);
    simplex.setBasis(basis);
    return point;
  }

  private void moveLimitsIn(double inset) {
    Problem problem = part.problem();
    for (int row = 0; row < problem.rows(); row++) {
      double by = Math.min(inset, (problem.rowUpper(row) - problem.rowLower(row)) / 4);
      simplex.setRowBounds(row, problem.rowLower(row) + by, problem.rowUpper(row) - by);
    }
    for (int column = 0; column < problem.columns(); column++) {
      double lower = problem.columnLower(column);
      double by = Math.min(inset, (problem.columnUpper(column) - lower) / 4);
      simplex.setColumnBounds(column, lower + by, problem.columnUpper(column) - by);
    }
  }
}
