package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;

/** The question whether a problem has any solution, which tells infeasible from unbounded. */
final class Feasibility {
  private Feasibility() {}

  static Problem of(Problem problem) {
    double[] costs = new double[problem.columns()];
    return problem.withObjective(new Objective(problem.objectiveName(), problem.sense(), costs, 0));
  }

  static boolean hasCosts(Problem problem) {
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.cost(column) != 0) {
        return true;
      }
    }
    return false;
  }
}
