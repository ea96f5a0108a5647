package dev.taut.runtime.analysis;

import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.deep.DeepAnalysis;
import dev.taut.runtime.analysis.deep.Diagnosis;
import dev.taut.runtime.analysis.deep.Extents;
import dev.taut.runtime.analysis.proof.ChangeOfUnits;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.quick.QuickAnalysis;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.units.Units;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The entry to the analysis. Every verdict that it returns has passed the {@link ProofChecker}. */
public final class Analysis {
  /** How long a quick analysis may spend on making a conflict irreducible. */
  private static final double QUICK_CONFLICT_SECONDS = 1;

  private Analysis() {}

  /** An infeasible problem gets that one verdict, since it would make all others trivially true. */
  public static AnalysisReport run(Problem problem, Depth depth, Budget budget) {
    return run(problem, depth, new BitSet(), budget);
  }

  /** Where either of two rows could be called redundant, one of {@code first} is. */
  public static AnalysisReport run(Problem problem, Depth depth, BitSet first, Budget budget) {
    Units units = Units.ofAwkward(problem);
    AnalysisReport scaled = runInItsUnits(units.scale(problem), depth, first, budget);
    List<Verdict> verdicts = restored(problem, units, scaled.verdicts());
    int rejected = scaled.rejected() + scaled.verdicts().size() - verdicts.size();
    return new AnalysisReport(verdicts, scaled.undecidedRows(), scaled.complete(), rejected);
  }

  /** Bounds on some columns, each the tightest in the relaxation. */
  public static List<Verdict> extents(Problem problem, BitSet columns, Budget budget) {
    Units units = Units.ofAwkward(problem);
    Problem scaled = units.scale(problem);
    return restored(
        problem, units, ProofChecker.verified(scaled, Extents.of(scaled, columns, budget)));
  }

  /** Why the problem has no optimum: a conflict or a ray, if the budget is enough to prove one. */
  public static Optional<Verdict> diagnose(Problem problem, Budget budget) {
    Units units = Units.ofAwkward(problem);
    return diagnoseInItsUnits(units.scale(problem), budget)
        .flatMap(found -> restored(problem, units, List.of(found)).stream().findFirst())
        .or(() -> Solver.attempt(problem, budget).flatMap(SolveResult::proof));
  }

  /** The cause, from a solver's proof. A conflict is made as small as the budget allows. */
  public static Verdict diagnose(Problem problem, Verdict proof, Budget budget) {
    Units units = Units.ofAwkward(problem);
    if (!(new ChangeOfUnits(units.inverse()).restore(proof) instanceof Verdict.Infeasible found)) {
      return proof;
    }
    Problem scaled = units.scale(problem);
    return verified(scaled, Optional.of(Diagnosis.conflict(scaled, found.refutation(), budget)))
        .map(new ChangeOfUnits(units)::restore)
        .orElse(proof);
  }

  /** The units of columns are a guess, so a point must also be feasible in those of the user. */
  private static List<Verdict> restored(Problem problem, Units units, List<Verdict> scaled) {
    if (units.changesNothing()) {
      return scaled;
    }
    List<Verdict> verdicts = scaled.stream().map(new ChangeOfUnits(units)::restore).toList();
    IdentityHashMap<double[], Boolean> feasible = new IdentityHashMap<>();
    Predicate<double[]> holds =
        point -> new ProofChecker(Units.ofRows(problem).scale(problem)).isFeasible(point);
    return verdicts.stream()
        .filter(v -> pointOf(v).map(p -> feasible.computeIfAbsent(p, holds::test)).orElse(true))
        .toList();
  }

  private static Optional<double[]> pointOf(Verdict verdict) {
    if (verdict instanceof Verdict.NonbindingRow nonbinding) {
      return Optional.of(nonbinding.optimum().point());
    } else if (verdict instanceof Verdict.ExtraneousColumn extraneous) {
      return Optional.of(extraneous.optimum().point());
    }
    return verdict instanceof Verdict.Unbounded ray ? Optional.of(ray.point()) : Optional.empty();
  }

  private static AnalysisReport runInItsUnits(
      Problem problem, Depth depth, BitSet first, Budget budget) {
    QuickAnalysis.Result quick = QuickAnalysis.run(problem, first, budget);
    Fact contradiction = quick.contradiction();
    if (contradiction != null) {
      Budget rest = depth == Depth.QUICK ? budget.limitedTo(QUICK_CONFLICT_SECONDS) : budget;
      Refutation refutation = new Refutation.Contradiction(contradiction);
      return report(
          problem, List.of(Diagnosis.conflict(problem, refutation, rest)), new BitSet(), true);
    }
    if (depth == Depth.QUICK) {
      return report(problem, quick.verdicts(), new BitSet(), !budget.isSpent());
    }
    List<Verdict> known = ProofChecker.verified(problem, quick.verdicts());
    DeepAnalysis.Result deep = DeepAnalysis.run(problem, known, budget);
    return report(problem, deep.verdicts(), deep.undecidedRows(), deep.complete());
  }

  private static Optional<Verdict> diagnoseInItsUnits(Problem problem, Budget budget) {
    Fact contradiction = QuickAnalysis.contradiction(problem, budget);
    Optional<Verdict> propagated =
        Optional.ofNullable(contradiction)
            .map(fact -> Diagnosis.conflict(problem, new Refutation.Contradiction(fact), budget));
    return verified(problem, propagated)
        .or(() -> verified(problem, Diagnosis.search(problem, Long.MAX_VALUE, budget)));
  }

  private static Optional<Verdict> verified(Problem problem, Optional<Verdict> verdict) {
    return ProofChecker.verified(problem, verdict.stream().toList()).stream().findFirst();
  }

  private static AnalysisReport report(
      Problem problem, List<? extends Verdict> verdicts, BitSet undecided, boolean complete) {
    List<Verdict> verified = ProofChecker.verified(problem, List.copyOf(verdicts));
    // A row whose proof was rejected has not been shown to be needed either.
    BitSet unsettled = redundantRows(verdicts);
    unsettled.andNot(redundantRows(verified));
    unsettled.or(undecided);
    return new AnalysisReport(verified, unsettled, complete, verdicts.size() - verified.size());
  }

  private static BitSet redundantRows(List<? extends Verdict> verdicts) {
    BitSet rows = new BitSet();
    for (Verdict verdict : verdicts) {
      if (verdict instanceof Verdict.RedundantRow redundant) {
        rows.set(redundant.row());
      }
    }
    return rows;
  }
}
