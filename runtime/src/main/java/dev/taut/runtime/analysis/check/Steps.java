package dev.taut.runtime.analysis.check;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Verifies facts, each step once, and tracks which deleted rows and sets they rest on. */
final class Steps {
  static final int INVALID = -1;
  static final int KEPT = Integer.MAX_VALUE;

  /** What a proof may take as given. */
  interface Givens {
    /** The turn at which the limit is deleted, {@link #KEPT}, or {@link #INVALID}. */
    int turnOf(Fact given);

    int turnOfSet(int set);

    boolean isInteger(int column);
  }

  /** Only this class can make a stamp, and an instance trusts only its own. */
  private record Checked(Object owner, int turn) {}

  private final Problem problem;
  private final Givens givens;
  private final Sum sum;
  private final Checked kept = new Checked(new Object(), KEPT);
  private final Set<Fact> wrong = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Inference> pending = new ArrayDeque<>();

  Steps(Problem problem, Givens givens, Sum sum) {
    this.problem = problem;
    this.givens = givens;
    this.sum = sum;
  }

  /** The earliest turn at which something that the fact rests on is deleted, or INVALID. */
  int turnOf(Fact fact) {
    Inference step = fact.inference();
    if (step == null) {
      return givens.turnOf(fact);
    }
    int turn = turnOf(step);
    return wrong.isEmpty() || !wrong.contains(fact) ? turn : INVALID;
  }

  /** Chains can be as long as the problem, so this keeps its own stack. */
  int turnOf(Inference goal) {
    Checked result = known(goal);
    if (result != null) {
      return result.turn;
    }
    int turn = INVALID;
    pending.push(goal);
    while (!pending.isEmpty()) {
      Inference step = pending.element();
      int waiting = pending.size();
      for (int k = 0; k < step.premises(); k++) {
        Inference earlier = step.premise(k).inference();
        if (earlier != null && known(earlier) == null) {
          pending.push(earlier);
        }
      }
      if (pending.size() == waiting) {
        pending.pop();
        Checked before = known(step);
        turn = before != null ? before.turn : check(step);
      }
    }
    return turn;
  }

  private @Nullable Checked known(Inference step) {
    return step.stamp() instanceof Checked result && result.owner.equals(kept.owner)
        ? result
        : null;
  }

  private int check(Inference step) {
    int turn = isWellFormed(step) ? KEPT : INVALID;
    for (int k = 0; k < step.premises(); k++) {
      turn = Math.min(turn, turnOf(step.premise(k)));
    }
    for (int set : step.sets()) {
      turn = Math.min(turn, givens.turnOfSet(set));
    }
    if (turn != INVALID) {
      checkConclusions(step);
    }
    step.stamp(turn == KEPT ? kept : new Checked(kept.owner, turn));
    return turn;
  }

  private static boolean isWellFormed(Inference step) {
    for (int k = 0; k < step.summands(); k++) {
      boolean finite = Double.isFinite(step.multiplier(k) * step.premise(k).value());
      if (!finite || step.multiplier(k) < 0) {
        return false;
      }
    }
    for (int k = step.summands(); k < step.premises(); k++) {
      if (step.premise(k).subject() != Subject.COLUMN) {
        return false;
      }
    }
    return true;
  }

  private void checkConclusions(Inference step) {
    boolean loaded = false;
    for (Fact fact = step.lastConclusion(); fact != null; fact = fact.earlierConclusion()) {
      boolean isLine = fact.subject() == Subject.ROW || fact.subject() == Subject.OBJECTIVE;
      if (!loaded && !isLine) {
        sum.load(step);
        sum.minimise(step.sets());
      }
      loaded = !isLine;
      if (!Double.isFinite(fact.value()) || !follows(fact, step)) {
        wrong.add(fact);
      }
    }
  }

  private boolean follows(Fact fact, Inference step) {
    return switch (fact.subject()) {
      case NOTHING -> sum.isImpossible();
      case COLUMN ->
          (!fact.isRounded() || (givens.isInteger(fact.index()) && fact.value() % 1 == 0))
              && sum.impliesBound(fact);
      case ROW, OBJECTIVE -> followsForLine(fact, step);
    };
  }

  /** The sum less the claim is never negative, or is positive at the next value of a whole row. */
  private boolean followsForLine(Fact fact, Inference step) {
    sum.load(step);
    sum.add(fact, -1);
    if (!fact.isRounded()) {
      sum.minimise(step.sets());
      return sum.isNeverSlack(fact.value());
    }
    double stride = fact.subject() == Subject.ROW ? stride(fact.index()) : 0;
    sum.addConstant(Exact.of(stride));
    sum.minimise(step.sets());
    return fact.value() % stride == 0 && sum.isImpossible();
  }

  /** The greatest number of which the row's value is always a multiple, or zero. */
  private double stride(int row) {
    SparseMatrix matrix = problem.byRow();
    double divisor = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (!givens.isInteger(matrix.index(k))) {
        return 0;
      }
      for (double next = Math.abs(matrix.value(k)); next > 0; ) {
        double remainder = divisor % next; // The remainder of doubles is exact.
        divisor = next;
        next = remainder;
      }
    }
    return divisor;
  }
}
