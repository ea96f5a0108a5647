package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One solve of an LP on a contracted tableau. A first phase finds a feasible vertex, and the
 * variant takes over from there.
 *
 * <p>No verdict rests on what was dropped. An optimum must hold for the whole problem, and any
 * other ending on a whole and fresh tableau. Otherwise everything returns, and the plain simplex
 * finishes. It also takes over, with Bland's rule, if a basis ever repeats.
 */
public final class TableauSimplex {
  /** The most rows times columns that a tableau may have. It takes eight bytes for each. */
  public static final long MAX_CELLS = 4_000_000;

  private static final int MIN_REBUILD_INTERVAL = 100;
  private static final int MAX_ROUNDS = 20;

  /** Only rounding errors can make a solve take more iterations per variable than this. */
  private static final long MAX_ITERATIONS_PER_VARIABLE = 1000;

  private final Form form;
  private final Tableau tableau;
  private final Pivots pivots;
  private final CycleWatch watch;
  private final BitSet droppedRows = new BitSet();
  private final BitSet droppedColumns = new BitSet();
  private @Nullable Strategy strategy;
  private @Nullable Solution solution;
  private long iterations;
  private int sinceRebuild;

  /** Prepares to solve a problem that has no {@link #obstacle}. */
  public TableauSimplex(Problem problem, Variant variant) {
    form = new Form(problem);
    tableau = new Tableau(form);
    pivots = new Pivots(tableau);
    watch = new CycleWatch(form.variables());
    strategy =
        switch (variant) {
          case PLAIN -> null;
          case REDUCE -> new Reduce(tableau);
          case EXTENDED_REDUCE -> new ExtendedReduce(tableau);
          case THOMPSON_SETHI -> new ThompsonSethi(tableau);
        };
  }

  /** Why a tableau cannot take a problem, as the rest of a sentence about the engine. */
  public static Optional<String> obstacle(Problem problem) {
    if (!problem.isLinearProgram()) {
      return Optional.of("takes only linear programs, and this has integer variables or sets");
    }
    if ((long) problem.rows() * problem.columns() > MAX_CELLS) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "takes up to %,d rows times columns, and this has %,d times %,d",
              MAX_CELLS,
              problem.rows(),
              problem.columns()));
    }
    return Optional.empty();
  }

  /** Solves the problem. Call it once. */
  public LpStatus solve(Budget budget) {
    if (form.hasCrossedBounds()) {
      return LpStatus.INFEASIBLE;
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!rebuild(budget)) {
        return LpStatus.STOPPED;
      }
      LpStatus status = iterate(budget);
      boolean isCertain = sinceRebuild == 0 && tableau.dropped().isEmpty();
      noteDrops();
      if (status == LpStatus.OPTIMAL || status == LpStatus.STOPPED) {
        BasicSolution basic = new BasicSolution(tableau);
        if (status == LpStatus.STOPPED || isCertain || basic.isOptimal()) {
          solution = basic.solution();
          return status;
        }
      } else if (isCertain || status == LpStatus.FAILED) {
        return status;
      }
      giveUpReducing();
    }
    return LpStatus.FAILED;
  }

  /** The optimum; or after a stop the last basic solution, which need not be feasible. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** The pivots and bound flips of both phases. */
  public long iterations() {
    return iterations;
  }

  /** The rows of the last tableau, with any that were dropped and then needed for a pivot. */
  public int rowsLeft() {
    return form.rows - droppedRows.cardinality();
  }

  /** The same for columns. Those of fixed variables count as left, since no test dropped them. */
  public int columnsLeft() {
    return form.columns - droppedColumns.cardinality();
  }

  private LpStatus iterate(Budget budget) {
    int interval = Math.max(MIN_REBUILD_INTERVAL, 2 * Math.min(form.rows, form.columns));
    while (iterations <= MAX_ITERATIONS_PER_VARIABLE * form.variables()) {
      double[] violations = pivots.pricesOfViolations();
      if (violations == null && pivots.isOptimal()) {
        return LpStatus.OPTIMAL;
      }
      if (budget.isSpent()) {
        return LpStatus.STOPPED;
      }
      Step step = choose(violations);
      if (step == null) {
        return violations == null ? LpStatus.OPTIMAL : LpStatus.INFEASIBLE;
      }
      if (step.isEndless()) {
        return violations == null ? LpStatus.UNBOUNDED : LpStatus.FAILED;
      }
      // A tiny pivot may be nothing but rounding error, so it counts only on a fresh tableau.
      boolean isDoubtful = sinceRebuild > 0 && hasTinyPivot(step);
      if (!isDoubtful) {
        take(step);
      }
      boolean mustGiveUp = watch.isCycling() && strategy != null;
      if (mustGiveUp) {
        noteDrops();
        giveUpReducing();
      }
      if ((isDoubtful || mustGiveUp || sinceRebuild >= interval) && !rebuild(budget)) {
        return LpStatus.STOPPED;
      }
    }
    return LpStatus.FAILED;
  }

  private @Nullable Step choose(double @Nullable [] violations) {
    if (watch.isCycling()) {
      return pivots.byIndex(violations == null ? tableau.prices() : violations);
    }
    if (violations != null) {
      return pivots.bySlope(violations);
    }
    return strategy == null ? pivots.byPrice(tableau.prices()) : strategy.next();
  }

  private boolean hasTinyPivot(Step step) {
    return step.row() != Step.NO_ROW
        && Math.abs(tableau.row(step.row())[step.column()]) < Tolerances.SIMPLEX_SAFE_PIVOT;
  }

  private void take(Step step) {
    int entering = tableau.nonbasic(step.column());
    int leaving = step.row() == Step.NO_ROW ? entering : tableau.basic(step.row());
    tableau.take(step);
    watch.record(entering, leaving, step.length());
    droppedColumns.clear(entering);
    droppedRows.clear(leaving);
    iterations++;
    sinceRebuild++;
  }

  private boolean rebuild(Budget budget) {
    sinceRebuild = 0;
    return tableau.rebuild(budget);
  }

  private void noteDrops() {
    tableau.dropped().stream()
        .forEach(
            variable -> (tableau.isBasic(variable) ? droppedRows : droppedColumns).set(variable));
  }

  private void giveUpReducing() {
    strategy = null;
    tableau.forgetDrops();
  }
}
