package dev.taut.benchmark;

import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.units.Units;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Finds the basis behind each LP's postsolved optimum. It counts the pivots that the simplex then
 * needs, and those of a fresh simplex that is given the basis alone.
 */
public final class BasisBenchmark {
  private BasisBenchmark() {}

  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      System.err.println("usage: benchmark basis FILE...");
      System.exit(2);
    }
    int optimalAtOnce = 0;
    double solving = 0;
    double crossing = 0;
    for (String file : arguments) {
      Problem problem = ProblemFiles.read(Path.of(file)).relaxation();
      double start = Processes.threadSeconds();
      Solution optimum = Solver.solve(problem, SolveOptions.defaults()).solution().orElseThrow();
      double solved = Processes.threadSeconds();
      Units units = Units.of(problem);
      OptimalBasis basis = OptimalBasis.at(problem, units, optimum, Budget.UNLIMITED).orElseThrow();
      crossing += Processes.threadSeconds() - solved;
      solving += solved - start;
      long again =
          OptimalBasis.from(problem, units, basis.states(), Budget.UNLIMITED)
              .orElseThrow()
              .pivots();
      if (basis.pivots() + again == 0) {
        optimalAtOnce++;
      } else {
        System.out.println(file + ": " + basis.pivots() + " pivots, then " + again);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d of %d bases are optimal without a pivot; solving %.2f s, the bases %.2f s (%.0f%%)%n",
        optimalAtOnce,
        arguments.length,
        solving,
        crossing,
        100 * crossing / solving);
  }
}
