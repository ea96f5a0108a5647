package dev.taut.runtime.presolve.work;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import java.util.List;

/**
 * A minimisation that rules change in place. Every change puts the lines it affects on the work
 * lists. Nothing here records an undo: that is the business of the rule that makes the change.
 */
public final class WorkingProblem {
  /** How much work may pass between two looks at the clock. */
  private static final long WORK_BETWEEN_CHECKS = 50_000;

  private final Problem original;
  private final Budget budget;
  private final LinkedMatrix matrix;
  private final LineSet rows;
  private final LineSet columns;
  private final WorkingSets sets;
  private final Activities activities;
  private final double[] sides;
  private final double[] shifts;
  private final double[] bounds;
  private final double[] costs;
  private final boolean[] integers;
  private final byte[] tightenings;
  private final boolean linear;
  private final List<Reduction> reductions;
  private double constant;
  private Tally tally = new Tally();
  private long progress;
  private long work;
  private long nextCheck;
  private boolean outOfTime;

  /** Undo records are added to the given list. */
  public WorkingProblem(Problem original, Budget budget, List<Reduction> reductions) {
    this.reductions = reductions;
    this.original = original;
    this.budget = budget;
    linear = original.isLinearProgram();
    matrix = new LinkedMatrix(original.byRow(), original.columns());
    rows = new LineSet(original.rows());
    columns = new LineSet(original.columns());
    sides = new double[2 * original.rows()];
    shifts = new double[original.rows()];
    for (int row = 0; row < original.rows(); row++) {
      sides[Side.LOWER.of(row)] = original.rowLower(row);
      sides[Side.UPPER.of(row)] = original.rowUpper(row);
    }
    bounds = new double[2 * original.columns()];
    costs = new double[original.columns()];
    integers = new boolean[original.columns()];
    tightenings = new byte[original.columns()];
    int sign = original.sense().sign();
    for (int column = 0; column < original.columns(); column++) {
      bounds[Side.LOWER.of(column)] = original.columnLower(column);
      bounds[Side.UPPER.of(column)] = original.columnUpper(column);
      costs[column] = sign * original.cost(column);
      integers[column] = original.isInteger(column);
    }
    constant = sign * original.objectiveConstant();
    sets = new WorkingSets(this, original);
    activities = new Activities(this, bounds);
  }

  public Problem original() {
    return original;
  }

  /** Whether the original is an LP, so that every step must be able to restore prices. */
  public boolean isLinear() {
    return linear;
  }

  public LinkedMatrix matrix() {
    return matrix;
  }

  public LineSet rows() {
    return rows;
  }

  public LineSet columns() {
    return columns;
  }

  public WorkingSets sets() {
    return sets;
  }

  public Activities activities() {
    return activities;
  }

  public double side(int row, Side side) {
    return sides[side.of(row)];
  }

  public boolean hasSide(int row, Side side) {
    return Double.isFinite(sides[side.of(row)]);
  }

  public boolean isEquation(int row) {
    return side(row, Side.LOWER) == side(row, Side.UPPER);
  }

  /** The largest amount by which the row's sides have been moved, a measure of their error. */
  public double shiftOfSides(int row) {
    return shifts[row];
  }

  public double bound(int column, Side side) {
    return bounds[side.of(column)];
  }

  public double lower(int column) {
    return bound(column, Side.LOWER);
  }

  public double upper(int column) {
    return bound(column, Side.UPPER);
  }

  /** All column bounds, indexed by {@link Side#of}. */
  public double[] copyBounds() {
    return bounds.clone();
  }

  /** How often the column's bounds have changed, counted up to 127. */
  public int tightenings(int column) {
    return tightenings[column];
  }

  public double cost(int column) {
    return costs[column];
  }

  public double constant() {
    return constant;
  }

  public boolean isInteger(int column) {
    return integers[column];
  }

  public boolean isBinary(int column) {
    return integers[column] && lower(column) == 0 && upper(column) == 1;
  }

  /** Whether the column may take any value between its bounds: not integer, and in no set. */
  public boolean isContinuous(int column) {
    return !integers[column] && !sets.isMember(column);
  }

  /** Whether moving an entry's column towards a side can break the entry's row. */
  public boolean locks(int entry, Side towards) {
    return Double.isFinite(sides[towards.of(matrix.row(entry), matrix.value(entry))]);
  }

  public void setBound(int column, Side side, double value) {
    if (bounds[side.of(column)] != value) {
      bounds[side.of(column)] = value;
      if (tightenings[column] < Byte.MAX_VALUE) {
        tightenings[column]++;
      }
      columns.touch(column);
      sets.touchSetsOf(column);
      touchRowsOf(column);
    }
  }

  /** Declares a column integer, and rounds its bounds. */
  public void makeInteger(int column) {
    integers[column] = true;
    for (Side side : Side.BOTH) {
      setBound(
          column, side, Inexact.roundInwards(bound(column, side), side, Tolerances.INTEGRALITY));
    }
    if (lower(column) > upper(column)) {
      throw NoOptimum.infeasible();
    }
    columns.touch(column);
    touchRowsOf(column);
    countChange();
  }

  public void setSide(int row, Side side, double value) {
    boolean locksChange = hasSide(row, side) == Double.isInfinite(value);
    sides[side.of(row)] = value;
    rows.touch(row);
    if (locksChange) {
      for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
        columns.touch(matrix.column(entry));
      }
      work += matrix.rowLength(row);
    }
  }

  /** Adds an amount to both sides of a row. */
  public void shiftSides(int row, double amount) {
    if (amount != 0) {
      sides[Side.LOWER.of(row)] = Inexact.sum(side(row, Side.LOWER), amount);
      sides[Side.UPPER.of(row)] = Inexact.sum(side(row, Side.UPPER), amount);
      noteShift(row, amount);
      rows.touch(row);
    }
  }

  /** Notes that a number of this size went into one of the row's sides. */
  public void noteShift(int row, double amount) {
    if (Double.isFinite(amount)) {
      shifts[row] = Math.max(shifts[row], Math.abs(amount));
    }
  }

  public void setCost(int column, double cost) {
    costs[column] = cost;
    columns.touch(column);
  }

  public void addToConstant(double amount) {
    constant += amount;
  }

  /** Changes an entry, and removes it if the value is zero. */
  public void setValue(int entry, double value) {
    touchEntry(matrix.row(entry), matrix.column(entry));
    if (value == 0) {
      matrix.remove(entry);
      tally.nonzeros++;
    } else {
      matrix.set(entry, value);
    }
  }

  /** Fills a place that holds no entry. */
  public void addEntry(int row, int column, double value) {
    touchEntry(row, column);
    matrix.add(row, column, value);
    tally.nonzeros--;
  }

  /** Adds an amount to a place, whether or not it holds an entry. */
  public void addToEntry(int row, int column, double amount) {
    long walked = matrix.walked();
    int present = matrix.find(row, column);
    if (present >= 0) {
      double sum = matrix.value(present) + amount;
      setValue(present, Math.abs(sum) < Tolerances.CANCELLATION * Math.abs(amount) ? 0 : sum);
    } else if (amount != 0) {
      addEntry(row, column, amount);
    }
    work += (matrix.walked() - walked) / 4;
  }

  public void removeRow(int row) {
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      columns.touch(matrix.column(entry));
      matrix.remove(entry);
      tally.nonzeros++;
    }
    rows.remove(row);
    tally.rows++;
    progress++;
  }

  /** Removes a column and its entries, as if it were zero. */
  public void removeColumn(int column) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      touchRow(matrix.row(entry));
      matrix.remove(entry);
      tally.nonzeros++;
    }
    sets.releaseAll(column);
    columns.remove(column);
    tally.columns++;
    progress++;
  }

  public void record(Reduction reduction) {
    reductions.add(reduction);
  }

  /** Credits what happens from now on to a rule. */
  public void creditTo(Tally ruleTally) {
    tally = ruleTally;
  }

  /** Counts a step that tightened something and removed no line. */
  public void countChange() {
    tally.changes++;
    progress++;
  }

  /** A count that grows with every reduction. */
  public long progress() {
    return progress;
  }

  /** Counts entries visited. Limits on work, unlike limits on time, keep the result repeatable. */
  public void spend(long entries) {
    work += entries;
  }

  public long work() {
    return work;
  }

  /** The count of work at which a rule stops that may, from now, visit each entry so many times. */
  public long workLimit(int visits) {
    return work + visits * (matrix.nonzeros() + 1000L);
  }

  /** Whether the work is still below a limit, and the caller's time has not run out. */
  public boolean mayWork(long limit) {
    if (work >= nextCheck) {
      nextCheck = work + WORK_BETWEEN_CHECKS;
      outOfTime |= budget.isSpent();
    }
    return work < limit && !outOfTime;
  }

  Tally tally() {
    return tally;
  }

  void touchRowsOf(int column) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      touchRow(matrix.row(entry));
    }
    work += matrix.columnLength(column);
  }

  private void touchEntry(int row, int column) {
    touchRow(row);
    columns.touch(column);
    work++;
  }

  private void touchRow(int row) {
    rows.touch(row);
    activities.invalidate(row);
  }
}
