package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.util.BitSet;

/** The present node as a problem of its own, presolved, for a search of its own. */
final class Subproblem {
  private final Presolved presolved;

  Subproblem(Relaxation relaxation, Method method) {
    presolved = Presolver.run(withBoundsOf(relaxation), method, relaxation.budget());
  }

  Presolved.Outcome outcome() {
    return presolved.outcome();
  }

  Problem problem() {
    return presolved.reduced();
  }

  /** A solution in terms of the node's columns. */
  double[] lift(double[] values) {
    return presolved.postsolve(Solution.of(values)).values();
  }

  private static Problem withBoundsOf(Relaxation relaxation) {
    Problem problem = relaxation.problem();
    double[] lower = new double[problem.columns()];
    double[] upper = new double[problem.columns()];
    double[] costs = new double[problem.columns()];
    BitSet integers = new BitSet();
    for (int column = 0; column < costs.length; column++) {
      lower[column] = relaxation.lower(column);
      upper[column] = relaxation.upper(column);
      costs[column] = problem.cost(column);
      integers.set(column, problem.isInteger(column));
    }
    return new Problem(
        problem.name(),
        problem.rowLines(),
        new Lines(problem.columns(), lower, upper, problem.columnNames()),
        integers,
        problem.byRow(),
        new Objective(problem.objectiveName(), problem.sense(), costs, problem.objectiveConstant()),
        problem.sets());
  }
}
