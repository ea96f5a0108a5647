package dev.taut.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Verdicts on integer problems with sets, against the enumeration of all points. */
class IntegerPropertyTest {
  private static final double SLACK = 1e-7;

  @ParameterizedTest
  @EnumSource(Depth.class)
  void everyVerdictIsTrue(Depth depth) {
    Set<Class<?>> kinds = new HashSet<>();
    for (int seed = 0; seed < Integer.getInteger("taut.seeds", 500); seed++) {
      Problem problem = Models.random(new Random(seed), true);
      AnalysisReport report = Analysis.run(problem, depth, Budget.UNLIMITED);
      List<double[]> points = points(problem, Set.of(), Set.of());
      assertThat(report.rejected()).as("seed %d", seed).isZero();
      for (Verdict verdict : report.verdicts()) {
        kinds.add(verdict.getClass());
        assertThat(isTrue(verdict, problem, points)).as("seed %d: %s", seed, verdict).isTrue();
      }
      Set<Integer> rows = new HashSet<>();
      Set<Integer> sets = new HashSet<>();
      report.all(RedundantRow.class).forEach(verdict -> rows.add(verdict.row()));
      report.all(RedundantSet.class).forEach(verdict -> sets.add(verdict.set()));
      assertThat(points(problem, rows, sets)).as("seed %d", seed).hasSameSizeAs(points);
      if (depth == Depth.DEEP && points.isEmpty()) {
        assertThat(report.all(Infeasible.class)).as("seed %d", seed).hasSize(1);
      }
    }
    assertThat(kinds).hasSizeGreaterThanOrEqualTo(6);
  }

  private static boolean isTrue(Verdict verdict, Problem problem, List<double[]> points) {
    if (verdict instanceof FixedColumn fixed) {
      return points.stream().allMatch(x -> Math.abs(x[fixed.column()] - fixed.value()) < SLACK);
    } else if (verdict instanceof DeadMember dead) {
      return points.stream().allMatch(x -> x[dead.column()] == 0);
    } else if (verdict instanceof TighterBound tighter) {
      Fact bound = tighter.bound();
      return points.stream().allMatch(x -> bound.sign() * (x[bound.index()] - bound.value()) <= 0);
    } else if (verdict instanceof LooseCoefficient loose) {
      return points.stream().allMatch(x -> meetsChangedRow(problem, loose, x));
    } else if (verdict instanceof ExtraneousColumn extraneous) {
      double best = problem.sense().sign() * problem.objectiveValue(extraneous.optimum().point());
      return points.stream()
          .allMatch(x -> problem.sense().sign() * problem.objectiveValue(x) >= best - SLACK);
    }
    return verdict instanceof RedundantRow
        || verdict instanceof RedundantSet
        || (verdict instanceof Infeasible && points.isEmpty());
  }

  private static boolean meetsChangedRow(Problem problem, LooseCoefficient loose, double[] point) {
    double[] rest = point.clone();
    rest[loose.column()] = 0;
    double value =
        problem.byRow().dot(loose.row(), rest) + loose.coefficient() * point[loose.column()];
    return (Double.isFinite(problem.rowUpper(loose.row())) ? 1 : -1) * (value - loose.side())
        < SLACK;
  }

  private static List<double[]> points(Problem problem, Set<Integer> noRows, Set<Integer> noSets) {
    List<double[]> points = List.of(new double[problem.columns()]);
    for (int column = 0; column < problem.columns(); column++) {
      List<double[]> longer = new ArrayList<>();
      for (double[] point : points) {
        for (double x = problem.columnLower(column); x <= problem.columnUpper(column); x++) {
          point[column] = x;
          longer.add(point.clone());
        }
      }
      points = longer;
    }
    return points.stream()
        .filter(
            x ->
                IntStream.range(0, problem.rows())
                    .allMatch(r -> noRows.contains(r) || meets(problem, r, x)))
        .filter(
            x ->
                IntStream.range(0, problem.sets().size())
                    .allMatch(s -> noSets.contains(s) || keeps(problem.sets().get(s), x)))
        .toList();
  }

  private static boolean meets(Problem problem, int row, double[] point) {
    double value = problem.byRow().dot(row, point);
    return value >= problem.rowLower(row) - SLACK && value <= problem.rowUpper(row) + SLACK;
  }

  private static boolean keeps(SosSet set, double[] point) {
    int[] nonzero = IntStream.range(0, set.size()).filter(p -> point[set.column(p)] != 0).toArray();
    return nonzero.length == 0 || nonzero[nonzero.length - 1] - nonzero[0] < set.type();
  }
}
