package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.bounds.SetActivity;
import dev.taut.runtime.problem.SosSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a whole set adds to a row within the box.
 *
 * @param coefficients by position; NaN for a member that counts with another set of the row
 */
record SetTerm(SetActivity activity, double[] coefficients) {
  static SetTerm of(SosSet set, Box box, double[] coefficients) {
    int[] positions = IntStream.range(0, set.size()).toArray();
    SetActivity activity = new SetActivity(0, set.type(), set.columns().toArray(), positions);
    for (int k : positions) {
      activity.setTerm(
          k, Double.isNaN(coefficients[k]) ? 0 : box.least(set.column(k), coefficients[k]));
      if (box.excludesZero(set.column(k))) {
        activity.require(k);
      }
    }
    return new SetTerm(activity, coefficients);
  }

  /** Adds the facts that keep the outermost nonzero members from zero. */
  void citeNonzero(Box box, List<Fact> cited) {
    int[] nonzero =
        IntStream.range(0, activity.size())
            .map(activity::entry)
            .filter(box::excludesZero)
            .toArray();
    for (int k = 0; k < nonzero.length; k += Math.max(1, nonzero.length - 1)) {
      cited.add(box.fact(nonzero[k], box.lower(nonzero[k]) > 0 ? Fact.LOWER : Fact.UPPER));
    }
  }
}
