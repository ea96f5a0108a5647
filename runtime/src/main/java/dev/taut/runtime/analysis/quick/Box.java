package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tightest known bounds of all columns, each with the fact that proves it. */
final class Box extends Bounds {
  private final Problem problem;
  private final @Nullable Fact[] facts;

  Box(Problem problem) {
    super(problem);
    this.problem = problem;
    facts = new Fact[2 * problem.columns()];
  }

  double bound(int column, int sign) {
    return sign > 0 ? upper(column) : lower(column);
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
    int column = fact.index();
    set(
        column,
        fact.sign() < 0 ? fact.value() : lower(column),
        fact.sign() > 0 ? fact.value() : upper(column));
    facts[Fact.slot(fact.index(), fact.sign())] = fact;
  }
}
