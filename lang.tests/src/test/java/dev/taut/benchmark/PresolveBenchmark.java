package dev.taut.benchmark;

import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Given matrix files, compares warm presolve with HiGHS's, in time and in what is removed. Given a
 * model and its data files, compares {@code taut solve} with glpsol as whole processes.
 */
public final class PresolveBenchmark {
  private static final int WARM_UPS = 6;
  private static final int RUNS = 3;

  private record Run(double seconds, Size left) {}

  private record Result(Size before, Run taut, Run highs) {}

  private PresolveBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0) {
      System.err.println("usage: benchmark presolve FILE.mps... | MODEL [DATA...]");
      System.exit(2);
    }
    if (ProblemFiles.isProblemFile(Path.of(arguments[0]))) {
      comparePresolve(Arrays.stream(arguments).map(Path::of).toList());
    } else {
      compareProcesses(arguments);
    }
  }

  private static void comparePresolve(List<Path> files) {
    List<Problem> problems = files.stream().map(ProblemFiles::read).toList();
    for (int round = 0; round < WARM_UPS; round++) {
      problems.forEach(PresolveBenchmark::taut);
    }
    List<Result> results = new ArrayList<>();
    System.out.printf(
        "%-18s %9s %9s %6s  %-22s %s%n",
        "", "Taut ms", "HiGHS ms", "ratio", "Taut leaves", "HiGHS leaves");
    for (int k = 0; k < files.size(); k++) {
      Problem problem = problems.get(k);
      Run taut = best(() -> taut(problem));
      Run highs = best(() -> highs(problem));
      results.add(new Result(problem.size(), taut, highs));
      System.out.printf(
          "%-18s %9.2f %9.2f %6.2f  %-22s %s%n",
          files.get(k).getFileName(),
          1e3 * taut.seconds,
          1e3 * highs.seconds,
          taut.seconds / highs.seconds,
          brief(taut.left),
          brief(highs.left));
    }
    summarise(results);
  }

  private static void summarise(List<Result> results) {
    double ours = results.stream().mapToDouble(result -> result.taut.seconds).sum();
    double theirs = results.stream().mapToDouble(result -> result.highs.seconds).sum();
    double[] ratios = results.stream().mapToDouble(r -> r.taut.seconds / r.highs.seconds).toArray();
    System.out.printf(
        "time: %.3f s, HiGHS %.3f s; ratio %.2f in total, %.2f as a geometric mean, %.2f at worst%n",
        ours,
        theirs,
        ours / theirs,
        Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow()),
        Arrays.stream(ratios).max().orElseThrow());
    printShare("rows", Size::rows, results);
    printShare("columns", Size::columns, results);
    printShare("nonzeros", Size::nonzeros, results);
  }

  private static void printShare(String name, ToIntFunction<Size> count, List<Result> results) {
    double ours = 0;
    double theirs = 0;
    for (Result result : results) {
      int before = count.applyAsInt(result.before);
      double weight = 100.0 / Math.max(1, before) / results.size();
      ours += weight * (before - count.applyAsInt(result.taut.left));
      theirs += weight * (before - count.applyAsInt(result.highs.left));
    }
    System.out.printf("%s removed, on average: %.1f%%, HiGHS %.1f%%%n", name, ours, theirs);
  }

  private static Run taut(Problem problem) {
    double start = Processes.threadSeconds();
    Size left = Presolver.run(problem, Method.FULL, Budget.UNLIMITED).reduced().size();
    return new Run(Processes.threadSeconds() - start, left);
  }

  private static Run highs(Problem problem) {
    try (Highs highs = new Highs()) {
      if (!highs.load(problem)) {
        throw new IllegalArgumentException("HiGHS refuses " + problem.name());
      }
      double start = Processes.threadSeconds();
      Size left = highs.presolve();
      return new Run(Processes.threadSeconds() - start, left);
    }
  }

  private static Run best(Supplier<Run> presolver) {
    Run best = presolver.get();
    for (int k = 1; k < RUNS; k++) {
      Run run = presolver.get();
      best = run.seconds < best.seconds ? run : best;
    }
    return best;
  }

  private static void compareProcesses(String[] files) throws IOException, InterruptedException {
    List<String> taut = Processes.command(List.of(Processes.LAUNCHER, "solve"), List.of(files));
    List<String> glpsol = Processes.command(List.of("glpsol", "-m"), List.of(files));
    double ours = Double.POSITIVE_INFINITY;
    double theirs = Double.POSITIVE_INFINITY;
    for (int k = 0; k < RUNS; k++) {
      ours = Math.min(ours, Processes.run(taut).seconds());
      theirs = Math.min(theirs, Processes.run(glpsol).seconds());
    }
    System.out.printf(
        "taut solve %.2f s, glpsol %.2f s: %.1f times faster%n", ours, theirs, theirs / ours);
  }

  private static String brief(Size size) {
    return size.rows() + "/" + size.columns() + "/" + size.nonzeros();
  }
}
