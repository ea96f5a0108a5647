package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;

/** The present node as a problem of its own, presolved, for a search of its own. */
final class Subproblem {
  private final Presolved presolved;

  Subproblem(Relaxation relaxation, Method method) {
    presolved = Presolver.inItsUnits(withBoundsOf(relaxation), method, relaxation.budget());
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
    return problem.withColumns(
        Lines.of(problem.columns(), relaxation::lower, relaxation::upper, problem.columnNames()));
  }
}
