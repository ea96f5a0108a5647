package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Everything that some proofs rest on, nearest first. */
public final class Support {
  private record Limit(Subject subject, int index, int sign) {}

  private final List<Inference> steps = new ArrayList<>();
  private final Set<Inference> seen = new HashSet<>();
  private final List<Fact> givens = new ArrayList<>();
  private final Set<Limit> seenGivens = new HashSet<>();
  private final Set<Integer> integers = new TreeSet<>();
  private final Set<Integer> sets = new TreeSet<>();
  private final Problem problem;
  private int visited;
  private int premisesLeft;

  public Support(Problem problem) {
    this(problem, Integer.MAX_VALUE);
  }

  /** Reads no more than so many premises. */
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
      integers.add(cases.column());
      return add(cases.down()).add(cases.up());
    }
    if (refutation instanceof Refutation.SetCases cases) {
      sets.add(cases.set());
      return add(cases.head()).add(cases.tail());
    }
    return add(((Refutation.Contradiction) refutation).fact());
  }

  /** The sides and bounds in it are the problem's own, not those of a refutation's cases. */
  public Conflict asConflict() {
    return new Conflict(List.copyOf(givens), List.copyOf(integers), List.copyOf(sets));
  }

  private Support follow() {
    for (; visited < steps.size(); visited++) {
      Inference step = steps.get(visited);
      for (int k = 0; k < step.premises(); k++) {
        if (premisesLeft == 0) {
          return this;
        }
        premisesLeft--;
        note(step.premise(k));
      }
      Arrays.stream(step.sets()).forEach(sets::add);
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
      if (fact.isStatedBy(problem)
          && seenGivens.add(new Limit(fact.subject(), fact.index(), fact.sign()))) {
        givens.add(fact);
      }
      return;
    }
    note(step);
    if (fact.isRounded() && fact.subject() == Subject.COLUMN) {
      integers.add(fact.index());
    } else if (fact.isRounded()) {
      SparseMatrix matrix = problem.byRow();
      for (int k = matrix.start(fact.index()); k < matrix.end(fact.index()); k++) {
        integers.add(matrix.index(k));
      }
    }
  }
}
