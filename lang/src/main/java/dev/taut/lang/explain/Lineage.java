package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows each claim back to its source: the claim that it only passes on, or else itself. What is
 * passed on is always that a column is fixed.
 */
final class Lineage {
  /** Of the fixed columns in a long row, so many are considered. */
  private static final int MOST_PARENTS = 200;

  private static final int LONG_STEP = 50;
  private static final int[] NONE = {};

  private final Problem problem;
  private final @Nullable Claim[] fixed;
  private final @Nullable Claim[] sources;
  private final BitSet entered = new BitSet();
  private final BitSet limited = new BitSet();
  private final Map<Inference, int[]> parentsInLongSteps = new HashMap<>();

  Lineage(Problem problem, List<Bundle> bundles) {
    this.problem = problem;
    fixed = new Claim[problem.columns()];
    sources = new Claim[problem.columns()];
    for (Bundle bundle : bundles) {
      if (!Double.isNaN(bundle.claims.get(0).fixedValue())) {
        bundle.claims.forEach(claim -> fixed[claim.member()] = claim);
      }
    }
  }

  Claim sourceOf(Claim claim) {
    if (!Double.isNaN(claim.fixedValue())) {
      Claim source = sourceOf(claim.member());
      return source.member() == claim.member() ? claim : source;
    }
    Inference step = Grounds.of(claim.verdict()).step();
    int[] parents = step == null ? parentsOfRow(claim.index()) : parentsIn(step);
    for (int parent : parents) {
      sourceOf(parent);
    }
    return likeliest(parents, claim);
  }

  /** Chains can be very long, so this keeps its own stack. A ring is cut where it closes. */
  private Claim sourceOf(int start) {
    Deque<Integer> pending = new ArrayDeque<>(2);
    for (pending.push(start); sources[start] == null; ) {
      int column = pending.element();
      Claim claim = Objects.requireNonNull(fixed[column]);
      int[] parents = sources[column] == null ? parentsOf(claim) : NONE;
      if (!entered.get(column)) {
        entered.set(column);
        for (int parent : parents) {
          if (!entered.get(parent)) {
            pending.push(parent);
          }
        }
      }
      if (pending.element() == column && sources[pending.pop()] == null) {
        sources[column] = likeliest(parents, claim);
        limited.set(column, parents.length == 0 && isLimited(claim));
      }
    }
    return Objects.requireNonNull(sources[start]);
  }

  /** A limit says more than the many zeros of sparse data that stand beside it. */
  private Claim likeliest(int[] parents, Claim otherwise) {
    Claim best = null;
    for (int parent : parents) {
      Claim source = sources[parent];
      if (source != null && limited.get(source.member())) {
        return source;
      }
      best = best == null ? source : best;
    }
    return best == null ? otherwise : best;
  }

  private boolean isLimited(Claim claim) {
    List<Fact> bounds = Grounds.of(claim.verdict()).facts();
    Inference step = bounds.get(bounds.get(0).inference() == null ? 1 : 0).inference();
    return step == null
        || step.summands() != 1
        || step.premise(0).subject() != Subject.ROW
        || problem.rowLower(step.premise(0).index()) != problem.rowUpper(step.premise(0).index());
  }

  private int[] parentsOf(Claim claim) {
    for (Fact bound : Grounds.of(claim.verdict()).facts()) {
      Inference step = bound.inference();
      int[] parents = step == null ? NONE : parentsIn(step);
      if (parents.length > 1 || (parents.length == 1 && parents[0] != claim.member())) {
        return parents;
      }
    }
    return NONE;
  }

  private int[] parentsIn(Inference step) {
    return step.premises() < LONG_STEP
        ? fixedPremises(step)
        : parentsInLongSteps.computeIfAbsent(step, this::fixedPremises);
  }

  /** None if the step needs a derived bound that does not fix its column. */
  private int[] fixedPremises(Inference step) {
    int[] found = NONE;
    for (int k = 0; k < step.premises(); k++) {
      Fact premise = step.premise(k);
      if (premise.subject() == Subject.COLUMN && premise.inference() != null) {
        if (valueOf(premise.index()) != premise.value()) {
          return NONE;
        }
        found = with(found, premise.index());
      }
    }
    return found;
  }

  /**
   * The fixed columns of a row, if it is they that make it redundant within the declared bounds.
   */
  private int[] parentsOfRow(int row) {
    SparseMatrix matrix = problem.byRow();
    int[] found = NONE;
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
      double declared = 0;
      double known = 0;
      int[] needed = found;
      for (int k = matrix.start(row); k < matrix.end(row) && Double.isFinite(side); k++) {
        int column = matrix.index(k);
        double entry = sign * matrix.value(k);
        double bound = entry > 0 ? problem.columnUpper(column) : problem.columnLower(column);
        boolean helps = fixed[column] != null && valueOf(column) != bound;
        declared += entry * bound;
        known += entry * (helps ? valueOf(column) : bound);
        needed = helps ? with(needed, column) : needed;
      }
      double limit = side + Tolerances.FEASIBILITY * Math.max(1, Math.abs(side));
      if (known > limit) {
        return NONE;
      }
      found = declared > limit ? needed : found;
    }
    return found;
  }

  private double valueOf(int column) {
    Claim claim = fixed[column];
    return claim == null ? Double.NaN : claim.fixedValue();
  }

  private static int[] with(int[] parents, int column) {
    if (parents.length == MOST_PARENTS) {
      return parents;
    }
    int[] longer = Arrays.copyOf(parents, parents.length + 1);
    longer[parents.length] = column;
    return longer;
  }
}
