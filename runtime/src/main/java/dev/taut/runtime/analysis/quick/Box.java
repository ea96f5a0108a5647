package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tightest known bounds of all columns, each with the fact that proves it. */
final class Box {
  private final Problem problem;
  private final double[] values;
  private final @Nullable Fact[] facts;

  Box(Problem problem) {
    this.problem = problem;
    values = new double[2 * problem.columns()];
    facts = new Fact[values.length];
    for (int column = 0; column < problem.columns(); column++) {
      values[Fact.slot(column, Fact.LOWER)] = problem.columnLower(column);
      values[Fact.slot(column, Fact.UPPER)] = problem.columnUpper(column);
    }
  }

  double bound(int column, int sign) {
    return values[Fact.slot(column, sign)];
  }

  double lower(int column) {
    return values[2 * column];
  }

  double upper(int column) {
    return values[2 * column + 1];
  }

  /** The least value of {@code coefficient * column}. */
  double least(int column, double coefficient) {
    return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower(column) : upper(column));
  }

  boolean excludesZero(int column) {
    return lower(column) > 0 || upper(column) < 0;
  }

  boolean isZero(int column) {
    return lower(column) == 0 && upper(column) == 0;
  }

  boolean isDerived(int column, int sign) {
    Fact fact = facts[Fact.slot(column, sign)];
    return fact != null && fact.inference() != null;
  }

  Fact fact(int column, int sign) {
    Fact fact = facts[Fact.slot(column, sign)];
    if (fact == null) {
      fact = Fact.bound(problem, column, sign);
      facts[Fact.slot(column, sign)] = fact;
    }
    return fact;
  }

  /** Adds the fact behind {@link #least}, if there is one. */
  void citeLeast(int column, double coefficient, List<Fact> cited) {
    if (coefficient != 0 && Double.isFinite(least(column, coefficient))) {
      cited.add(fact(column, coefficient > 0 ? Fact.LOWER : Fact.UPPER));
    }
  }

  void tighten(Fact fact) {
    values[Fact.slot(fact.index(), fact.sign())] = fact.value();
    facts[Fact.slot(fact.index(), fact.sign())] = fact;
  }
}
