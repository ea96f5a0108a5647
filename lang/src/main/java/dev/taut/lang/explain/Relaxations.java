package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.engine.Elastic;
import dev.taut.runtime.problem.Budget;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Words the smallest relaxation of an infeasible model's constraints, by declaration. */
final class Relaxations {
  private static final int MOST_ITEMS = 4;

  private Relaxations() {}

  static Optional<String> describe(Origins origins, Verdict.Infeasible conflict, Budget budget) {
    return Elastic.least(origins.problem(), origins.count(Kind.ROW), conflict, budget)
        .flatMap(relaxation -> describe(origins, relaxation));
  }

  private static Optional<String> describe(Origins origins, Elastic.Relaxation relaxation) {
    Parts parts = new Parts(origins);
    Map<Group, Double> totals = new HashMap<>();
    double[] amounts = relaxation.amounts();
    for (int row = 0; row < amounts.length; row++) {
      if (amounts[row] > 0) {
        parts.add(Kind.ROW, row);
        totals.merge(origins.group(Kind.ROW, row), amounts[row], Double::sum);
      }
    }
    List<Group> groups =
        parts.groups().stream()
            .sorted(Comparator.comparingDouble(group -> -totals.getOrDefault(group, 0.0)))
            .toList();
    String list =
        Wording.listSome(
            groups,
            MOST_ITEMS,
            group ->
                parts.describe(group)
                    + " by "
                    + Wording.outward(totals.getOrDefault(group, 0.0), 1)
                    + (parts.members(group).size() > 1 ? " in all" : ""));
    return groups.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (relaxation.isLeast() ? "The smallest relaxation: " : "A relaxation that is enough: ")
                + list
                + ".");
  }
}
