package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a certificate as numbered steps, each after those that it rests on. */
final class ProofText {
  private static final int BRIEF_STEPS = 8;
  private static final int BRIEF_ITEMS = 8;

  private final Problem problem;
  private final Wording wording;
  private final int maxSteps;
  private final int maxItems;
  private final List<String> lines = new ArrayList<>();
  private final Map<Fact, Integer> numbers = new HashMap<>();
  private final Set<Fact> opened = new HashSet<>();
  private boolean isCut;

  private ProofText(Problem problem, int maxSteps, int maxItems) {
    this.problem = problem;
    this.wording = new Wording(problem, maxItems);
    this.maxSteps = maxSteps;
    this.maxItems = maxItems;
  }

  /** The last few steps, to fit in a hover. */
  static String brief(Problem problem, Verdict verdict) {
    return new ProofText(problem, BRIEF_STEPS, BRIEF_ITEMS).write(verdict);
  }

  static String full(Problem problem, Verdict verdict) {
    return new ProofText(problem, Integer.MAX_VALUE, Integer.MAX_VALUE - 1).write(verdict);
  }

  private String write(Verdict verdict) {
    Grounds grounds = Grounds.of(verdict);
    grounds.facts().forEach(fact -> prove(fact, ""));
    Inference step = grounds.step();
    if (step != null) {
      IntStream.range(0, Math.min(step.premises(), maxItems))
          .forEach(k -> prove(step.premise(k), ""));
      lines.add(
          verdict instanceof LooseCoefficient loose ? idleRow(loose) : "The set holds already");
      cite(step, "");
    }
    if (verdict instanceof Infeasible infeasible) {
      refute(infeasible.refutation(), "");
    } else if (verdict instanceof NonbindingRow || verdict instanceof ExtraneousColumn) {
      lines.add(
          "A feasible point reaches that value, and "
              + (verdict instanceof NonbindingRow
                  ? "the proof does not use this row."
                  : "has the variable at its bound."));
    }
    if (isCut) {
      lines.add("Steps are left out here; `taut explain` prints all.");
    }
    return String.join("\n", lines);
  }

  private String idleRow(LooseCoefficient loose) {
    return "At one value of "
        + problem.columnName(loose.column())
        + " the row stays the same; at the other it still holds";
  }

  private void refute(Refutation refutation, String indent) {
    if (opened.size() >= maxSteps) {
      isCut = true;
    } else if (refutation instanceof Refutation.IntegerCases cases) {
      String name = indent + "If the integer " + problem.columnName(cases.column());
      lines.add(name + " <= " + Wording.number(cases.floor()) + ":");
      refute(cases.down(), indent + "  ");
      lines.add(name + " >= " + Wording.number(cases.floor() + 1) + ":");
      refute(cases.up(), indent + "  ");
    } else if (refutation instanceof Refutation.SetCases cases) {
      SosSet set = problem.sets().get(cases.set());
      String start = indent + "If " + set.name() + " is zero ";
      lines.add(start + "after " + problem.columnName(set.column(cases.position())) + ":");
      refute(cases.head(), indent + "  ");
      lines.add(
          start
              + "before "
              + problem.columnName(set.column(cases.position() + 2 - set.type()))
              + ":");
      refute(cases.tail(), indent + "  ");
    } else {
      prove(((Refutation.Contradiction) refutation).fact(), indent);
    }
  }

  /** Chains can be very long, so this keeps its own stack. */
  private void prove(Fact goal, String indent) {
    Deque<Fact> pending = new ArrayDeque<>(List.of(goal));
    while (!pending.isEmpty()) {
      Fact fact = pending.element();
      Inference step = fact.inference();
      if (step == null || numbers.containsKey(fact)) {
        pending.pop();
      } else if (opened.contains(fact)) {
        numbers.put(pending.pop(), numbers.size() + 1);
        String rounded = fact.isRounded() ? ", rounded because of integrality" : "";
        lines.add(indent + "(" + numbers.size() + ") " + wording.fact(fact) + rounded);
        cite(step, indent);
      } else if (opened.size() >= maxSteps) {
        isCut = true;
        pending.pop();
      } else {
        opened.add(fact);
        for (int k = Math.min(step.premises(), maxItems) - 1; k >= 0; k--) {
          pending.push(step.premise(k));
        }
      }
    }
  }

  private void cite(Inference step, String indent) {
    for (int k = 0; k < Math.min(step.summands(), maxItems); k++) {
      String factor = Reasons.factor(step.multiplier(k));
      lines.add(indent + (k == 0 ? "    from " : "    plus ") + factor + cited(step.premise(k)));
    }
    if (step.summands() > maxItems) {
      lines.add(indent + "    plus " + (step.summands() - maxItems) + " more");
    }
    if (!step.bounds().isEmpty()) {
      lines.add(indent + "    with " + Wording.listSome(step.bounds(), maxItems, this::cited));
    }
    Arrays.stream(step.sets()).forEach(set -> lines.add(indent + "    within " + wording.set(set)));
  }

  private String cited(Fact fact) {
    return wording.fact(fact) + (numbers.containsKey(fact) ? " (" + numbers.get(fact) + ")" : "");
  }
}
