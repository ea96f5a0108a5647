package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.units.Units;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Restates verdicts on a scaled problem in the user's units. Powers of two keep proofs exact. */
public final class ChangeOfUnits {
  private final Units units;
  private final boolean changesNothing;
  private final IdentityHashMap<Inference, Inference> steps = new IdentityHashMap<>();
  private final IdentityHashMap<Fact, Fact> conclusions = new IdentityHashMap<>();
  private final IdentityHashMap<Optimum, Optimum> optima = new IdentityHashMap<>();

  public ChangeOfUnits(Units units) {
    this.units = units;
    this.changesNothing = units.changesNothing();
  }

  public Verdict restore(Verdict verdict) {
    if (changesNothing) {
      return verdict;
    } else if (verdict instanceof RedundantRow v) {
      return new RedundantRow(v.row(), of(v.sides()), v.strength());
    } else if (verdict instanceof RedundantSet v) {
      return new RedundantSet(v.set(), of(v.reason()));
    } else if (verdict instanceof FixedColumn v) {
      double value = v.value() * units.column(v.column());
      return new FixedColumn(v.column(), value, of(v.lower()), of(v.upper()));
    } else if (verdict instanceof DeadMember v) {
      return new DeadMember(v.set(), v.column(), of(v.lower()), of(v.upper()));
    } else if (verdict instanceof TighterBound v) {
      return new TighterBound(of(v.bound()));
    } else if (verdict instanceof LooseCoefficient v) {
      double unit = units.row(v.row());
      return new LooseCoefficient(
          v.row(), v.column(), v.coefficient() * unit, v.side() * unit, of(v.reason()));
    } else if (verdict instanceof NonbindingRow v) {
      return new NonbindingRow(v.row(), v.slack() * units.row(v.row()), of(v.optimum()));
    } else if (verdict instanceof ExtraneousColumn v) {
      double penalty = v.penalty() * units.objective() / unit(v.bound());
      return new ExtraneousColumn(of(v.bound()), penalty, of(v.optimum()));
    } else if (verdict instanceof Infeasible v) {
      Conflict parts = v.conflict();
      Conflict conflict = new Conflict(of(parts.limits()), parts.integers(), parts.sets());
      return new Infeasible(conflict, of(v.refutation()), v.irreducible());
    }
    Unbounded v = (Unbounded) verdict;
    return new Unbounded(units.restore(v.point()), units.restore(v.ray()));
  }

  private Optimum of(Optimum optimum) {
    return optima.computeIfAbsent(
        optimum, o -> new Optimum(units.restore(o.point()), of(o.bound())));
  }

  private Refutation of(Refutation refutation) {
    if (refutation instanceof Refutation.IntegerCases c) {
      return new Refutation.IntegerCases(c.column(), c.floor(), of(c.down()), of(c.up()));
    } else if (refutation instanceof Refutation.SetCases c) {
      return new Refutation.SetCases(c.set(), c.position(), of(c.head()), of(c.tail()));
    }
    return new Refutation.Contradiction(of(((Refutation.Contradiction) refutation).fact()));
  }

  private List<Fact> of(List<Fact> facts) {
    return facts.stream().map(this::of).toList();
  }

  private Fact of(Fact fact) {
    Inference step = fact.inference();
    if (step == null) {
      return Fact.given(fact.subject(), fact.index(), fact.sign(), fact.value() * unit(fact));
    }
    Fact known = conclusions.get(fact);
    if (known == null) {
      double value = fact.value() * unit(fact);
      known = of(step).conclude(fact.subject(), fact.index(), fact.sign(), value, fact.isRounded());
      conclusions.put(fact, known);
    }
    return known;
  }

  /** Chains can be as long as the problem, so this keeps its own stack. */
  private Inference of(Inference goal) {
    Deque<Inference> pending = new ArrayDeque<>(1);
    pending.push(goal);
    while (!steps.containsKey(goal)) {
      Inference step = pending.element();
      int waiting = pending.size();
      for (int k = 0; k < step.premises(); k++) {
        Inference earlier = step.premise(k).inference();
        if (earlier != null && !steps.containsKey(earlier)) {
          pending.push(earlier);
        }
      }
      if (pending.size() == waiting && !steps.containsKey(pending.pop())) {
        steps.put(step, copy(step));
      }
    }
    return Objects.requireNonNull(steps.get(goal));
  }

  /** A sum that concludes a row must come out in that row's unit. Any other may have any. */
  private Inference copy(Inference step) {
    Fact last = step.lastConclusion();
    double[] multipliers = new double[step.summands()];
    for (int k = 0; k < multipliers.length; k++) {
      boolean concludesLine =
          last != null && (last.subject() == Subject.ROW || last.subject() == Subject.OBJECTIVE);
      double ofSum = unit(last != null && concludesLine ? last : step.premise(0));
      multipliers[k] = step.multiplier(k) * ofSum / unit(step.premise(k));
    }
    return new Inference(of(step.summed()), multipliers, of(step.bounds()), step.sets());
  }

  private double unit(Fact fact) {
    return switch (fact.subject()) {
      case COLUMN -> units.column(fact.index());
      case ROW -> units.row(fact.index());
      case OBJECTIVE -> units.objective();
      case NOTHING -> 1;
    };
  }
}
