package dev.taut.runtime.analysis.check;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An inequality {@code constant + coefficients * x <= 0}, and the least value of its left side
 * within some bounds and sets. One instance serves step after step.
 */
final class Sum {
  private static final int NO_SET = -1;

  private final Problem problem;
  private final Exact[] coefficients;
  private final double[] sizes;
  private final double[] lower;
  private final double[] upper;
  private final int[] home;
  private final int[] positions;
  private final boolean[] isTouched;
  private final int[] touched;
  private final List<Windows> sets = new ArrayList<>();
  private int count;
  private Exact finite = Exact.ZERO;
  private int infinite;
  private double constantSize;
  private double largest;
  private double secondLargest;

  Sum(Problem problem) {
    this.problem = problem;
    int columns = problem.columns();
    coefficients = new Exact[columns];
    sizes = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    home = new int[columns];
    positions = new int[columns];
    isTouched = new boolean[columns];
    touched = new int[columns];
  }

  /** Starts again, with the sum and the bounds of a step. */
  void load(Inference step) {
    while (count > 0) {
      isTouched[touched[--count]] = false;
    }
    sets.clear();
    finite = Exact.ZERO;
    infinite = 0;
    constantSize = 0;
    largest = 0;
    secondLargest = 0;
    for (int k = 0; k < step.summands(); k++) {
      add(step.premise(k), step.multiplier(k));
    }
    for (int k = step.summands(); k < step.premises(); k++) {
      Fact bound = step.premise(k);
      int column = touch(bound.index());
      if (bound.sign() > 0) {
        upper[column] = Math.min(upper[column], bound.value());
      } else {
        lower[column] = Math.max(lower[column], bound.value());
      }
    }
  }

  void add(Fact fact, double multiplier) {
    double factor = fact.sign() * multiplier;
    addConstant(Exact.of(fact.value()).times(-factor));
    if (fact.subject() == Subject.COLUMN) {
      addTerm(fact.index(), 1, factor);
    } else if (fact.subject() == Subject.ROW) {
      SparseMatrix matrix = problem.byRow();
      for (int k = matrix.start(fact.index()); k < matrix.end(fact.index()); k++) {
        addTerm(matrix.index(k), matrix.value(k), factor);
      }
    } else if (fact.subject() == Subject.OBJECTIVE) {
      for (int column = 0; column < problem.columns(); column++) {
        addTerm(column, problem.cost(column), factor);
      }
    }
  }

  void addConstant(Exact value) {
    finite = finite.plus(value);
    constantSize = Math.max(constantSize, value.size());
  }

  void addTerm(int column, double coefficient, double factor) {
    touch(column);
    coefficients[column] = coefficients[column].plus(Exact.of(coefficient).times(factor));
    sizes[column] = Math.max(sizes[column], Math.abs(coefficient * factor));
  }

  double sizeOfCoefficient(int column) {
    return isTouched[column] ? coefficients[column].size() : 0;
  }

  /** Ends the adding, and finds the least value. */
  void minimise(int[] setIndices) {
    for (int index : setIndices) {
      Windows windows = new Windows(problem.sets().get(index), sets.size());
      sets.add(windows);
      include(windows.least);
    }
    for (int k = 0; k < count; k++) {
      if (home[touched[k]] == NO_SET) {
        include(least(touched[k]));
      }
    }
  }

  /** Whether no point within the bounds and sets meets the inequality, by a clear margin. */
  boolean isImpossible() {
    return exceeds(total(Exact.ZERO), largest);
  }

  /** Whether the left side is nowhere below zero, beyond the tolerance. */
  boolean isNeverSlack(double claim) {
    return reaches(total(Exact.ZERO), largest, Math.max(1, Math.abs(claim)));
  }

  /** Whether the inequality leaves no room for the column beyond the fact's value. */
  boolean impliesBound(Fact fact) {
    int column = touch(fact.index());
    int sign = fact.sign();
    Exact own = least(column);
    Exact rest;
    if (home[column] == NO_SET) {
      rest = total(own);
    } else if (sign * fact.value() >= 0) {
      // Beyond such a bound the column is not zero, so its window is one of those that hold it.
      Windows windows = sets.get(home[column]);
      Exact partner = windows.leastBeside(positions[column]);
      if (partner.isInfinite() && partner.signum() > 0) {
        return true;
      }
      rest = total(windows.least).plus(partner);
    } else {
      return false;
    }
    if (sign * coefficients[column].signum() <= 0 || hasCancelled(column)) {
      return exceeds(rest.plus(own), Math.max(largest, own.size()));
    }
    Exact atValue = coefficients[column].times(fact.value());
    double others = own.size() == largest ? secondLargest : largest;
    double size = Math.max(others, atValue.size());
    return fact.isRounded()
        ? exceeds(rest.plus(atValue).plus(coefficients[column].times(sign)), size)
        : reaches(rest.plus(atValue), size, Math.max(coefficients[column].size(), atValue.size()));
  }

  /** Whether the set holds wherever the bounds and the inequality do. */
  boolean impliesSet(SosSet set) {
    int[] live =
        IntStream.range(0, set.size())
            .filter(p -> lower[touch(set.column(p))] < 0 || upper[set.column(p)] > 0)
            .toArray();
    if (live.length == 0 || live[live.length - 1] - live[0] < set.type()) {
      return true;
    }
    Exact cheapest = Exact.INFINITY;
    Exact cheapestPair = Exact.INFINITY;
    for (int position : live) {
      int column = set.column(position);
      if (!problem.isInteger(column) || lower[column] != 0 || coefficients[column].signum() <= 0) {
        return false;
      }
      cheapestPair = cheapestPair.min(cheapest.plus(coefficients[column]));
      cheapest = cheapest.min(coefficients[column]);
    }
    return exceeds(total(Exact.ZERO).plus(cheapestPair), largest);
  }

  private boolean exceeds(Exact value, double size) {
    return value.plus(-Tolerances.PROOF * Math.max(size, constantSize)).signum() > 0;
  }

  /** However large the terms, a claim may not miss by more than a solution could. */
  private boolean reaches(Exact value, double size, double claimSize) {
    double tolerance = Tolerances.PROOF * Math.max(size, constantSize);
    return value.plus(Math.min(tolerance, Tolerances.FEASIBILITY * claimSize)).signum() >= 0;
  }

  private boolean hasCancelled(int column) {
    return coefficients[column].size() <= Tolerances.PROOF * sizes[column];
  }

  /** The least value, without one of its terms. */
  private Exact total(Exact without) {
    if (finite.isInfinite()) {
      return finite;
    }
    if (infinite > (without.isInfinite() ? 1 : 0)) {
      return Exact.of(NEGATIVE_INFINITY);
    }
    return without.isInfinite() ? finite : finite.minus(without);
  }

  private void include(Exact term) {
    if (term.isInfinite() && term.signum() < 0) {
      infinite++;
      return;
    }
    finite = finite.plus(term);
    double size = term.isInfinite() ? 0 : term.size();
    secondLargest = Math.max(secondLargest, Math.min(largest, size));
    largest = Math.max(largest, size);
  }

  /** A coefficient that has cancelled to within the tolerance counts as zero. */
  private Exact least(int column) {
    Exact coefficient = coefficients[column];
    return hasCancelled(column)
        ? Exact.ZERO
        : coefficient.times(coefficient.signum() > 0 ? lower[column] : upper[column]);
  }

  private int touch(int column) {
    if (!isTouched[column]) {
      isTouched[column] = true;
      touched[count++] = column;
      coefficients[column] = Exact.ZERO;
      sizes[column] = 0;
      lower[column] = NEGATIVE_INFINITY;
      upper[column] = POSITIVE_INFINITY;
      home[column] = NO_SET;
    }
    return column;
  }

  /** The runs of a set's members that may be nonzero together, and the least that they add. */
  private final class Windows {
    private final int width;
    private final Exact[] terms;
    private int firstStart;
    private int lastStart;
    private Exact least = Exact.INFINITY;

    Windows(SosSet set, int number) {
      width = set.type();
      terms = new Exact[Math.max(set.size(), width)];
      Arrays.fill(terms, Exact.ZERO);
      lastStart = terms.length - width;
      for (int position = 0; position < set.size(); position++) {
        int column = touch(set.column(position));
        if (home[column] == NO_SET) {
          home[column] = number;
          positions[column] = position;
          terms[position] = least(column);
        }
        if (lower[column] > 0 || upper[column] < 0) {
          firstStart = Math.max(firstStart, position - width + 1);
          lastStart = Math.min(lastStart, position);
        }
      }
      for (int start = firstStart; start <= lastStart; start++) {
        least = least.min(width == 1 ? terms[start] : terms[start].plus(terms[start + 1]));
      }
    }

    /** The least that the others add when this member is nonzero; infinite if it cannot be. */
    Exact leastBeside(int position) {
      Exact result = Exact.INFINITY;
      int last = Math.min(lastStart, position);
      for (int start = Math.max(firstStart, position - width + 1); start <= last; start++) {
        result = result.min(width == 1 ? Exact.ZERO : terms[start == position ? start + 1 : start]);
      }
      return result;
    }
  }
}
