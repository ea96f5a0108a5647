package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.Renumbering;
import dev.taut.runtime.presolve.work.Rescaling;
import dev.taut.runtime.presolve.work.Tally;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.units.Units;
import java.util.ArrayList;
import java.util.Arrays;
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
    Units units = Units.ofAwkward(problem);
    Presolved scaled = inItsUnits(units.scale(problem), method, budget);
    if (units.changesNothing()) {
      return scaled;
    }
    return scaled.outcome() == Presolved.Outcome.REDUCED
        ? restored(problem, units, scaled)
        : unchanged(problem, scaled.outcome(), scaled.report().effects());
  }

  /** For a caller that has chosen the units. The rules' tolerances suit numbers near 1. */
  public static Presolved inItsUnits(Problem problem, Method method, Budget budget) {
    return run(problem, MethodRules.of(method, problem.isLinearProgram()), method, budget);
  }

  /** The same, and whatever the method, each big-M shrinks to what the rows imply. */
  public static Presolved withTightCoefficients(Problem problem, Method method, Budget budget) {
    Set<RuleName> rules = MethodRules.of(method, problem.isLinearProgram());
    rules.addAll(List.of(RuleName.BOUND_TIGHTENING, RuleName.COEFFICIENT_TIGHTENING));
    return run(problem, rules, method, budget);
  }

  /** Takes what is left back to the user's units, and logs both changes. */
  private static Presolved restored(Problem problem, Units units, Presolved scaled) {
    UndoLog log = scaled.log();
    int[] rows = log.rows();
    int[] columns = log.columns();
    for (int k = log.reductions().size() - 1; k >= 0; k--) {
      if (log.reductions().get(k) instanceof Renumbering step) {
        rows = Arrays.stream(rows).map(row -> step.rows()[row]).toArray();
        columns = Arrays.stream(columns).map(column -> step.columns()[column]).toArray();
      }
    }
    Units back = units.of(rows, columns).inverse();
    Arrays.setAll(back.columns(), j -> scaled.reduced().isInteger(j) ? 0 : back.columns()[j]);
    List<Reduction> reductions = new ArrayList<>();
    reductions.add(new Rescaling(units, upTo(problem.rows()), upTo(problem.columns())));
    reductions.addAll(log.reductions());
    reductions.add(new Rescaling(back, log.rows(), log.columns()));
    return new Presolved(
        scaled.outcome(),
        back.scale(scaled.reduced()),
        new UndoLog(problem, log.rows(), log.columns(), reductions),
        scaled.report());
  }

  static Presolved run(Problem problem, Set<RuleName> rules, Budget budget) {
    return run(problem, rules, Method.EXHAUSTIVE, budget);
  }

  private static Presolved run(Problem problem, Set<RuleName> rules, Method method, Budget budget) {
    if (rules.isEmpty()) {
      return unchanged(problem, Presolved.Outcome.REDUCED, List.of());
    }
    List<Reduction> reductions = new ArrayList<>();
    WorkingProblem working = new WorkingProblem(problem, budget, reductions);
    Map<RuleName, Tally> tallies = new EnumMap<>(RuleName.class);
    rules.forEach(rule -> tallies.put(rule, new Tally()));
    try {
      normaliseRanges(working);
      while (!new Scheduler(working, tallies, method == Method.FULL).run()) {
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
