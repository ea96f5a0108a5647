package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.tableau.TableauSimplex;
import dev.taut.runtime.tableau.Variant;

/** One of the thesis's simplex methods that shrink an LP while they solve it. */
final class TableauEngine implements Engine {
  private final EngineChoice choice;
  private final Variant variant;

  TableauEngine(EngineChoice choice, Variant variant) {
    this.choice = choice;
    this.variant = variant;
  }

  @Override
  public void admit(Problem problem) {
    if (!problem.isLinearProgram()) {
      refuseAnyObstacle(problem);
    }
  }

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    refuseAnyObstacle(problem);
    TableauSimplex simplex = new TableauSimplex(problem, variant);
    LpStatus status = simplex.solve(budget);
    return EngineResult.ofSimplex(
        choice, problem, status, () -> simplex.solution().orElse(null), simplex.iterations());
  }

  private void refuseAnyObstacle(Problem problem) {
    TableauSimplex.obstacle(problem)
        .ifPresent(
            obstacle -> {
              throw SolveException.refusal(
                  "the " + choice.label() + " engine " + obstacle + "; use the auto engine");
            });
  }
}
