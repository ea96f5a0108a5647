package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Optimum;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** One optimum of the relaxation, put together from the parts, and what it shows. */
final class Optimality {
  private final Problem problem;
  private final double[] point;
  private final double[] duals;
  private final double[] reducedCosts;

  Optimality(Problem problem) {
    this.problem = problem;
    point = new double[problem.columns()];
    duals = new double[problem.rows()];
    reducedCosts = new double[problem.columns()];
  }

  void adopt(Region optimised) {
    Part part = optimised.part;
    double[] prices = optimised.duals().values();
    for (int column = 0; column < part.columns().length; column++) {
      point[part.columns()[column]] = optimised.simplex.value(column);
      reducedCosts[part.columns()[column]] = optimised.reducedCost(column);
    }
    for (int row = 0; row < part.rows().length; row++) {
      duals[part.rows()[row]] = prices[row];
    }
  }

  void adopt(Solution optimum) {
    double[] prices = Objects.requireNonNull(optimum.duals());
    Arrays.setAll(duals, row -> -problem.sense().sign() * prices[row]);
    System.arraycopy(optimum.values(), 0, point, 0, point.length);
    System.arraycopy(
        Objects.requireNonNull(optimum.reducedCosts()), 0, reducedCosts, 0, point.length);
  }

  /** Needs every part optimised. It shows nothing unless the optimum meets integers and sets. */
  List<Verdict> verdicts(BitSet neededRows, BitSet fixedColumns, Certificates certificates) {
    Fact bound =
        certificates.prove(
            new Certificates.Weights(IntStream.range(0, duals.length).toArray(), duals),
            Subject.OBJECTIVE,
            0,
            -problem.sense().sign(),
            problem.objectiveValue(point) - problem.objectiveConstant());
    List<Verdict> verdicts = new ArrayList<>();
    if (bound == null || !certificates.checker().isFeasible(point)) {
      return verdicts;
    }
    Optimum optimum = new Optimum(point, bound);
    for (int row = neededRows.nextSetBit(0); row >= 0; row = neededRows.nextSetBit(row + 1)) {
      double activity = problem.byRow().dot(row, point);
      double lower = problem.rowLower(row);
      double upper = problem.rowUpper(row);
      if (duals[row] == 0 && Region.differ(activity, lower) && Region.differ(activity, upper)) {
        verdicts.add(new NonbindingRow(row, Math.min(activity - lower, upper - activity), optimum));
      }
    }
    for (int column = 0; column < point.length; column++) {
      boolean atLower = point[column] == problem.columnLower(column);
      if (atLower != (point[column] == problem.columnUpper(column)) && !fixedColumns.get(column)) {
        Fact at = Fact.bound(problem, column, atLower ? Fact.LOWER : Fact.UPPER);
        double penalty = Math.abs(reducedCosts[column]);
        verdicts.add(
            new ExtraneousColumn(at, penalty > Tolerances.OPTIMALITY ? penalty : 0, optimum));
      }
    }
    return verdicts;
  }
}
