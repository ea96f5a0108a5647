package dev.taut.lang.findings;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Names, in a few words, what the last step of a proof rests on. */
final class Reasons {
  private static final int MAX_ITEMS = 3;

  private final Problem problem;
  private final Wording wording;

  /** Rows, sets and integrality first; then bounds, with the plain zeros last. */
  private final Set<String> causes = new LinkedHashSet<>();

  private final Set<Fact> bounds = new LinkedHashSet<>();

  private Reasons(Problem problem) {
    this.problem = problem;
    this.wording = new Wording(problem, 0);
  }

  /** Such as "2 × `labour` and `x[2] <= 4`". Empty if it rests on nothing. */
  static String of(Problem problem, Verdict verdict) {
    Reasons reasons = new Reasons(problem);
    Grounds grounds = Grounds.of(verdict);
    for (Fact fact : grounds.facts()) {
      Inference step = fact.inference();
      if (step != null) {
        reasons.add(step, fact.subject() == Subject.ROW);
      }
      if (fact.isRounded()) {
        reasons.causes.add("integrality");
      }
      reasons.bounds.removeIf(
          b ->
              fact.subject() == Subject.COLUMN
                  && b.index() == fact.index()
                  && b.sign() != fact.sign());
    }
    Inference step = grounds.step();
    if (step != null) {
      reasons.add(step, false);
    }
    return reasons.text();
  }

  static String factor(double multiplier) {
    String number = Wording.number(multiplier);
    return number.equals("1") ? "" : number + " × ";
  }

  private void add(Inference step, boolean withFactors) {
    for (int k = 0; k < step.premises(); k++) {
      Fact premise = step.premise(k);
      if (premise.subject() == Subject.ROW) {
        String factor = withFactors ? factor(step.multiplier(k)) : "";
        causes.add(factor + Wording.code(problem.rowName(premise.index())));
      } else {
        bounds.add(premise);
      }
    }
    Arrays.stream(step.sets()).forEach(s -> causes.add(Wording.code(problem.sets().get(s).name())));
  }

  private String text() {
    List<String> items = new ArrayList<>(causes.stream().limit(MAX_ITEMS).toList());
    if (causes.size() > MAX_ITEMS) {
      return Wording.list(items, causes.size() + bounds.size());
    }
    int room = Math.max(1, MAX_ITEMS - items.size());
    List<Fact> telling =
        bounds.stream()
            .filter(b -> bounds.size() <= room || b.value() != 0 || b.inference() != null)
            .toList();
    telling.stream().limit(room).map(this::bound).forEach(items::add);
    int left = bounds.size() - Math.min(room, telling.size());
    if (left > 0) {
      items.add(Spelling.count(left, telling.isEmpty() ? "bound" : "more bound"));
    }
    return Wording.list(items, 0);
  }

  private String bound(Fact bound) {
    Inference step = bound.inference();
    boolean fromRow =
        step != null && step.summands() == 1 && step.premise(0).subject() == Subject.ROW;
    return Wording.code(wording.fact(bound))
        + (step != null && fromRow
            ? " (from " + Wording.code(problem.rowName(step.premise(0).index())) + ")"
            : "");
  }
}
