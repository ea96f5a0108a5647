package dev.taut.benchmark;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Given matrix files, compares the deep analysis with one cold LP for each row, by HiGHS. Given a
 * model and its data files, compares {@code taut check} with {@code taut compile}.
 */
public final class AnalysisBenchmark {
  private static final int RUNS = 3;

  /** The cold LPs are timed on so many rows, evenly spread, and scaled up to all. */
  private static final int SAMPLE = 12;

  private static final double MOST_SECONDS = 30;

  private AnalysisBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: benchmark analysis FILE.mps... | MODEL [DATA...]");
      System.exit(2);
    }
    if (ProblemFiles.isProblemFile(Path.of(arguments[0]))) {
      compareWithColdLps(Arrays.stream(arguments).map(Path::of).toList());
    } else {
      compareWithCompile(arguments);
    }
  }

  private static void compareWithColdLps(List<Path> files) {
    System.out.printf(
        "%-18s %6s %9s %9s %8s %8s %7s%n",
        "", "rows", "redundant", "undecided", "deep s", "cold s", "ratio");
    double logRatios = 0;
    double deepTotal = 0;
    double coldTotal = 0;
    for (Path file : files) {
      Problem problem = ProblemFiles.read(file);
      long start = System.nanoTime();
      AnalysisReport report =
          Analysis.run(problem, Depth.DEEP, Budget.UNLIMITED.limitedTo(MOST_SECONDS));
      double deep = (System.nanoTime() - start) / 1e9;
      double cold = coldSeconds(problem);
      System.out.printf(
          "%-18s %6d %9d %9d %8.3f %8.2f %7.1f%s%n",
          file.getFileName(),
          problem.rows(),
          report.all(RedundantRow.class).size(),
          report.undecidedRows().cardinality(),
          deep,
          cold,
          cold / deep,
          report.complete() ? "" : "  out of time");
      logRatios += Math.log(cold / deep);
      deepTotal += deep;
      coldTotal += cold;
    }
    System.out.printf(
        "The deep analysis is %.1f times faster in all, and %.1f in the geometric mean%n",
        coldTotal / deepTotal, Math.exp(logRatios / files.size()));
  }

  /** Tests one side of each row, though an equation would need two. */
  private static double coldSeconds(Problem problem) {
    int sample = Math.min(SAMPLE, problem.rows());
    SparseMatrix matrix = problem.byRow();
    long nanoseconds = 0;
    for (int taken = 0; taken < sample; taken++) {
      int row = (int) ((long) taken * problem.rows() / sample);
      double[] costs = new double[problem.columns()];
      IntStream.range(matrix.start(row), matrix.end(row))
          .forEach(k -> costs[matrix.index(k)] = matrix.value(k));
      Sense sense = Double.isFinite(problem.rowUpper(row)) ? Sense.MAXIMIZE : Sense.MINIMIZE;
      Problem test =
          DeletionBenchmark.without(problem.relaxation(), Set.of(row))
              .withObjective(new Objective("row", sense, costs, 0));
      try (Highs highs = new Highs()) {
        highs.load(test);
        long start = System.nanoTime();
        highs.run();
        nanoseconds += System.nanoTime() - start;
      }
    }
    return nanoseconds / 1e9 * problem.rows() / sample;
  }

  private static void compareWithCompile(String[] files) throws IOException, InterruptedException {
    Path output = Files.createTempFile("taut", ".mps");
    double check = POSITIVE_INFINITY;
    double compile = POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      check = Math.min(check, seconds(files, "check"));
      compile = Math.min(compile, seconds(files, "compile", "-o", output.toString()));
    }
    Files.delete(output);
    System.out.printf(
        "taut check %.2f s, taut compile %.2f s: ratio %.2f%n", check, compile, check / compile);
  }

  private static double seconds(String[] files, String verb, String... options)
      throws IOException, InterruptedException {
    List<String> start = List.of(Processes.LAUNCHER, verb);
    return Processes.run(Processes.command(start, List.of(files), options)).seconds();
  }
}
