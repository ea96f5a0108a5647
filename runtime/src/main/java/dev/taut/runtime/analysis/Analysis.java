package dev.taut.runtime.analysis;

import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.deep.DeepAnalysis;
import dev.taut.runtime.analysis.deep.Diagnosis;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.quick.QuickAnalysis;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The entry to the analysis. Every verdict that it returns has passed the {@link ProofChecker}. */
public final class Analysis {
  /** How long a quick analysis may spend on making a conflict irreducible. */
  private static final double QUICK_CONFLICT_SECONDS = 1;

  private Analysis() {}

  /** An infeasible problem gets that one verdict, since it would make all others trivially true. */
  public static AnalysisReport run(Problem problem, Depth depth, Budget budget) {
    QuickAnalysis.Result quick = QuickAnalysis.run(problem, budget);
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

  /** Why the problem has no optimum: a conflict or a ray, if the budget is enough to prove one. */
  public static Optional<Verdict> diagnose(Problem problem, Budget budget) {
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
