package dev.taut.runtime.format;

import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.forms.Gap;
import dev.taut.runtime.forms.Implication;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The indicator rows and semi-continuous columns of a file. */
final class Switches {
  private record Indicator(int column, int when, Consumer<String> refusal) {}

  private final Draft draft;
  private final Map<Integer, Indicator> indicators = new TreeMap<>();
  private final BitSet semiContinuous = new BitSet();

  Switches(Draft draft) {
    this.draft = draft;
  }

  /** The row holds only while the column has a value. The refusal throws an error at its place. */
  void indicate(int row, int column, double when, Consumer<String> refusal) {
    if (when != 0 && when != 1) {
      refusal.accept("the value of an indicator is 0 or 1");
    }
    if (indicators.put(row, new Indicator(column, (int) when, refusal)) != null) {
      refusal.accept("this row has an indicator already");
    }
  }

  boolean hasIndicator(int row) {
    return indicators.containsKey(row);
  }

  /** The column may also be zero, whatever its bounds. */
  void allowZero(int column) {
    semiContinuous.set(column);
  }

  /** Moves the limits that hold only at times out of the draft, and into constructs. */
  Formulation formulate(SparseMatrix byRow) {
    List<Formulation.Owned> constructs = new ArrayList<>();
    Draft.Axis rows = draft.rows;
    Draft.Axis columns = draft.columns;
    indicators.forEach(
        (row, indicator) -> {
          int column = indicator.column;
          if (!draft.integers.get(column)
              || columns.lower[column] < 0
              || columns.upper[column] > 1) {
            indicator.refusal.accept(
                "the indicator " + FileNumbers.quoted(columns.name(column)) + " must be binary");
          }
          String name = rows.name(row);
          Implication.Branch branch =
              new Implication.Branch(
                  indicator.when, LinearForm.ofRow(byRow, row), rows.lower[row], rows.upper[row]);
          constructs.add(
              new Formulation.Owned(new Implication(column, List.of(branch)), () -> name, row));
          rows.lower[row] = Double.NEGATIVE_INFINITY;
          rows.upper[row] = Double.POSITIVE_INFINITY;
        });
    for (int column : semiContinuous.stream().toArray()) {
      String name = columns.name(column);
      Gap.between(column, columns.lower[column], columns.upper[column])
          .ifPresent(gap -> constructs.add(new Formulation.Owned(gap, () -> name, -1)));
      double[] hull = Gap.hull(columns.lower[column], columns.upper[column]);
      columns.lower[column] = hull[0];
      columns.upper[column] = hull[1];
    }
    Problem problem = draft.problem(byRow);
    return constructs.isEmpty()
        ? Formulation.of(problem)
        : Formulation.of(problem, problem.columns(), constructs, Formulation.freeDot(problem));
  }
}
