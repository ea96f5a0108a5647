package dev.taut.runtime.branch.node;

import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic presolve of section 5.2. It follows the rows' activities as bounds change, and tests
 * only the rows and sets in which a change can imply something.
 *
 * <p>Side {@code 2 * row} is the row's upper side, and {@code 2 * row + 1} its lower side, negated.
 * The running activities only pick the sides to test, so their rounding errors do no harm.
 */
public final class NodePresolve {
  private static final int TESTS_PER_SIDE = 10;

  private final Problem problem;
  private final Domain domain;
  private final SparseMatrix byColumn;
  private final Memberships memberships;
  private final @Nullable SetRow[] setRows;
  private final IndexQueue sides;
  private final IndexQueue nonzeroMembers;

  /** The side less the finite part of its least activity. */
  private final double[] slacks;

  private final int[] infiniteTerms;

  /** For each row, the widest range of any term: with more slack, nothing follows. */
  private final double[] widestTerms;

  public NodePresolve(Problem problem, Domain domain) {
    this.problem = problem;
    this.domain = domain;
    byColumn = problem.byColumn();
    memberships = new Memberships(problem);
    setRows = new SetRow[problem.rows()];
    sides = new IndexQueue(2 * problem.rows());
    nonzeroMembers = new IndexQueue(problem.columns());
    slacks = new double[2 * problem.rows()];
    infiniteTerms = new int[2 * problem.rows()];
    widestTerms = new double[problem.rows()];
    int[] tally = new int[problem.sets().size()];
    for (int row = 0; row < problem.rows(); row++) {
      slacks[2 * row] = problem.rowUpper(row);
      slacks[2 * row + 1] = -problem.rowLower(row);
      setRows[row] = tally.length == 0 ? null : SetRow.of(problem, row, memberships, tally);
    }
    for (int column = 0; column < problem.columns(); column++) {
      changed(column, 0, 0);
      for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
        double width = Math.abs(byColumn.value(k)) * (domain.upper(column) - domain.lower(column));
        widestTerms[byColumn.index(k)] = Math.max(widestTerms[byColumn.index(k)], width);
      }
    }
    for (int side = 0; side < slacks.length; side++) {
      queueIfPromising(side);
    }
    domain.observe(this::changed);
  }

  /** Draws the conclusions of all changes so far, and returns false if the node is infeasible. */
  public boolean run() {
    boolean feasible = true;
    long testsLeft = (long) TESTS_PER_SIDE * slacks.length + 100;
    while (feasible && (!nonzeroMembers.isEmpty() || (!sides.isEmpty() && testsLeft-- > 0))) {
      feasible = nonzeroMembers.isEmpty() ? test(sides.poll()) : zeroOthers(nonzeroMembers.poll());
    }
    sides.clear();
    nonzeroMembers.clear();
    return feasible;
  }

  private boolean test(int side) {
    int row = side / 2;
    int sign = side % 2 == 0 ? 1 : -1;
    double limit = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
    SetRow setRow = setRows[row];
    return (!isTight(side) || RowBounds.apply(domain, problem.byRow(), row, sign, limit))
        && (setRow == null || setRow.apply(domain, sign, limit));
  }

  /** A member that must be nonzero zeroes its sets, but for its neighbours in those of type 2. */
  private boolean zeroOthers(int column) {
    for (int k = 0; !domain.canBeZero(column) && k < memberships.count(column); k++) {
      SosSet set = problem.sets().get(memberships.set(column, k));
      int own = memberships.position(column, k);
      for (int position = 0; position < set.size(); position++) {
        if (Math.abs(position - own) >= set.type()
            && !domain.restrict(set.column(position), 0, 0)) {
          return false;
        }
      }
    }
    return true;
  }

  private void changed(int column, double oldLower, double oldUpper) {
    double lower = domain.lower(column);
    double upper = domain.upper(column);
    if (lower != oldLower) {
      moveBound(column, 1, oldLower, lower);
    }
    if (upper != oldUpper) {
      moveBound(column, -1, -oldUpper, -upper);
    }
    if (memberships.count(column) > 0 && !domain.canBeZero(column)) {
      nonzeroMembers.add(column);
    }
  }

  /** Moves the lower bound of {@code sign * column}. */
  private void moveBound(int column, int sign, double from, double to) {
    int moreInfinite = (Double.isInfinite(to) ? 1 : 0) - (Double.isInfinite(from) ? 1 : 0);
    double change = (Double.isInfinite(to) ? 0 : to) - (Double.isInfinite(from) ? 0 : from);
    for (int k = byColumn.start(column), end = byColumn.end(column); k < end; k++) {
      double coefficient = sign * byColumn.value(k);
      int side = 2 * byColumn.index(k) + (coefficient > 0 ? 0 : 1);
      slacks[side] -= Math.abs(coefficient) * change;
      infiniteTerms[side] += moreInfinite;
      if (to > from) {
        queueIfPromising(side);
      }
    }
  }

  private void queueIfPromising(int side) {
    if (slacks[side] < Double.POSITIVE_INFINITY && (isTight(side) || setRows[side / 2] != null)) {
      sides.add(side);
    }
  }

  private boolean isTight(int side) {
    return infiniteTerms[side] == 1
        || (infiniteTerms[side] == 0 && slacks[side] < widestTerms[side / 2]);
  }
}
