package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.Simplex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds why a problem has no optimum: an irreducible conflict, or a ray. */
public final class Diagnosis {
  /** The nodes spent on learning whether one member of a conflict can be spared. */
  private static final long NODES_PER_MEMBER = 20_000;

  /** Nobody reads thousands of members, so sparing a few is not worth a long wait. */
  private static final double HUGE_CONFLICT_SECONDS = 3;

  /** The rest of the time is left to those who go on from the conflict. */
  private static final double SHRINKING_SHARE = 0.2;

  private final Problem problem;
  private final Budget budget;
  private final Certificates certificates;

  private Diagnosis(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    this.certificates = new Certificates(problem);
  }

  /** Shrinks what a refutation rests on, until each member is needed or the budget ends. */
  public static Verdict conflict(Problem problem, Refutation refutation, Budget budget) {
    return new Diagnosis(problem, budget).shrink(refutation);
  }

  public static Optional<Verdict> search(Problem problem, long nodes, Budget budget) {
    Diagnosis diagnosis = new Diagnosis(problem, budget);
    Optional<Verdict> found =
        problem.rows() < Simplex.LARGE ? Optional.empty() : diagnosis.bySolver();
    return found.or(() -> diagnosis.bySimplex(nodes));
  }

  private Optional<Verdict> bySimplex(long nodes) {
    Conflict all = everything(problem);
    CaseSearch search = new CaseSearch(problem, all, certificates, budget);
    CaseSearch.Outcome outcome = search.search(all, nodes);
    Refutation refutation = outcome.refutation();
    if (refutation != null) {
      return Optional.of(shrink(refutation));
    }
    return outcome.point() == null ? Optional.empty() : ray(search, nodes);
  }

  /** Presolve makes short work of what takes the bare simplex minutes. */
  private Optional<Verdict> bySolver() {
    return Solver.attempt(problem.relaxation(), budget)
        .flatMap(SolveResult::proof)
        .filter(verdict -> !ProofChecker.verified(problem, List.of(verdict)).isEmpty())
        .map(verdict -> verdict instanceof Infeasible found ? shrink(found.refutation()) : verdict);
  }

  /** Looks briefly for a conflict, but takes the whole budget to shrink one. */
  static Optional<Verdict> glance(Problem problem, long nodes, double seconds, Budget budget) {
    Diagnosis diagnosis = new Diagnosis(problem, budget);
    Conflict all = everything(problem);
    CaseSearch search =
        new CaseSearch(problem, all, diagnosis.certificates, budget.limitedTo(seconds));
    return Optional.ofNullable(search.search(all, nodes).refutation()).map(diagnosis::shrink);
  }

  private static Conflict everything(Problem problem) {
    List<Fact> limits = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      for (int row = 0; row < problem.rows(); row++) {
        limits.add(Fact.side(problem, row, sign));
      }
      for (int column = 0; column < problem.columns(); column++) {
        limits.add(Fact.bound(problem, column, sign));
      }
    }
    return new Conflict(
        limits,
        IntStream.range(0, problem.columns()).filter(problem::isInteger).boxed().toList(),
        IntStream.range(0, problem.sets().size()).boxed().toList());
  }

  /** A ray counts only if it keeps the sets together with its starting point. */
  private Optional<Verdict> ray(CaseSearch search, long nodes) {
    double[] ray = search.improvingRay();
    double[] point = ray == null ? null : search.searchAgain(nodes).point();
    if (ray == null || point == null) {
      return Optional.empty();
    }
    for (int set = 0; set < problem.sets().size(); set++) {
      SetCut cut = SetCut.of(problem, set, column -> point[column] != 0 || ray[column] != 0);
      if (cut != null) {
        Function<int[], Optional<Verdict>> without =
            zeros ->
                search.within(zeros, 0, 0, () -> ray(search, nodes), clash -> Optional.empty());
        return without.apply(cut.zeroInHead()).or(() -> without.apply(cut.zeroInTail()));
      }
    }
    return Optional.of(new Unbounded(point, ray));
  }

  /** The deletion filter. Rows go before bounds, since fewer rows make a shorter story. */
  private Verdict shrink(Refutation first) {
    Refutation refutation = first;
    Conflict start = new Support(problem).add(first).asConflict();
    Set<Member> members = membersOf(start);
    double share = members.size() > Simplex.LARGE ? 0 : SHRINKING_SHARE * budget.secondsLeft();
    Budget time = budget.limitedTo(Math.max(HUGE_CONFLICT_SECONDS, share));
    CaseSearch search = new CaseSearch(problem, start, certificates, time);
    // One weighted sum tells the story better than a chain of bounds.
    if (search.search(start, 1).refutation() instanceof Refutation.Contradiction sum) {
      refutation = sum;
      members.retainAll(membersOf(new Support(problem).add(sum).asConflict()));
    }
    boolean irreducible = true;
    for (Member member : List.copyOf(members)) {
      if (time.isSpent()) {
        irreducible = false;
        break;
      }
      if (members.remove(member)) {
        CaseSearch.Outcome outcome = search.search(conflictOf(members), NODES_PER_MEMBER);
        Refutation smaller = outcome.refutation();
        if (smaller != null) {
          refutation = smaller;
          members.retainAll(membersOf(new Support(problem).add(smaller).asConflict()));
        } else {
          members.add(member);
          irreducible &= outcome.point() != null;
        }
      }
    }
    return new Infeasible(conflictOf(members), refutation, irreducible);
  }

  private enum Kind {
    SET,
    ROW,
    INTEGER,
    BOUND
  }

  private record Member(Kind kind, int index, int sign) {}

  private static Set<Member> membersOf(Conflict conflict) {
    Set<Member> members =
        new TreeSet<>(
            Comparator.comparing(Member::kind)
                .thenComparingInt(Member::index)
                .thenComparingInt(Member::sign));
    for (Fact limit : conflict.limits()) {
      Kind kind = limit.subject() == Subject.ROW ? Kind.ROW : Kind.BOUND;
      members.add(new Member(kind, limit.index(), limit.sign()));
    }
    conflict.integers().forEach(column -> members.add(new Member(Kind.INTEGER, column, 0)));
    conflict.sets().forEach(set -> members.add(new Member(Kind.SET, set, 0)));
    return members;
  }

  private Conflict conflictOf(Set<Member> members) {
    Conflict conflict = new Conflict(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Member member : members) {
      switch (member.kind) {
        case ROW -> conflict.limits().add(Fact.side(problem, member.index, member.sign));
        case BOUND -> conflict.limits().add(Fact.bound(problem, member.index, member.sign));
        case INTEGER -> conflict.integers().add(member.index);
        case SET -> conflict.sets().add(member.index);
      }
    }
    return conflict;
  }
}
