package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the certificate of a verdict starts: at some facts, or at a step without a conclusion. */
record Grounds(List<Fact> facts, @Nullable Inference step) {
  static Grounds of(Verdict verdict) {
    if (verdict instanceof RedundantSet redundant) {
      return new Grounds(List.of(), redundant.reason());
    } else if (verdict instanceof LooseCoefficient loose) {
      return new Grounds(List.of(), loose.reason());
    }
    return new Grounds(factsOf(verdict), null);
  }

  private static List<Fact> factsOf(Verdict verdict) {
    if (verdict instanceof RedundantRow redundant) {
      return redundant.sides();
    } else if (verdict instanceof FixedColumn fixed) {
      return List.of(fixed.upper(), fixed.lower());
    } else if (verdict instanceof DeadMember dead) {
      return List.of(dead.upper(), dead.lower());
    } else if (verdict instanceof TighterBound tighter) {
      return List.of(tighter.bound());
    } else if (verdict instanceof NonbindingRow nonbinding) {
      return List.of(nonbinding.optimum().bound());
    } else if (verdict instanceof ExtraneousColumn extraneous) {
      return List.of(extraneous.optimum().bound());
    }
    return List.of();
  }

  void addTo(Support support) {
    facts.forEach(support::add);
    if (step != null) {
      support.add(step);
    }
  }
}
