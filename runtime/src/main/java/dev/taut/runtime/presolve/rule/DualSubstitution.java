package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/**
 * A column that only one row holds back from where its cost pushes it goes as far as that row
 * allows. If one binary decides how far that is, the column follows the binary. If the column never
 * meets its bound on the way, the row is tight, and expresses it. (Achterberg and others, Presolve
 * Reductions in Mixed Integer Programming, 2020, section 4.4.)
 */
final class DualSubstitution implements Rule.Sweep {
  private static final int VISITS = 20;

  /** A longer row that has to stay would only be copied into others. */
  private static final int SHORT_ROW = 6;

  @Override
  public void apply(WorkingProblem problem) {
    if (problem.isLinear()) {
      return;
    }
    long limit = problem.workLimit(VISITS);
    for (int column : problem.columns().live()) {
      for (Side towards : Side.BOTH) {
        if (problem.mayWork(limit)
            && problem.columns().contains(column)
            && !problem.sets().isMember(column)) {
          problem.spend(problem.matrix().columnLength(column));
          int stop = Aggregation.onlyStop(problem, column, towards);
          if (stop >= 0 && isOneSided(problem, stop) && !followBinary(problem, stop, towards)) {
            substitute(problem, stop, towards);
          }
        }
      }
    }
  }

  private static boolean isOneSided(WorkingProblem problem, int entry) {
    int row = problem.matrix().row(entry);
    return problem.hasSide(row, Side.LOWER) != problem.hasSide(row, Side.UPPER);
  }

  private static boolean followBinary(WorkingProblem problem, int stop, Side towards) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(stop);
    int column = matrix.column(stop);
    problem.spend(matrix.rowLength(row));
    for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
      if (e != stop && problem.isBinary(matrix.column(e))) {
        double atZero = restingPlace(problem, stop, towards, e, 0);
        double atOne =
            Double.isFinite(atZero) ? restingPlace(problem, stop, towards, e, 1) : atZero;
        if (Double.isFinite(atOne) && atOne != atZero) {
          new Probing.Undo(column, atZero, atOne - atZero, matrix.column(e)).substitute(problem);
          return true;
        }
      }
    }
    return false;
  }

  /** Where the column ends up if the binary has this value; not finite if others have a say. */
  private static double restingPlace(
      WorkingProblem problem, int stop, Side towards, int binary, int value) {
    double one = limit(problem, stop, towards, binary, value, Side.LOWER);
    return one == limit(problem, stop, towards, binary, value, Side.UPPER) ? one : Double.NaN;
  }

  /** How far the column can go, within its bounds, if the rest of the row is at one extreme. */
  private static double limit(
      WorkingProblem problem, int stop, Side towards, int binary, int value, Side extreme) {
    LinkedMatrix matrix = problem.matrix();
    Activities activities = problem.activities();
    int row = matrix.row(stop);
    int column = matrix.column(stop);
    double coefficient = matrix.value(stop);
    double noise = activities.noise(row, extreme) / Math.abs(coefficient);
    if (noise > Tolerances.PRESOLVE_FEASIBILITY) {
      return Double.NaN;
    }
    double rest =
        Inexact.sum(
            activities.extremeWithout(stop, extreme),
            value * matrix.value(binary) - activities.term(binary, extreme));
    double limit = Inexact.sum(problem.side(row, towards.times(coefficient)), -rest) / coefficient;
    if (problem.isInteger(column)) {
      limit = Inexact.roundInwards(limit, towards, Tolerances.ROUNDING + noise);
    }
    return Inexact.clamp(limit, problem.lower(column), problem.upper(column)) + 0.0;
  }

  /** The row stays, to hold the column's other bound. */
  private static void substitute(WorkingProblem problem, int stop, Side towards) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(stop);
    int column = matrix.column(stop);
    if ((Double.isInfinite(problem.bound(column, towards))
            || problem.activities().implies(stop, towards))
        && (matrix.rowLength(row) <= SHORT_ROW
            || problem.activities().isFree(column, towards.opposite()))
        && Substitution.keepsIntegrality(problem, stop)
        && Substitution.isStable(problem, stop)
        && Aggregation.fillsLittle(problem, stop)) {
      Side tight = towards.times(matrix.value(stop));
      problem.setSide(row, tight.opposite(), problem.side(row, tight));
      problem.setBound(column, towards, towards.infinity());
      Substitution.eliminate(problem, stop);
    }
  }
}
