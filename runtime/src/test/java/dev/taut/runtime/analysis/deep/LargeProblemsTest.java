package dev.taut.runtime.analysis.deep;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.analysis.Models;
import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The method for large problems, on small ones, against one LP from scratch for each question. */
class LargeProblemsTest {
  private static final Budget FREE = Budget.UNLIMITED;

  @Test
  void smallLpsSettleEveryRowAndColumn() {
    int tried = 0;
    for (int seed = 0; seed < 400; seed++) {
      Problem problem =
          seed % 2 == 0 ? Models.random(new Random(seed), false) : chain(new Random(seed));
      if (new Simplex(problem).solve(FREE) == LpStatus.OPTIMAL) {
        DeepAnalysis.Result result = DeepAnalysis.run(problem, List.of(), 0, FREE);
        assertThat(result.undecidedRows().stream()).as("seed " + seed).isEmpty();
        assertIsExact(problem, result.verdicts(), "seed " + seed);
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(200);
  }

  @Test
  void theRemainderJudgesItsRowsAsTheWholeWould() {
    int dropped = 0;
    for (int seed = 0; seed < 100; seed++) {
      Problem problem = chain(new Random(seed));
      int open = new Random(seed).nextInt(problem.rows());
      BitSet needed = new BitSet();
      needed.set(0, problem.rows());
      needed.clear(open);
      BitSet settled = new BitSet();
      settled.set(0, problem.columns());
      Certificates certificates = new Certificates(problem);
      Problem lean = Remainder.withoutZeros(problem, needed, settled, certificates);
      Part part = new Remainder(lean, new BitSet(), needed, settled).parts().get(0);
      Region region = new Region(lean, part, FREE);
      region.startAt(new double[problem.columns()], needed, settled);
      assertThat(new SignTest(region, certificates, FREE).run())
          .as("seed " + seed)
          .hasSize(cutsOff(problem, open, new BitSet()) ? 0 : 1);
      dropped += problem.rows() - part.rows().length;
    }
    assertThat(dropped).isGreaterThan(100);
  }

  private static void assertIsExact(Problem problem, List<Verdict> verdicts, String name) {
    assertThat(ProofChecker.verified(problem, verdicts)).as(name).hasSameSizeAs(verdicts);
    BitSet deleted = new BitSet();
    BitSet fixed = new BitSet();
    for (Verdict verdict : verdicts) {
      if (verdict instanceof RedundantRow row) {
        deleted.set(row.row());
      } else if (verdict instanceof FixedColumn column) {
        fixed.set(column.column());
      }
    }
    for (int row = 0; row < problem.rows(); row++) {
      assertThat(cutsOff(problem, row, deleted))
          .as(name + ", row " + row)
          .isNotEqualTo(deleted.get(row));
    }
    for (int column = 0; column < problem.columns(); column++) {
      double[] unit = new double[problem.columns()];
      unit[column] = 1;
      double width = reach(problem, unit, 1, deleted) + reach(problem, unit, -1, deleted);
      assertThat(fixed.get(column)).as(name + ", column " + column).isEqualTo(width < 1e-7);
    }
  }

  private static boolean cutsOff(Problem problem, int row, BitSet deleted) {
    BitSet without = (BitSet) deleted.clone();
    without.set(row);
    double[] entries = new double[problem.columns()];
    for (int k = problem.byRow().start(row); k < problem.byRow().end(row); k++) {
      entries[problem.byRow().index(k)] = problem.byRow().value(k);
    }
    return reach(problem, entries, 1, without) > problem.rowUpper(row) + 1e-7
        || -reach(problem, entries, -1, without) < problem.rowLower(row) - 1e-7;
  }

  private static double reach(Problem problem, double[] form, int sign, BitSet without) {
    double[] costs = Arrays.stream(form).map(value -> sign * value).toArray();
    Simplex simplex =
        new Simplex(problem.withObjective(new Objective("z", Sense.MAXIMIZE, costs, 0)));
    without.stream()
        .forEach(row -> simplex.setRowBounds(row, NEGATIVE_INFINITY, POSITIVE_INFINITY));
    return simplex.solve(FREE) == LpStatus.OPTIMAL ? simplex.objective() : POSITIVE_INFINITY;
  }

  /** Columns that are defined from earlier ones, some as zero, under limits that zero meets. */
  private static Problem chain(Random random) {
    ProblemBuilder builder = Problem.builder();
    int columns = 12;
    for (int column = 0; column < columns; column++) {
      builder.addColumn("x" + column, random.nextInt(6) == 0 ? -3 : 0, POSITIVE_INFINITY, 1);
    }
    for (int column = 4; column < columns; column++) {
      int[] used =
          IntStream.concat(IntStream.of(column), random.ints(random.nextInt(4), 0, column))
              .distinct()
              .toArray();
      double[] values = random.ints(used.length, 0, 8).mapToDouble(v -> v == 0 ? -1 : v).toArray();
      values[0] = -1;
      builder.addRow("define" + column, 0, 0, used, values);
    }
    for (int row = 0; row < 5; row++) {
      int[] used = random.ints(2, 0, columns).distinct().toArray();
      double[] values = random.ints(used.length, 0, 4).mapToDouble(v -> v == 0 ? -2 : v).toArray();
      builder.addRow("limit" + row, NEGATIVE_INFINITY, random.nextInt(5), used, values);
    }
    return builder.build();
  }
}
