package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.Renumbering;
import dev.taut.runtime.presolve.work.Tally;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reduces a problem. The same problem and method give the same result, unless time runs out. */
@Internal
public final class Presolver {
  private Presolver() {}

  /** When the budget is spent, the result is the problem as far as it has been reduced. */
  public static Presolved run(Problem problem, Method method, Budget budget) {
    return run(problem, MethodRules.of(method, problem.isLinearProgram()), budget);
  }

  static Presolved run(Problem problem, Set<RuleName> rules, Budget budget) {
    if (rules.isEmpty()) {
      return unchanged(problem, Presolved.Outcome.REDUCED, List.of());
    }
    List<Reduction> reductions = new ArrayList<>();
    WorkingProblem working = new WorkingProblem(problem, budget, reductions);
    Map<RuleName, Tally> tallies = new EnumMap<>(RuleName.class);
    rules.forEach(rule -> tallies.put(rule, new Tally()));
    try {
      normaliseRanges(working);
      while (!new Scheduler(working, tallies).run()) {
        working = compact(working, budget, reductions);
      }
    } catch (NoOptimum proof) {
      Presolved.Outcome outcome =
          proof.isInfeasible()
              ? Presolved.Outcome.INFEASIBLE
              : Presolved.Outcome.INFEASIBLE_OR_UNBOUNDED;
      return unchanged(problem, outcome, effects(tallies));
    }
    Extraction extraction = new Extraction(working);
    Problem reduced = extraction.problem();
    return new Presolved(
        Presolved.Outcome.REDUCED,
        reduced,
        new UndoLog(problem, extraction.rows(), extraction.columns(), reductions),
        new PresolveReport(problem.size(), reduced.size(), effects(tallies)));
  }

  /** Goes on with a copy of what is left, so that sweeps cost no more than its size. */
  private static WorkingProblem compact(
      WorkingProblem working, Budget budget, List<Reduction> reductions) {
    Extraction extraction = new Extraction(working);
    int[] rows = extraction.rows();
    reductions.add(new Renumbering(rows, extraction.columns()));
    WorkingProblem compacted = new WorkingProblem(extraction.problem(), budget, reductions);
    for (int row = 0; row < rows.length; row++) {
      compacted.noteShift(row, working.shiftOfSides(rows[row]));
    }
    return compacted;
  }

  /** What each rule did, without the rules that did nothing. */
  private static List<PresolveReport.Effect> effects(Map<RuleName, Tally> tallies) {
    List<PresolveReport.Effect> effects = new ArrayList<>();
    for (Map.Entry<RuleName, Tally> rule : tallies.entrySet()) {
      Tally t = rule.getValue();
      if ((t.rows() | t.columns() | t.nonzeros() | t.sets() | t.changes()) != 0) {
        effects.add(
            new PresolveReport.Effect(
                rule.getKey().label(), t.rows(), t.columns(), t.nonzeros(), t.sets(), t.changes()));
      }
    }
    return effects;
  }

  private static Presolved unchanged(
      Problem problem, Presolved.Outcome outcome, List<PresolveReport.Effect> effects) {
    UndoLog log = new UndoLog(problem, upTo(problem.rows()), upTo(problem.columns()), List.of());
    return new Presolved(
        outcome, problem, log, new PresolveReport(problem.size(), problem.size(), effects));
  }

  private static int[] upTo(int count) {
    int[] all = new int[count];
    for (int k = 0; k < count; k++) {
      all[k] = k;
    }
    return all;
  }

  /** Rules take for granted that no range is empty and that integers have whole bounds. */
  private static void normaliseRanges(WorkingProblem problem) {
    for (int column : problem.columns().live()) {
      if (problem.isInteger(column)) {
        for (Side side : Side.values()) {
          double bound = problem.bound(column, side);
          problem.setBound(column, side, Inexact.roundInwards(bound, side, Tolerances.INTEGRALITY));
        }
      }
      if (crosses(problem.lower(column), problem.upper(column))) {
        problem.setBound(column, Side.UPPER, problem.lower(column));
      }
    }
    for (int row : problem.rows().live()) {
      if (crosses(problem.side(row, Side.LOWER), problem.side(row, Side.UPPER))) {
        problem.setSide(row, Side.UPPER, problem.side(row, Side.LOWER));
      }
    }
  }

  private static boolean crosses(double lower, double upper) {
    if (lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY
        || Inexact.sum(lower, -upper) > Tolerances.PRESOLVE_FEASIBILITY) {
      throw NoOptimum.infeasible();
    }
    return lower > upper;
  }
}
