package dev.taut.runtime.branch.node;

import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.bounds.Slacks;
import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The dynamic presolve of the thesis's section 5.2. It follows the rows' activities as bounds
 * change, and tests only the rows and sets in which a change can imply something.
 *
 * <p>The running activities only pick the sides to test, so their rounding errors do no harm.
 */
public final class NodePresolve {
  private static final int TESTS_PER_SIDE = 10;

  /** The fruitless tests before a side's first pause. */
  private static final int PATIENCE = 16;

  private static final int FREE_RUNS = 1000;

  /** What it earns by closing a node, narrowing an integer or zeroing a member. */
  private static final int RUNS_PER_SUCCESS = 10;

  /** As a power of two. */
  private static final int LONGEST_PAUSE = 8;

  private final Problem problem;
  private final Domain domain;
  private final SparseMatrix byColumn;
  private final Memberships memberships;
  private final @Nullable SetRow[] setRows;
  private final IndexQueue sides;
  private final IndexQueue nonzeroMembers;
  private final Slacks slacks;

  /** The side that holds the objective, or -1. */
  private final int objective;

  private final boolean switchesOff;

  /** For each side, its fruitless tests in a row, and the chances that it still has to sit out. */
  private final byte[] misses;

  private final int[] pauses;

  /** The runs that it may still make. Once they are used up, it is off for the whole search. */
  private long credit = FREE_RUNS;

  private boolean isRunning;

  public NodePresolve(Problem original, Domain domain, NodeTests tests) {
    boolean hasObjective = tests == NodeTests.PAYING_ROWS_AND_OBJECTIVE;
    this.problem = hasObjective ? original.withObjectiveRow(Double.MAX_VALUE) : original;
    objective = hasObjective ? Side.UPPER.of(original.rows()) : -1;
    switchesOff = tests != NodeTests.ROWS;
    misses = new byte[2 * problem.rows()];
    pauses = new int[misses.length];
    this.domain = domain;
    byColumn = problem.byColumn();
    memberships = new Memberships(problem);
    setRows = new SetRow[problem.rows()];
    sides = new IndexQueue(2 * problem.rows());
    nonzeroMembers = new IndexQueue(problem.columns());
    slacks = new Slacks(problem, domain);
    for (int row = 0; row < problem.rows(); row++) {
      setRows[row] = SetRow.of(problem, row, memberships);
      queueIfPromising(Side.UPPER.of(row));
      queueIfPromising(Side.LOWER.of(row));
    }
    for (int column = 0; column < problem.columns(); column++) {
      changed(column, domain.lower(column), domain.upper(column));
    }
    domain.observe(this::changed);
  }

  /** Draws the conclusions of all changes so far, and returns false if the node is infeasible. */
  public boolean run() {
    if (credit < 0) {
      return true;
    }
    boolean feasible = true;
    isRunning = true;
    long testsLeft = (long) TESTS_PER_SIDE * 2 * problem.rows() + 100;
    while (feasible && (!nonzeroMembers.isEmpty() || (!sides.isEmpty() && testsLeft-- > 0))) {
      feasible =
          nonzeroMembers.isEmpty() ? testIfDue(sides.poll()) : zeroOthers(nonzeroMembers.poll());
    }
    sides.clear();
    nonzeroMembers.clear();
    isRunning = false;
    credit += (feasible ? 0 : RUNS_PER_SUCCESS) - (switchesOff ? 1 : 0);
    return feasible;
  }

  /** Leaves out all that costs more than this, without the objective's constant. */
  public void limitObjective(double most) {
    if (objective >= 0 && most < slacks.limit(objective)) {
      slacks.setLimit(objective, most);
      queueIfPromising(objective);
    }
  }

  /** A side that keeps giving nothing waits twice as long for each next test. The LP holds it. */
  private boolean testIfDue(int side) {
    if (pauses[side] > 0) {
      pauses[side]--;
      return true;
    }
    int before = domain.mark();
    boolean feasible = test(side);
    if (!feasible || domain.mark() > before) {
      misses[side] = 0;
    } else if (switchesOff) {
      misses[side] = (byte) Math.min(misses[side] + 1, PATIENCE + LONGEST_PAUSE);
      pauses[side] = misses[side] > PATIENCE ? 1 << (misses[side] - PATIENCE) : 0;
    }
    return feasible;
  }

  private boolean test(int side) {
    int row = Side.lineAt(side);
    int sign = Side.at(side).sign();
    double limit = slacks.limit(side);
    SetRow setRow = setRows[row];
    return (!slacks.isTight(side) || RowBounds.apply(domain, problem.byRow(), row, sign, limit))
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
    if (credit < 0) {
      return;
    }
    if (isRunning
        && (domain.isInteger(column) || (memberships.count(column) > 0 && domain.isZero(column)))) {
      credit += RUNS_PER_SUCCESS;
    }
    double lower = domain.lower(column);
    double upper = domain.upper(column);
    if (lower != oldLower) {
      moveBound(column, Side.LOWER, oldLower, lower);
    }
    if (upper != oldUpper) {
      moveBound(column, Side.UPPER, oldUpper, upper);
    }
    if (memberships.count(column) > 0 && !domain.canBeZero(column)) {
      nonzeroMembers.add(column);
    }
  }

  private void moveBound(int column, Side bound, double from, double to) {
    boolean tighter = bound.sign() * (from - to) > 0;
    for (int k = byColumn.start(column), end = byColumn.end(column); k < end; k++) {
      int side = slacks.move(byColumn.index(k), byColumn.value(k), bound, from, to);
      if (tighter && side >= 0) {
        queueIfPromising(side);
      }
    }
  }

  private void queueIfPromising(int side) {
    if (slacks.limit(side) < Double.MAX_VALUE
        && (slacks.isTight(side) || setRows[Side.lineAt(side)] != null)) {
      sides.add(side);
    }
  }
}
