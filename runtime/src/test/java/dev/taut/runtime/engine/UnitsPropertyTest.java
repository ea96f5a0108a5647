package dev.taut.runtime.engine;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.Models;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

/** A problem means the same in any units. The truth comes from enumeration in plain ones. */
class UnitsPropertyTest {
  private static final int FIRST = Integer.getInteger("taut.seed", 0);
  private static final int SEEDS = Integer.getInteger("taut.seeds", 400);
  private static final int LARGEST_POWER = 12;

  private final List<String> wrong = new ArrayList<>();
  private int refusals;
  private int otherFindings;

  /** The awkward problem's objective is the plain one's times the factor. */
  private record Pair(Problem plain, Problem awkward, double factor) {}

  @Test
  void verdictsOptimaAndFindingsDoNotDependOnUnits() {
    SolveOptions auto = SolveOptions.defaults().withGap(0);
    SolveOptions builtin = auto.withEngine(EngineChoice.BUILTIN).withMethod(Method.NONE);
    SolveOptions highs = SolverTest.using(EngineChoice.HIGHS).withGap(0).withMethod(Method.NONE);
    for (int seed = FIRST; seed < FIRST + SEEDS; seed++) {
      Pair pair = generate(seed);
      double least = SmallModels.leastByEnumeration(pair.plain);
      checkSolve(pair, least, auto, seed);
      checkSolve(pair, least, builtin, seed);
      if (new SetsAsBinaries(pair.awkward).obstacle().isEmpty()) {
        checkSolve(pair, least, highs, seed);
      }
      checkPresolve(pair, least, seed);
      checkFindings(pair, least, seed);
    }
    System.out.printf(
        "%d problems: %d wrong, %d solves refused, %d with other findings%n",
        SEEDS, wrong.size(), refusals, otherFindings);
    assertThat(wrong).isEmpty();
    assertThat(refusals).isLessThanOrEqualTo(SEEDS / 1000);
    assertThat(otherFindings).isLessThanOrEqualTo(SEEDS / 50);
  }

  private void checkSolve(Pair pair, double least, SolveOptions options, int seed) {
    try {
      SolveResult result = Solver.solve(pair.awkward, options);
      expect(isClose(leastOf(pair, result), least), seed, options.engine() + " " + result.status());
    } catch (SolveException refusal) {
      refusals++;
      System.out.println("seed " + seed + ": " + refusal.getMessage());
    }
  }

  private void checkPresolve(Pair pair, double least, int seed) {
    Presolved presolved = Presolver.run(pair.awkward, Method.FULL, Budget.UNLIMITED);
    if (presolved.outcome() == Presolved.Outcome.REDUCED && Double.isFinite(least)) {
      Solver.attempt(presolved.reduced(), Budget.UNLIMITED)
          .ifPresent(
              result -> {
                double[] values =
                    result.solution().map(s -> presolved.postsolve(s).values()).orElse(null);
                double sign = pair.plain.sense().sign() / pair.factor;
                expect(
                    values != null
                        && Math.abs(sign * pair.awkward.objectiveValue(values) - least)
                            < 1e-3 * (1 + Math.abs(least)),
                    seed,
                    "presolve");
              });
    }
  }

  private static double leastOf(Pair pair, SolveResult result) {
    if (result.status() == Status.OPTIMAL) {
      return pair.plain.sense().sign() * result.objective().orElseThrow() / pair.factor;
    }
    return result.status() == Status.INFEASIBLE
        ? POSITIVE_INFINITY
        : result.status() == Status.UNBOUNDED ? NEGATIVE_INFINITY : Double.NaN;
  }

  private void checkFindings(Pair pair, double least, int seed) {
    List<Verdict> verdicts = Analysis.run(pair.awkward, Depth.DEEP, Budget.UNLIMITED).verdicts();
    Set<Integer> redundant = new TreeSet<>();
    for (Verdict verdict : verdicts) {
      if (verdict instanceof Verdict.RedundantRow row) {
        redundant.add(row.row());
      } else if (verdict instanceof Verdict.NonbindingRow row) {
        expect(keeps(without(pair.plain, r -> r == row.row()), least), seed, "nonbinding");
      } else if (verdict instanceof Verdict.ExtraneousColumn at) {
        expect(keeps(heldAt(pair.plain, at), least), seed, "extraneous");
      } else if (verdict instanceof Verdict.Infeasible) {
        expect(least == POSITIVE_INFINITY, seed, "infeasible");
      } else if (verdict instanceof Verdict.Unbounded) {
        expect(least == NEGATIVE_INFINITY, seed, "unbounded");
      }
    }
    expect(keeps(without(pair.plain, redundant::contains), least), seed, "redundant");
    List<Verdict> plain = Analysis.run(pair.plain, Depth.DEEP, Budget.UNLIMITED).verdicts();
    otherFindings += summary(plain).equals(summary(verdicts)) ? 0 : 1;
  }

  /** Of twin rows either may be the redundant one, so rows are only counted. */
  private static List<String> summary(List<Verdict> verdicts) {
    List<String> kinds = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      if (verdict instanceof Verdict.FixedColumn fixed) {
        kinds.add("fixed " + fixed.column());
      } else if (verdict instanceof Verdict.DeadMember dead) {
        kinds.add("dead " + dead.column());
      } else if (verdict instanceof Verdict.RedundantRow
          || verdict instanceof Verdict.Infeasible
          || verdict instanceof Verdict.Unbounded) {
        kinds.add(verdict.getClass().getSimpleName());
      }
    }
    return kinds.stream().sorted().toList();
  }

  private static Problem without(Problem problem, IntPredicate rows) {
    return problem.withRows(
        Lines.of(
            problem.rows(),
            row -> rows.test(row) ? NEGATIVE_INFINITY : problem.rowLower(row),
            row -> rows.test(row) ? POSITIVE_INFINITY : problem.rowUpper(row),
            problem.rowNames()));
  }

  private static Problem heldAt(Problem problem, Verdict.ExtraneousColumn at) {
    int column = at.bound().index();
    double bound =
        at.bound().sign() > 0 ? problem.columnUpper(column) : problem.columnLower(column);
    return problem.withColumns(
        Lines.of(
            problem.columns(),
            j -> j == column ? bound : problem.columnLower(j),
            j -> j == column ? bound : problem.columnUpper(j),
            problem.columnNames()));
  }

  private static boolean keeps(Problem changed, double least) {
    return isClose(SmallModels.leastByEnumeration(changed), least);
  }

  private static boolean isClose(double found, double least) {
    return found == least
        || (Double.isFinite(least) && Math.abs(found - least) <= 1e-5 * (1 + Math.abs(least)));
  }

  private void expect(boolean holds, int seed, String what) {
    if (!holds) {
      wrong.add("seed " + seed + ": " + what);
    }
  }

  private static Pair generate(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    return switch (seed % 5) {
      case 0, 1 -> rescaled(Models.random(random, false), random);
      case 2 -> rescaled(Models.random(random, true), random);
      case 3 -> rescaled(SmallModels.generate(seed, seed % 2 == 0), random);
      default -> new Pair(sites(seed, 200), sites(seed, Math.pow(10, random.nextInt(6, 13))), 1);
    };
  }

  private static Pair rescaled(Problem plain, Random random) {
    double[] rows = new double[plain.rows()];
    double[] columns = new double[plain.columns()];
    double[] costs = new double[plain.columns()];
    double factor = unit(random);
    // An empty row has no unit: a tiny side there counts as noise in the data.
    Arrays.setAll(rows, row -> Math.pow(unit(random), Math.min(1, plain.byRow().length(row))));
    Arrays.setAll(columns, j -> plain.isInteger(j) ? 1 : unit(random));
    Arrays.setAll(costs, j -> plain.cost(j) * columns[j] * factor);
    Problem awkward =
        plain
            .withMatrix(plain.byRow().scaled(row -> rows[row], j -> columns[j]))
            .withRows(
                Lines.of(
                    rows.length,
                    row -> plain.rowLower(row) * rows[row],
                    row -> plain.rowUpper(row) * rows[row],
                    plain.rowNames()))
            .withColumns(
                Lines.of(
                    columns.length,
                    j -> plain.columnLower(j) / columns[j],
                    j -> plain.columnUpper(j) / columns[j],
                    plain.columnNames()))
            .withObjective(
                new Objective("z", plain.sense(), costs, plain.objectiveConstant() * factor));
    return new Pair(plain, awkward, factor);
  }

  private static double unit(Random random) {
    return random.nextBoolean()
        ? 1
        : Math.pow(10, random.nextInt(-LARGEST_POWER, LARGEST_POWER + 1));
  }

  /**
   * Sites that make nothing unless they are opened, or in some problems unless they are not shut.
   */
  private static Problem sites(int seed, double big) {
    Random random = new Random(seed);
    ProblemBuilder builder = Problem.builder();
    int[] sources = new int[2 + random.nextInt(4)];
    sources[0] = builder.addColumn("buy", 0, POSITIVE_INFINITY, random.nextInt(5, 10));
    for (int k = 1; k < sources.length; k++) {
      int sign = random.nextInt(3) == 0 ? -1 : 1;
      sources[k] = builder.addColumn("make" + k, 0, POSITIVE_INFINITY, random.nextInt(1, 5));
      int open = builder.addIntegerColumn("open" + k, 0, 1, sign * random.nextInt(100, 900));
      int[] both = {sources[k], open};
      builder.addRow(
          "link" + k, NEGATIVE_INFINITY, sign > 0 ? 0 : big, both, new double[] {1, -sign * big});
    }
    double[] ones = new double[sources.length];
    Arrays.fill(ones, 1);
    builder.addRow("need", random.nextInt(20, 150), POSITIVE_INFINITY, sources, ones);
    return builder.build();
  }
}
