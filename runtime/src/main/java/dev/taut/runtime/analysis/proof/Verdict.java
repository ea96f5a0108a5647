package dev.taut.runtime.analysis.proof;

import java.util.List;

/** A statement about a problem, with its certificate. Rows, columns and sets go by index. */
public sealed interface Verdict {
  /** Whether a redundant row is slack at every feasible point, or tight at some. */
  enum Strength {
    STRONG,
    WEAK,
    UNKNOWN
  }

  /**
   * The rest of the problem implies each finite side of the row. The proof uses no row or set that
   * an earlier verdict calls redundant, so all can be deleted together.
   */
  record RedundantRow(int row, List<Fact> sides, Strength strength) implements Verdict {}

  /**
   * Within the reason's bounds, the members that can be nonzero fit the set, or they are integers
   * of which the reason's sum allows only one.
   */
  record RedundantSet(int set, Inference reason) implements Verdict {}

  record FixedColumn(int column, double value, Fact lower, Fact upper) implements Verdict {}

  record DeadMember(int set, int column, Fact lower, Fact upper) implements Verdict {}

  record TighterBound(Fact bound) implements Verdict {}

  /** A one-sided row means the same with this coefficient on a binary column, and this side. */
  record LooseCoefficient(int row, int column, double coefficient, double side, Inference reason)
      implements Verdict {}

  /** The optimum leaves the row slack, and its proof does without the row. */
  record NonbindingRow(int row, double slack, Optimum optimum) implements Verdict {}

  /**
   * The optimum has the column at a declared bound.
   *
   * @param penalty the least that each unit away from the bound costs
   */
  record ExtraneousColumn(Fact bound, double penalty, Optimum optimum) implements Verdict {}

  /**
   * The problem has no feasible point.
   *
   * @param irreducible whether each part of the conflict was shown to be needed
   */
  record Infeasible(Conflict conflict, Refutation refutation, boolean irreducible)
      implements Verdict {}

  /** From a feasible point, the objective improves without end along the ray. */
  record Unbounded(double[] point, double[] ray) implements Verdict {}
}
