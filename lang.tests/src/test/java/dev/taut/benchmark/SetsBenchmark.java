package dev.taut.benchmark;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SetsAsBinaries;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Nodes and time of branch and bound with and without node presolve, and with sets against
 * binaries. It takes matrix files, or else makes piecewise-linear and multiple-choice models. Times
 * are processor times, so that other work on the machine matters little.
 */
public final class SetsBenchmark {
  private static final String[] WAYS = {"builtin", "no node presolve", "as binaries", "HiGHS"};
  private static final double SECONDS = 10;
  private static final SolveOptions BUILTIN =
      SolveOptions.defaults().withEngine(EngineChoice.BUILTIN);

  /** Added before taking geometric means, so that trivial runs do not dominate them. */
  private static final double NODE_SHIFT = 10;

  private static final double TIME_SHIFT = 0.1;

  private SetsBenchmark() {}

  public static void main(String[] files) {
    List<Problem> problems =
        files.length == 0
            ? models()
            : Arrays.stream(files).map(file -> ProblemFiles.read(Path.of(file))).toList();
    problems.forEach(problem -> Solver.solve(problem, limited(0.3)));
    int ways = problems.stream().allMatch(problem -> problem.sets().isEmpty()) ? 2 : WAYS.length;
    System.out.printf(
        "Nodes and seconds, or the gap left after %.0f s%n%-22s %8s", SECONDS, "", "columns");
    Arrays.stream(WAYS, 0, ways).forEach(way -> System.out.printf(" %18s", way));
    double[] logNodes = new double[ways];
    double[] logSeconds = new double[ways];
    for (Problem problem : problems) {
      System.out.printf("%n%-22s %8d", problem.name(), problem.columns());
      SolveResult[] results = new SolveResult[ways];
      for (int way = 0; way < ways; way++) {
        double start = Processes.threadSeconds();
        results[way] = solve(problem, way);
        double seconds = Processes.threadSeconds() - start;
        System.out.printf(" %8d %9s", results[way].nodes(), outcome(results[way], seconds));
        logNodes[way] += Math.log(results[way].nodes() + NODE_SHIFT) / problems.size();
        logSeconds[way] += Math.log(seconds + TIME_SHIFT) / problems.size();
      }
      System.out.print(agree(results) ? "" : "  THE OPTIMA DIFFER");
    }
    System.out.printf("%n%-31s", "shifted geometric mean");
    for (int way = 0; way < ways; way++) {
      System.out.printf(
          " %8.0f %7.2f s",
          Math.exp(logNodes[way]) - NODE_SHIFT, Math.exp(logSeconds[way]) - TIME_SHIFT);
    }
    System.out.println();
  }

  private static List<Problem> models() {
    return List.of(
        SetModels.concaveTransport(6, 12, 4, 1),
        SetModels.concaveTransport(10, 20, 6, 1),
        SetModels.unevenReturns(100, 5, 20, 1),
        SetModels.unevenReturns(300, 10, 20, 1),
        SetModels.projectSizes(50, 10, 3, 1),
        SetModels.projectSizes(300, 10, 2, 1),
        SetModels.singleSourcing(100, 5, 1),
        SetModels.singleSourcing(100, 10, 1));
  }

  private static SolveResult solve(Problem problem, int way) {
    SetsAsBinaries binaries = new SetsAsBinaries(problem);
    if (way >= 2 && binaries.obstacle().isPresent()) {
      throw new IllegalArgumentException(problem.name() + ": " + binaries.obstacle().get());
    }
    SolveOptions options = limited(SECONDS);
    return switch (way) {
      case 0 -> Solver.solve(problem, options);
      case 1 -> Solver.solve(problem, options.withNodePresolve(false));
      case 2 -> Solver.solve(binaries.problem(), options);
      default -> Solver.solve(problem, options.withEngine(EngineChoice.HIGHS));
    };
  }

  private static SolveOptions limited(double seconds) {
    double end = Processes.threadSeconds() + seconds;
    return BUILTIN.withCancellation(() -> Processes.threadSeconds() > end);
  }

  private static String outcome(SolveResult result, double seconds) {
    return switch (result.status()) {
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> String.format("%.2f s", seconds);
      case FEASIBLE -> String.format("%.2f %%", 100 * result.gap().orElse(Double.NaN));
      case LIMIT -> "none";
    };
  }

  private static boolean agree(SolveResult[] results) {
    double[] optima =
        Arrays.stream(results)
            .filter(result -> result.status() == Status.OPTIMAL)
            .mapToDouble(result -> result.objective().orElseThrow())
            .sorted()
            .toArray();
    return optima.length == 0
        || optima[optima.length - 1] - optima[0] <= 2 * BUILTIN.gap() * (1 + Math.abs(optima[0]));
  }
}
