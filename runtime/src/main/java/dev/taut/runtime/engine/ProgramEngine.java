package dev.taut.runtime.engine;

import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.presolve.ConstantColumn;
import dev.taut.runtime.presolve.solution.SolutionFile;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.units.Units;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An installed solver as an engine. It gets a problem that all read alike: a plain minimum. */
final class ProgramEngine implements Engine {
  /** Room for a file of eight digits, and for another solver's tolerances. */
  private static final double LENIENCE = 100;

  private final Program program;

  ProgramEngine(Program program) {
    this.program = program;
  }

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    SolutionFile said = ProgramRun.answer(program, stated(problem, options), options.gap(), budget);
    Solution given = said.solution();
    if (given == null) {
      // Solvers mistake an unbounded problem for an infeasible one, and the reverse.
      if (said.status() == Status.LIMIT || !Feasibility.hasCosts(problem)) {
        return EngineResult.of(said.status() == Status.LIMIT ? Status.LIMIT : Status.INFEASIBLE);
      }
      return solve(Feasibility.of(problem), options, budget, meter).asInfeasibleOrUnbounded();
    }
    Solution values = Solution.of(Arrays.copyOf(given.values(), problem.columns()));
    // Integers that are nearly whole are left to the rounding that follows.
    Problem asked = isNearlyWhole(problem, values) ? problem.relaxation() : problem;
    Optional<String> fault = SolutionCheck.fault(asked, values, LENIENCE);
    if (fault.isPresent()) {
      if (said.status() != Status.OPTIMAL && budget.isSpent()) {
        return EngineResult.of(Status.LIMIT);
      }
      throw SolveException.refusal(
          "the solution of " + program.name() + " is wrong: " + fault.get());
    }
    return problem.isLinearProgram()
        ? proved(problem, values, given, budget)
        : EngineResult.of(said.status()).with(values);
  }

  private static boolean isNearlyWhole(Problem problem, Solution point) {
    return IntStream.range(0, problem.columns())
        .filter(problem::isInteger)
        .mapToDouble(point::value)
        .allMatch(value -> Math.abs(value - Math.rint(value)) <= LENIENCE * Tolerances.INTEGRALITY);
  }

  /** CBC reads sets, but can crash on them, so it gets binaries too. */
  private Problem stated(Problem problem, SolveOptions options) {
    Problem stated = problem;
    if (program.kind() != Program.Kind.SCIP) {
      SetsAsBinaries binaries = new SetsAsBinaries(problem);
      Optional<String> obstacle = binaries.obstacle();
      if (obstacle.isPresent() && program.kind() != Program.Kind.OTHER) {
        throw SolveException.lackOfSets(
            program.name() + " gets SOS sets as binaries", obstacle.get(), options);
      }
      stated = obstacle.isPresent() ? problem : binaries.problem();
    }
    return ConstantColumn.replaceConstant(plain(stated));
  }

  private static Problem plain(Problem problem) {
    int sign = problem.sense().sign();
    double[] costs = new double[problem.columns()];
    Arrays.setAll(costs, column -> sign * problem.cost(column));
    return problem
        .withObjective(
            new Objective("cost", Sense.MINIMIZE, costs, sign * problem.objectiveConstant()))
        .withRows(
            Lines.of(problem.rows(), problem::rowLower, problem::rowUpper, row -> "row" + row))
        .withColumns(
            Lines.of(
                problem.columns(),
                problem::columnLower,
                problem::columnUpper,
                column -> "column" + column));
  }

  /**
   * Where the program's prices are missing or prove nothing, the simplex goes on from its point.
   */
  private static EngineResult proved(
      Problem problem, Solution values, Solution given, Budget budget) {
    int sign = problem.sense().sign();
    double[] duals = signed(given.duals(), problem.rows(), sign);
    double[] reducedCosts = new double[problem.columns()];
    for (int column = 0; column < reducedCosts.length; column++) {
      // The checker judges the duals alone, so the reduced costs must come from those.
      double price = problem.cost(column) - problem.byColumn().dot(column, duals);
      boolean isZero =
          Math.abs(price) <= Tolerances.REPORTED_ZERO * (1 + Math.abs(problem.cost(column)));
      reducedCosts[column] = isZero ? 0 : price;
    }
    Solution priced = new Solution(values.values(), duals, reducedCosts);
    if (SolutionCheck.fault(problem, priced).isEmpty()) {
      return EngineResult.of(Status.OPTIMAL).with(priced);
    }
    OptimalBasis basis = OptimalBasis.at(problem, Units.none(problem), priced, budget).orElse(null);
    if (basis != null) {
      return new EngineResult(
          null, Status.OPTIMAL, basis.solution(), Double.NaN, basis.pivots(), 0);
    }
    if (!budget.isSpent()) {
      throw new SolveException("no optimum was found from the solver's solution");
    }
    return SolutionCheck.fault(problem, values).isEmpty()
        ? EngineResult.of(Status.FEASIBLE).with(values)
        : EngineResult.of(Status.LIMIT);
  }

  private static double[] signed(double @Nullable [] prices, int count, int sign) {
    double[] signed = new double[count];
    Arrays.setAll(signed, k -> prices == null ? 0 : sign * prices[k] + 0.0);
    return signed;
  }
}
