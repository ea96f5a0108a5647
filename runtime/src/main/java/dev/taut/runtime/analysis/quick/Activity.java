package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The least value of {@code sign * row} within the box, and within some sets. */
final class Activity {
  static final int[] NO_SETS = {};

  private final Problem problem;
  private final SparseMatrix matrix;
  private final Box box;
  private final Total total = new Total();
  private final List<SetTerm> setTerms = new ArrayList<>();
  private final double[] coefficients;
  private final BitSet inSet = new BitSet();
  private int row;
  private int sign;

  Activity(Problem problem, Box box) {
    this.problem = problem;
    this.matrix = problem.byRow();
    this.box = box;
    this.coefficients = new double[problem.sets().isEmpty() ? 0 : problem.columns()];
  }

  /** Valid until the next call. */
  Total least(int newRow, int newSign, int[] sets) {
    row = newRow;
    sign = newSign;
    total.clear();
    for (SetTerm term : setTerms) {
      term.set().columns().forEach(inSet::clear);
    }
    setTerms.clear();
    if (sets.length > 0) {
      addSets(sets);
    }
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (sets.length == 0 || !inSet.get(matrix.index(k))) {
        total.add(box.least(matrix.index(k), sign * matrix.value(k)));
      }
    }
    return total;
  }

  private void addSets(int[] sets) {
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      coefficients[matrix.index(k)] = sign * matrix.value(k);
    }
    for (int index : sets) {
      SosSet set = problem.sets().get(index);
      SetTerm term = new SetTerm(set, box);
      for (int position = 0; position < set.size(); position++) {
        if (!inSet.get(set.column(position))) {
          inSet.set(set.column(position));
          term.own(position, coefficients[set.column(position)]);
        }
      }
      setTerms.add(term);
      total.add(term.least());
    }
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      coefficients[matrix.index(k)] = 0;
    }
  }

  List<SetTerm> setTerms() {
    return setTerms;
  }

  boolean isInSet(int column) {
    return !setTerms.isEmpty() && inSet.get(column);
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
      term.citeNonzero(cited);
    }
    return cited;
  }
}
