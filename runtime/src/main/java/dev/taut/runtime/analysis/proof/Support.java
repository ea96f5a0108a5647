package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Everything that some proofs rest on, nearest first. */
public final class Support {
  private final List<Inference> steps = new ArrayList<>();
  private final Set<Inference> seen = new HashSet<>();
  private final List<Fact> givens = new ArrayList<>();
  private final Map<Subject, BitSet> seenGivens = new EnumMap<>(Subject.class);
  private final BitSet integers = new BitSet();
  private final BitSet sets = new BitSet();
  private final Problem problem;
  private int visited;
  private int premisesLeft;

  public Support(Problem problem) {
    this(problem, Integer.MAX_VALUE);
  }

  /** Reads no more than about so many premises. */
  public Support(Problem problem, int limit) {
    this.problem = problem;
    this.premisesLeft = limit;
  }

  public boolean isComplete() {
    return visited == steps.size();
  }

  public Support add(Fact fact) {
    note(fact);
    return follow();
  }

  public Support add(Inference step) {
    note(step);
    return follow();
  }

  public Support add(Refutation refutation) {
    if (refutation instanceof Refutation.IntegerCases cases) {
      integers.set(cases.column());
      return add(cases.down()).add(cases.up());
    }
    if (refutation instanceof Refutation.SetCases cases) {
      sets.set(cases.set());
      return add(cases.head()).add(cases.tail());
    }
    return add(((Refutation.Contradiction) refutation).fact());
  }

  /** The sides and bounds of the problem, each once. Those of a refutation's cases are left out. */
  public List<Fact> givens() {
    return givens;
  }

  public BitSet integers() {
    return integers;
  }

  public BitSet sets() {
    return sets;
  }

  public Conflict asConflict() {
    return new Conflict(
        List.copyOf(givens), integers.stream().boxed().toList(), sets.stream().boxed().toList());
  }

  private Support follow() {
    for (; visited < steps.size() && premisesLeft > 0; visited++) {
      Inference step = steps.get(visited);
      premisesLeft -= step.premises();
      for (int k = 0; k < step.premises(); k++) {
        note(step.premise(k));
      }
      Arrays.stream(step.sets()).forEach(sets::set);
    }
    return this;
  }

  private void note(Inference step) {
    if (seen.add(step)) {
      steps.add(step);
    }
  }

  private void note(Fact fact) {
    Inference step = fact.inference();
    if (step == null) {
      BitSet slots = seenGivens.computeIfAbsent(fact.subject(), subject -> new BitSet());
      if (fact.isStatedBy(problem) && !slots.get(fact.slot())) {
        slots.set(fact.slot());
        givens.add(fact);
      }
      return;
    }
    note(step);
    if (fact.isRounded() && fact.subject() == Subject.COLUMN) {
      integers.set(fact.index());
    } else if (fact.isRounded()) {
      SparseMatrix matrix = problem.byRow();
      for (int k = matrix.start(fact.index()); k < matrix.end(fact.index()); k++) {
        integers.set(matrix.index(k));
      }
    }
  }
}
