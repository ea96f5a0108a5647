package dev.taut.runtime.analysis.quick;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.problem.SosSet;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What the members of one set add to a row, given that only one window of them is nonzero. */
final class SetTerm {
  private final SosSet set;
  private final Box box;
  private final double[] coefficients;
  private final BitSet owned = new BitSet();
  private int firstNonzero = -1;
  private int lastNonzero = -1;

  SetTerm(SosSet set, Box box) {
    this.set = set;
    this.box = box;
    this.coefficients = new double[set.size()];
    for (int position = 0; position < set.size(); position++) {
      if (box.excludesZero(set.column(position))) {
        firstNonzero = firstNonzero < 0 ? position : firstNonzero;
        lastNonzero = position;
      }
    }
  }

  SosSet set() {
    return set;
  }

  /** Counts the member here, and in no other set of the row. */
  void own(int position, double coefficient) {
    owned.set(position);
    coefficients[position] = coefficient;
  }

  boolean owns(int position) {
    return owned.get(position);
  }

  double coefficient(int position) {
    return coefficients[position];
  }

  /** Infinite if the members that must be nonzero fit no window. */
  double least() {
    double least = POSITIVE_INFINITY;
    for (int start = 0; start < set.size(); start++) {
      if (isWindow(start)) {
        least = Math.min(least, term(start) + (set.type() == 2 ? term(start + 1) : 0));
      }
    }
    return least;
  }

  /** The least that the others add when this member is nonzero; infinite if it cannot be. */
  double leastBeside(int position) {
    double after = set.type() == 2 ? term(position + 1) : 0;
    double least = isWindow(position) ? after : POSITIVE_INFINITY;
    return set.type() == 2 && isWindow(position - 1) ? Math.min(least, term(position - 1)) : least;
  }

  double term(int position) {
    return position < set.size() ? box.least(set.column(position), coefficients[position]) : 0;
  }

  /** Adds the facts that keep the outermost nonzero members from zero. */
  void citeNonzero(List<Fact> cited) {
    for (int position : IntStream.of(firstNonzero, lastNonzero).distinct().toArray()) {
      if (position >= 0) {
        int column = set.column(position);
        cited.add(box.fact(column, box.lower(column) > 0 ? Fact.LOWER : Fact.UPPER));
      }
    }
  }

  private boolean isWindow(int start) {
    return start >= 0
        && start <= Math.max(0, set.size() - set.type())
        && (firstNonzero < 0 || (start <= firstNonzero && lastNonzero < start + set.type()));
  }
}
