package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The least value of {@code sign * row} within the box and some sets, and the facts behind it. */
final class CitedActivity {
  static final int[] NO_SETS = {};

  private final Problem problem;
  private final SparseMatrix matrix;
  private final Box box;
  private final List<SetTerm> setTerms = new ArrayList<>();
  private final double[] coefficients;
  private Set<Integer> inSet = Set.of();
  private int row;
  private int sign;

  CitedActivity(Problem problem, Box box) {
    this.problem = problem;
    this.matrix = problem.byRow();
    this.box = box;
    this.coefficients = new double[problem.sets().isEmpty() ? 0 : problem.columns()];
  }

  Activity least(int newRow, int newSign, int[] sets) {
    row = newRow;
    sign = newSign;
    setTerms.clear();
    inSet = sets.length == 0 ? Set.of() : new HashSet<>();
    return sets.length == 0 ? Activity.least(matrix, row, sign, box) : leastWithin(sets);
  }

  /** A column in several of the sets counts with the first. */
  private Activity leastWithin(int[] sets) {
    Activity total = new Activity();
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      coefficients[matrix.index(k)] = sign * matrix.value(k);
    }
    for (int index : sets) {
      SosSet set = problem.sets().get(index);
      double[] own =
          set.columns()
              .mapToDouble(column -> inSet.add(column) ? coefficients[column] : Double.NaN)
              .toArray();
      SetTerm term = SetTerm.of(set, box, own);
      setTerms.add(term);
      total.add(term.activity().least());
    }
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      int column = matrix.index(k);
      total.add(inSet.contains(column) ? 0 : box.least(column, coefficients[column]));
      coefficients[column] = 0;
    }
    return total;
  }

  List<SetTerm> setTerms() {
    return setTerms;
  }

  boolean isInSet(int column) {
    return !setTerms.isEmpty() && inSet.contains(column);
  }

  /** The bounds behind the last result, but for one column's, or all if that is -1. */
  List<Fact> cite(int exceptColumn) {
    List<Fact> cited = new ArrayList<>(matrix.length(row));
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (matrix.index(k) != exceptColumn) {
        box.citeLeast(matrix.index(k), sign * matrix.value(k), cited);
      }
    }
    for (SetTerm term : setTerms) {
      term.citeNonzero(box, cited);
    }
    return cited;
  }
}
