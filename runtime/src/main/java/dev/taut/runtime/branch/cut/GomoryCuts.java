package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.TableauRow;
import dev.taut.runtime.simplex.VariableState;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Gomory's mixed-integer cuts: the tableau rows of fractional variables, rounded. */
final class GomoryCuts {
  private static final int MAX_ROWS = 200;
  private static final double LEAST_FRACTION = 0.01;
  private static final double LARGEST_ENTRY = 1e6;

  private GomoryCuts() {}

  static void separate(
      LpPoint point, Simplex simplex, MixedIntegerRounding rounding, Budget budget) {
    List<Integer> fractional =
        IntStream.range(0, point.variables())
            .filter(v -> point.integer[v] && point.fractionality(v) > LEAST_FRACTION)
            .filter(v -> simplex.state(v) == VariableState.BASIC)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> -point.fractionality(v)))
            .limit(MAX_ROWS)
            .toList();
    SparseSum base = new SparseSum(point.variables());
    for (int variable : fractional) {
      if (budget.isSpent()) {
        return;
      }
      if (load(base, point, variable, simplex.tableauRow(variable))) {
        rounding.separate(base);
      }
    }
  }

  /** Sums the row up again from the LP's own rows, so that errors in the factors cannot matter. */
  static boolean load(SparseSum base, LpPoint point, int basic, TableauRow tableau) {
    base.clear();
    if (basic >= point.columns) {
      addRow(base, point, basic, 1);
    }
    for (int k = 0; k < tableau.variables().length; k++) {
      double entry = tableau.coefficients()[k];
      if (Math.abs(entry) > LARGEST_ENTRY) {
        return false;
      }
      if (tableau.variables()[k] >= point.columns
          && Math.abs(entry) > Tolerances.SIMPLEX_SINGULAR) {
        addRow(base, point, tableau.variables()[k], -entry);
      }
    }
    for (int k = 0; k < base.size(); k++) {
      if (Math.abs(base.of(base.variable(k))) <= Tolerances.SIMPLEX_SINGULAR) {
        base.cancel(base.variable(k));
      }
    }
    return true;
  }

  private static void addRow(SparseSum base, LpPoint point, int activity, double times) {
    base.add(activity, times);
    base.add(point.rows.get(activity - point.columns), -times);
  }
}
