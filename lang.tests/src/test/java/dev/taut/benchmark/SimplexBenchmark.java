package dev.taut.benchmark;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Compares the warm built-in engine with glpsol on LPs, each time as the best of a few runs.
 * glpsol's time is that of its process, less that of one which only reads the file.
 */
public final class SimplexBenchmark {
  private static final int RUNS = 2;
  private static final SolveOptions FULL = SolveOptions.defaults().withEngine(EngineChoice.BUILTIN);
  private static final SolveOptions NONE = FULL.withMethod(Method.NONE);

  private SimplexBenchmark() {}

  public static void main(String[] files) throws IOException, InterruptedException {
    if (files.length == 0) {
      System.err.println("usage: benchmark simplex FILE.mps...");
      System.exit(2);
    }
    List<Problem> problems =
        Arrays.stream(files).map(file -> ProblemFiles.read(Path.of(file)).relaxation()).toList();
    problems.forEach(problem -> Solver.solve(problem, FULL));
    System.out.printf("%-20s %12s %12s %12s%n", "seconds", "full", "none", "glpsol");
    double[] totals = new double[3];
    for (int k = 0; k < files.length; k++) {
      Problem problem = problems.get(k);
      double[] times = {builtin(problem, FULL), builtin(problem, NONE), glpsol(problem)};
      Arrays.setAll(totals, way -> totals[way] + times[way]);
      print(String.valueOf(Path.of(files[k]).getFileName()), times);
    }
    print("total", totals);
    print("ratio to glpsol", Arrays.stream(totals).map(total -> total / totals[2]).toArray());
  }

  private static void print(String label, double[] numbers) {
    System.out.printf("%-20s %12.3f %12.3f %12.3f%n", label, numbers[0], numbers[1], numbers[2]);
  }

  private static double builtin(Problem problem, SolveOptions options) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      SolveResult result = Solver.solve(problem, options);
      if (result.status() == Status.FEASIBLE || result.status() == Status.LIMIT) {
        throw new IllegalStateException(problem.name() + " was not solved");
      }
      best = Math.min(best, result.presolveSeconds() + result.solveSeconds());
    }
    return best;
  }

  private static double glpsol(Problem problem) throws IOException, InterruptedException {
    Path file = Files.createTempFile("taut", ".mps");
    try {
      ProblemFiles.write(problem, file);
      double solving = process("glpsol", "--freemps", file.toString());
      return Math.max(0, solving - process("glpsol", "--freemps", file.toString(), "--check"));
    } finally {
      Files.delete(file);
    }
  }

  private static double process(String... command) throws IOException, InterruptedException {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      best = Math.min(best, Processes.run(List.of(command)).seconds());
    }
    return best;
  }
}
