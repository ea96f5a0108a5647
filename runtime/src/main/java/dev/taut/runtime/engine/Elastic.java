package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** A problem in which some rows may be broken, and the total by which they are is minimised. */
@Internal
public final class Elastic {
  private static final int MOST_ROUNDS = 12;

  /** By how much each row is broken, and whether no solution breaks them by less in all. */
  public record Relaxation(double[] amounts, boolean isLeast) {}

  private final Problem problem;

  /** The row of each added column. They follow the original ones. */
  private final int[] rowOfSlack;

  private Elastic(Problem original, BitSet rows) {
    int columns = original.columns();
    SparseMatrix matrix = original.byRow();
    int[] starts = new int[original.rows() + 1];
    int[] indices = new int[matrix.nonzeros() + 2 * rows.cardinality()];
    double[] values = new double[indices.length];
    IntStream.Builder owners = IntStream.builder();
    int size = 0;
    int count = columns;
    for (int row = 0; row < original.rows(); row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        indices[size] = matrix.index(k);
        values[size++] = matrix.value(k);
      }
      for (int sign = -1; sign <= 1 && rows.get(row); sign += 2) {
        if (Double.isFinite(sign > 0 ? original.rowLower(row) : original.rowUpper(row))) {
          owners.add(row);
          indices[size] = count++;
          values[size++] = sign;
        }
      }
      starts[row + 1] = size;
    }
    rowOfSlack = owners.build().toArray();
    double[] costs = new double[count];
    Arrays.fill(costs, columns, count, 1);
    problem =
        original
            .withMatrix(new SparseMatrix(original.rows(), starts, indices, values))
            .withObjective(new Objective("excess", Sense.MINIMIZE, costs, 0))
            .withColumns(
                Lines.of(
                    count,
                    j -> j < columns ? original.columnLower(j) : 0,
                    j -> j < columns ? original.columnUpper(j) : Double.POSITIVE_INFINITY,
                    j -> j < columns ? original.columnName(j) : "excess" + j));
  }

  public static Elastic ofAllRows(Problem problem) {
    BitSet all = new BitSet();
    all.set(0, problem.rows());
    return new Elastic(problem, all);
  }

  public Problem problem() {
    return problem;
  }

  /**
   * The smallest relaxation of the first so many rows that makes a problem feasible. Elastic rows
   * defeat presolve, so a large problem starts with those of one conflict. It adds the rows of
   * further conflicts, and those whose duals show that breaking them would pay.
   */
  public static Optional<Relaxation> least(
      Problem problem, int softRows, Verdict.Infeasible conflict, Budget budget) {
    BitSet rows = new BitSet();
    rows.set(0, problem.rows() < Simplex.LARGE ? problem.rows() : 0);
    addRows(conflict, rows);
    Optional<Relaxation> best = Optional.empty();
    for (int round = 0; round < MOST_ROUNDS && !budget.isSpent(); round++) {
      Elastic elastic = new Elastic(problem, rows.get(0, softRows));
      SolveResult result = Solver.attempt(elastic.problem, budget).orElse(null);
      if (result == null) {
        break;
      }
      int before = rows.cardinality();
      Solution found = result.solution().orElse(null);
      if (found != null) {
        IntStream.range(0, found.hasPrices() ? softRows : 0)
            .filter(row -> Math.abs(found.dual(row)) > 1 + Tolerances.OPTIMALITY)
            .forEach(rows::set);
        boolean isComplete =
            before == problem.rows() || (found.hasPrices() && rows.cardinality() == before);
        best =
            Optional.of(
                new Relaxation(
                    elastic.amounts(found), isComplete && result.status() == Status.OPTIMAL));
      } else if (result.proof().orElse(null) instanceof Verdict.Infeasible another) {
        addRows(another, rows);
      }
      if (rows.cardinality() == before) {
        break;
      }
    }
    return best;
  }

  private static void addRows(Verdict.Infeasible proof, BitSet rows) {
    proof.conflict().limits().stream()
        .filter(limit -> limit.subject() == Fact.Subject.ROW)
        .forEach(limit -> rows.set(limit.index()));
  }

  private double[] amounts(Solution solution) {
    double[] amounts = new double[problem.rows()];
    int first = problem.columns() - rowOfSlack.length;
    for (int k = 0; k < rowOfSlack.length; k++) {
      double excess = solution.value(first + k);
      amounts[rowOfSlack[k]] += excess > Tolerances.REPORTED_ZERO ? excess : 0;
    }
    return amounts;
  }
}
