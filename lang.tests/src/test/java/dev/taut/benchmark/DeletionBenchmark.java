package dev.taut.benchmark;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.lang.Models;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Tolerances;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deletes all rows that the deep analysis calls redundant, and has HiGHS confirm that the optimum
 * stays, under the input's own objective and random ones. Takes matrix files and models.
 */
public final class DeletionBenchmark {
  private static final int RANDOM_OBJECTIVES = 3;
  private static final double ANALYSIS_SECONDS = 3;
  private static final double SOLVE_SECONDS = 2;

  private int compared;
  private int unsolved;
  private int changed;
  private int deleted;

  private DeletionBenchmark() {}

  public static void main(String[] arguments) {
    DeletionBenchmark tally = new DeletionBenchmark();
    int inputs = 0;
    for (String argument : arguments) {
      Optional<Problem> problem = read(Path.of(argument));
      problem.ifPresentOrElse(
          found -> tally.check(argument, found),
          () -> System.out.println(argument + ": no matrix"));
      inputs += problem.isPresent() ? 1 : 0;
    }
    System.out.printf(
        "%d inputs, %d rows deleted: %d optima compared, %d changed, %d not solved in time%n",
        inputs, tally.deleted, tally.compared, tally.changed, tally.unsolved);
    System.exit(tally.changed == 0 ? 0 : 1);
  }

  private static Optional<Problem> read(Path file) {
    return ProblemFiles.isProblemFile(file)
        ? Optional.of(ProblemFiles.read(file))
        : Models.check(Source.read(file))
            .compile(CompileOptions.toCheck(file))
            .instance()
            .map(Instance::problem);
  }

  private void check(String name, Problem problem) {
    AnalysisReport report =
        Analysis.run(problem, Depth.DEEP, Budget.UNLIMITED.limitedTo(ANALYSIS_SECONDS));
    Set<Integer> rows =
        report.all(RedundantRow.class).stream().map(RedundantRow::row).collect(Collectors.toSet());
    if (report.rejected() > 0) {
      System.out.println(name + ": the checker dropped " + report.rejected() + " verdicts");
    }
    if (rows.isEmpty() || !problem.sets().isEmpty()) {
      return;
    }
    deleted += rows.size();
    Random random = new Random(1);
    for (int round = 0; round <= RANDOM_OBJECTIVES; round++) {
      Problem whole =
          round == 0 ? problem : problem.withObjective(randomObjective(problem, random));
      double before = optimum(whole);
      double after = Double.isNaN(before) ? before : optimum(without(whole, rows));
      if (Double.isNaN(after)) {
        unsolved++;
        continue;
      }
      compared++;
      if (before != after
          && !(Math.abs(before - after)
              <= Tolerances.FEASIBILITY * (1 + Math.min(Math.abs(before), Math.abs(after))))) {
        changed++;
        System.out.println(name + ": the optimum moved from " + before + " to " + after);
      }
    }
  }

  /** Costs point away from infinite bounds three times in four, so that most have an optimum. */
  private static Objective randomObjective(Problem problem, Random random) {
    double[] costs = new double[problem.columns()];
    Arrays.setAll(
        costs, c -> random.nextGaussian() + (Double.isInfinite(problem.columnUpper(c)) ? 0.7 : 0));
    return new Objective("random", Sense.MINIMIZE, costs, 0);
  }

  /** Infinite without an optimum, and NaN if HiGHS did not finish. */
  private static double optimum(Problem problem) {
    try (Highs highs = new Highs()) {
      highs.set("time_limit", SOLVE_SECONDS);
      highs.set("mip_rel_gap", 0);
      highs.load(problem);
      return switch (highs.run()) {
        case OPTIMAL -> highs.objective();
        case INFEASIBLE -> POSITIVE_INFINITY;
        case UNBOUNDED, INFEASIBLE_OR_UNBOUNDED -> NEGATIVE_INFINITY;
        case STOPPED, FAILED -> Double.NaN;
      };
    }
  }

  /** The same problem, with no limits on these rows. */
  static Problem without(Problem problem, Set<Integer> rows) {
    return problem.withRows(
        Lines.of(
            problem.rows(),
            r -> rows.contains(r) ? NEGATIVE_INFINITY : problem.rowLower(r),
            r -> rows.contains(r) ? POSITIVE_INFINITY : problem.rowUpper(r),
            problem.rowNames()));
  }
}
