package dev.taut.runtime.branch.cut;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.VariableState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Adds rounds of cuts to the root's LP, and removes those that no longer bind. */
public final class RootCuts {
  private static final int MAX_CUTS_PER_ROUND = 500;

  private final Relaxation relaxation;
  private final Problem problem;
  private final Simplex simplex;
  private final List<Row> rows = new ArrayList<>();

  public RootCuts(Relaxation relaxation) {
    this.relaxation = relaxation;
    problem = relaxation.problem();
    simplex = relaxation.simplex();
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      int start = matrix.start(row);
      int[] columns = new int[matrix.length(row)];
      double[] coefficients = new double[columns.length];
      Arrays.setAll(columns, k -> matrix.index(start + k));
      Arrays.setAll(coefficients, k -> matrix.value(start + k));
      rows.add(new Row(columns, coefficients, problem.rowLower(row), problem.rowUpper(row)));
    }
  }

  /** Adds cuts that the LP's optimum breaks, and tells whether there were any. */
  public boolean addRound() {
    long allowed = 2L * problem.byRow().nonzeros() + 5000;
    for (Row cut : rows.subList(problem.rows(), rows.size())) {
      allowed -= cut.size();
    }
    List<Row> cuts = separate().select(MAX_CUTS_PER_ROUND, Math.max(0, allowed / 2));
    if (cuts.isEmpty()) {
      return false;
    }
    removeSlackCuts();
    for (Row cut : cuts) {
      rows.add(cut);
      simplex.addRow(cut.lower(), cut.upper(), cut.columns(), cut.coefficients());
    }
    return true;
  }

  /** Removes the cuts that the LP's optimum does not rest on. */
  public void removeSlackCuts() {
    BitSet slack = new BitSet();
    for (int row = rows.size() - 1; row >= problem.rows(); row--) {
      if (simplex.state(problem.columns() + row) == VariableState.BASIC) {
        slack.set(row);
        rows.remove(row);
      }
    }
    simplex.removeRows(slack);
  }

  public void removeAllCuts() {
    BitSet all = new BitSet();
    all.set(problem.rows(), rows.size());
    rows.subList(problem.rows(), rows.size()).clear();
    simplex.removeRows(all);
  }

  private CutPool separate() {
    LpPoint point = new LpPoint(relaxation, rows);
    CutPool pool = new CutPool(point);
    SparseSum scratch = new SparseSum(problem.columns());
    for (SosSet set : problem.sets()) {
      SetCuts.separate(point, set, pool, scratch);
    }
    new DisjunctiveCuts(point, simplex).separate(problem.sets(), pool, relaxation.budget());
    CoverCuts covers = new CoverCuts(point, pool);
    rows.subList(0, problem.rows()).forEach(covers::separate);
    VariableBounds bounds = new VariableBounds(point, problem.rows());
    MixedIntegerRounding rounding = new MixedIntegerRounding(point, bounds, pool);
    RowPath path = new RowPath(point, problem.byColumn(), bounds);
    FlowPathCuts flows = new FlowPathCuts(point, bounds, path, pool);
    for (int row = 0; row < problem.rows() && !relaxation.budget().isSpent(); row++) {
      if (path.canUse(row)) {
        flows.separate(row, 1);
        flows.separate(row, -1);
        rounding.separateAlong(path, row);
      }
    }
    GomoryCuts.separate(point, simplex, rounding, relaxation.budget());
    return pool;
  }
}
