package dev.taut.runtime.analysis.quick;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Slacks;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Klein and Holm's test: a side follows from a multiple of one other row, and the bounds. */
final class Pairs {
  private static final int MAX_PARTNERS = 12;

  private final Problem problem;
  private final SparseMatrix byRow;
  private final SparseMatrix byColumn;
  private final Box box;
  private final BitSet deleted;
  private final Effort effort;
  private final double[] residuals;
  private final Slacks slacks;
  private double[] shared = new double[16];

  Pairs(Problem problem, Box box, BitSet deleted, Effort effort) {
    this.problem = problem;
    this.byRow = problem.byRow();
    this.byColumn = problem.byColumn();
    this.box = box;
    this.deleted = deleted;
    this.effort = effort;
    residuals = new double[problem.columns()];
    slacks = new Slacks(problem, box);
  }

  /** Tries the rows that share the column which does most to break the side. */
  @Nullable Fact bySomePartner(int row, int sign) {
    int pivot = pivot(row, sign);
    if (pivot < 0) {
      return null;
    }
    int column = byRow.index(pivot);
    int tried = 0;
    for (int k = byColumn.start(column); k < byColumn.end(column) && tried < MAX_PARTNERS; k++) {
      int partner = byColumn.index(k);
      int partnerSign = byColumn.value(k) * byRow.value(pivot) > 0 ? sign : -sign;
      if (!effort.spend(1)) {
        return null;
      }
      if (mayServe(row, partner, partnerSign)) {
        tried++;
        Fact fact = byPartner(row, sign, partner, partnerSign, pivot);
        if (fact != null) {
          return fact;
        }
      }
    }
    return null;
  }

  @Nullable Fact byTwin(int row, int sign, int twin) {
    if (twin == row || byRow.length(row) == 0) {
      return null;
    }
    int pivot = byRow.start(row);
    double ratio = byRow.value(pivot) / entry(twin, byRow.index(pivot));
    int twinSign = ratio > 0 ? sign : -sign;
    return Double.isFinite(ratio) && mayServe(row, twin, twinSign)
        ? prove(row, sign, twin, twinSign, Math.abs(ratio))
        : null;
  }

  private boolean mayServe(int row, int partner, int partnerSign) {
    return partner != row
        && !deleted.get(partner)
        && side(partner, partnerSign) < POSITIVE_INFINITY
        && slacks.infiniteTerms(Fact.slot(partner, partnerSign)) <= byRow.length(row);
  }

  private int pivot(int row, int sign) {
    int best = -1;
    double bestReach = 0;
    for (int k = byRow.start(row); k < byRow.end(row); k++) {
      int column = byRow.index(k);
      double term = box.least(column, -sign * byRow.value(k));
      double width = Math.abs(byRow.value(k)) * (box.upper(column) - box.lower(column));
      double reach =
          Double.isInfinite(term) ? POSITIVE_INFINITY : Math.min(width, Double.MAX_VALUE);
      if (reach > bestReach
          || (reach == bestReach
              && best >= 0
              && byColumn.length(column) < byColumn.length(byRow.index(best)))) {
        best = k;
        bestReach = reach;
      }
    }
    return best;
  }

  /** The best multiplier cancels some column: this tries the pivot's and the extreme ones. */
  private @Nullable Fact byPartner(int row, int sign, int partner, int partnerSign, int pivot) {
    int start = byRow.start(row);
    if (shared.length < byRow.length(row)) {
      shared = new double[2 * byRow.length(row)];
    }
    double slack = slacks.slack(Fact.slot(partner, partnerSign));
    int infinite = slacks.infiniteTerms(Fact.slot(partner, partnerSign));
    double least = POSITIVE_INFINITY;
    double most = 0;
    for (int k = start; k < byRow.end(row); k++) {
      double coefficient = partnerSign * entry(partner, byRow.index(k));
      double ratio = sign * byRow.value(k) / coefficient;
      if (coefficient != 0 && ratio > 0) {
        least = Math.min(least, ratio);
        most = Math.max(most, ratio);
      } else if (Double.isInfinite(box.least(byRow.index(k), -sign * byRow.value(k)))) {
        effort.spend(k - start);
        return null;
      }
      double term = box.least(byRow.index(k), coefficient);
      slack += Double.isFinite(term) ? term : 0;
      infinite -= Double.isFinite(term) ? 0 : 1;
      shared[k - start] = coefficient;
    }
    effort.spend(byRow.length(row));
    double atPivot = sign * byRow.value(pivot) / shared[pivot - start];
    for (int choice = 0; choice < (least == most ? 1 : 3) && infinite == 0; choice++) {
      double multiplier = choice == 0 ? atPivot : choice == 1 ? most : least;
      if (looksImplied(row, sign, multiplier, slack)) {
        return prove(row, sign, partner, partnerSign, multiplier);
      }
    }
    return null;
  }

  /** A screen that reads only the row itself, however long the partner is. */
  private boolean looksImplied(int row, int sign, double multiplier, double slack) {
    double most = multiplier * slack;
    double size = Math.abs(most);
    for (int k = byRow.start(row); k < byRow.end(row); k++) {
      double residual =
          difference(multiplier * shared[k - byRow.start(row)], sign * byRow.value(k));
      double term = box.least(byRow.index(k), residual);
      most -= term;
      size = Math.max(size, Math.abs(term));
    }
    return Double.isFinite(most) && most - side(row, sign) <= Tolerances.EQUALITY * size;
  }

  private @Nullable Fact prove(int row, int sign, int partner, int partnerSign, double multiplier) {
    effort.spend(byRow.length(row) + (long) byRow.length(partner));
    for (int k = byRow.start(partner); k < byRow.end(partner); k++) {
      residuals[byRow.index(k)] = multiplier * partnerSign * byRow.value(k);
    }
    for (int k = byRow.start(row); k < byRow.end(row); k++) {
      residuals[byRow.index(k)] = difference(residuals[byRow.index(k)], sign * byRow.value(k));
    }
    Activity least = new Activity();
    least.add(-multiplier * side(partner, partnerSign));
    List<Fact> cited = new ArrayList<>();
    for (int line : new int[] {row, partner}) {
      for (int k = byRow.start(line); k < byRow.end(line); k++) {
        least.add(box.least(byRow.index(k), residuals[byRow.index(k)]));
        box.citeLeast(byRow.index(k), residuals[byRow.index(k)], cited);
        residuals[byRow.index(k)] = 0;
      }
    }
    List<Fact> summed = List.of(Fact.side(problem, partner, partnerSign));
    return least.boundsWithin(side(row, sign))
        ? new Inference(summed, new double[] {multiplier}, cited)
            .conclude(Subject.ROW, row, sign, sign * least.negatedUpTo(side(row, sign)), false)
        : null;
  }

  private static double difference(double first, double second) {
    return Math.abs(first - second) <= Tolerances.ROUNDING * Math.abs(first) ? 0 : first - second;
  }

  private double side(int row, int sign) {
    return sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
  }

  private double entry(int row, int column) {
    int low = byColumn.start(column);
    for (int high = byColumn.end(column); low < high; ) {
      int middle = (low + high) >>> 1;
      if (byColumn.index(middle) < row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < byColumn.end(column) && byColumn.index(low) == row ? byColumn.value(low) : 0;
  }
}
