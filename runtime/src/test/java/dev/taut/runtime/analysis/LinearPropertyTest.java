package dev.taut.runtime.analysis;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Verdicts on linear programs, and conflicts of both kinds, against HiGHS. */
class LinearPropertyTest {
  private static final int SEEDS = Integer.getInteger("taut.seeds", 150);

  @Test
  void theDeepAnalysisFindsExactlyTheRedundantRows() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = Models.random(new Random(seed), false);
      AnalysisReport report = Analysis.run(problem, Depth.DEEP, Budget.UNLIMITED);
      double optimum = best(problem, limit -> true, costs(problem), -problem.sense().sign());
      assertThat(report.rejected() + report.undecidedRows().cardinality())
          .as("seed %d", seed)
          .isZero();
      assertThat(report.all(Infeasible.class).isEmpty()).isEqualTo(optimum > NEGATIVE_INFINITY);
      assertThat(report.all(Unbounded.class).isEmpty()).isEqualTo(optimum < POSITIVE_INFINITY);
      if (optimum > NEGATIVE_INFINITY) {
        assertRows(problem, report, seed);
        Set<Integer> idle = new HashSet<>();
        report.all(RedundantRow.class).forEach(verdict -> idle.add(verdict.row()));
        report.all(NonbindingRow.class).forEach(verdict -> idle.add(verdict.row()));
        assertThat(best(problem, without(idle), costs(problem), -problem.sense().sign()))
            .isCloseTo(optimum, within(1e-6));
      }
    }
  }

  private static void assertRows(Problem problem, AnalysisReport report, int seed) {
    Map<Integer, Strength> redundant = new HashMap<>();
    report.all(RedundantRow.class).forEach(row -> redundant.put(row.row(), row.strength()));
    for (int row = 0; row < problem.rows(); row++) {
      Set<Integer> gone = new HashSet<>(redundant.keySet());
      gone.add(row);
      double[] entries = entries(problem, row);
      double slack = POSITIVE_INFINITY;
      for (int sign = -1; sign <= 1; sign += 2) {
        double side = sign * Fact.side(problem, row, sign).value();
        if (Double.isFinite(side)) {
          slack = Math.min(slack, side - best(problem, without(gone), entries, sign));
        }
      }
      Strength expected = slack > 1e-6 ? Strength.STRONG : slack > -1e-6 ? Strength.WEAK : null;
      assertThat(redundant.get(row)).as("seed %d, row %d", seed, row).isEqualTo(expected);
    }
  }

  @Test
  void conflictsAreIrreducible() {
    int conflicts = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Problem problem = Models.random(new Random(seed), false);
      if (Analysis.diagnose(problem, Budget.UNLIMITED).orElse(null) instanceof Infeasible found) {
        conflicts++;
        List<Fact> limits = found.conflict().limits();
        double[] none = new double[problem.columns()];
        assertThat(found.irreducible()).isTrue();
        assertThat(best(problem, among(limits), none, 1)).isEqualTo(NEGATIVE_INFINITY);
        for (Fact spared : limits) {
          Predicate<Fact> rest = among(limits).and(among(List.of(spared)).negate());
          assertThat(best(problem, rest, none, 1)).as("seed %d", seed).isZero();
        }
      }
    }
    assertThat(conflicts).isGreaterThan(10);
  }

  private static Predicate<Fact> without(Set<Integer> rows) {
    return limit -> limit.subject() != Subject.ROW || !rows.contains(limit.index());
  }

  private static Predicate<Fact> among(List<Fact> limits) {
    return f ->
        limits.stream()
            .anyMatch(
                l -> l.subject() == f.subject() && l.index() == f.index() && l.sign() == f.sign());
  }

  /** The maximum of {@code sign * costs} under the kept limits; minus infinity if they conflict. */
  private static double best(Problem problem, Predicate<Fact> kept, double[] costs, int sign) {
    Function<Fact, Double> value = f -> kept.test(f) ? f.value() : f.sign() * POSITIVE_INFINITY;
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    int[] all = IntStream.range(0, problem.columns()).toArray();
    for (int column : all) {
      builder.addColumn(
          "x" + column,
          value.apply(Fact.bound(problem, column, -1)),
          value.apply(Fact.bound(problem, column, 1)),
          sign * costs[column]);
    }
    for (int row = 0; row < problem.rows(); row++) {
      builder.addRow(
          "r" + row,
          value.apply(Fact.side(problem, row, -1)),
          value.apply(Fact.side(problem, row, 1)),
          all,
          entries(problem, row));
    }
    try (Highs highs = new Highs()) {
      highs.set("presolve", "off");
      highs.load(builder.build());
      return switch (highs.run()) {
        case OPTIMAL -> highs.objective() + 0.0;
        case INFEASIBLE -> NEGATIVE_INFINITY;
        default -> POSITIVE_INFINITY;
      };
    }
  }

  private static double[] costs(Problem problem) {
    return IntStream.range(0, problem.columns()).mapToDouble(problem::cost).toArray();
  }

  private static double[] entries(Problem problem, int row) {
    double[] entries = new double[problem.columns()];
    SparseMatrix matrix = problem.byRow();
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      entries[matrix.index(k)] = matrix.value(k);
    }
    return entries;
  }
}
