package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.Simplex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Analyses a problem and reports on its source. An analysis that throws costs only its own
 * findings.
 */
public final class Findings {
  /** How long a deep analysis, or the search for a conflict, runs unless told otherwise. */
  public static final double DEFAULT_SECONDS = 30;

  private static final int MAX_RAY_ITEMS = 4;

  private final Origins origins;
  private final Problem problem;

  Findings(Origins origins) {
    this.origins = origins;
    this.problem = origins.problem();
  }

  /** The others are findings of the same run, which are narrowed to the agreement too. */
  public static List<Finding> analyse(
      Origins origins, Depth depth, Budget budget, Scope scope, List<Finding> others) {
    Findings findings = new Findings(origins);
    List<Finding> rest = new ArrayList<>(others);
    List<Finding> found =
        new ArrayList<>(findings.guarded(() -> findings.of(depth, budget, scope, rest)));
    Agreement agreement = scope.agreement();
    found.addAll(agreement == null ? rest : agreement.narrow(rest));
    return found;
  }

  /** The cause of a solver's "infeasible" or "unbounded", from its proof if it has one. */
  public static List<Finding> diagnose(Origins origins, SolveResult result, CauseSearch search) {
    Findings findings = new Findings(origins);
    Problem problem = origins.problem();
    Budget budget = search.budget();
    return findings.guarded(
        () ->
            result
                .proof()
                .filter(proof -> origins.formulation().constructs().isEmpty())
                // A ray that is sought anew moves fewer variables, but costs a solve.
                .filter(proof -> proof instanceof Infeasible || problem.rows() >= Simplex.LARGE)
                .map(proof -> Analysis.diagnose(problem, proof, budget))
                .or(() -> Analysis.diagnose(problem, budget))
                .map(verdict -> DataCauses.lead(origins, verdict, findings.cause(verdict), search))
                .orElseGet(
                    () ->
                        List.of(
                            findings.incomplete(
                                "no cause could be proved"
                                    + (budget.isSpent() ? " in the time allowed" : "")))));
  }

  private List<Finding> guarded(Supplier<List<Finding>> work) {
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      String why = Failures.describe(thrown, origins.place(null)).message();
      return List.of(incomplete("the analysis failed, and claims nothing: " + why));
    }
  }

  private List<Finding> of(Depth depth, Budget budget, Scope scope, List<Finding> rest) {
    BitSet needless = scope.always().rows(origins.instance());
    AnalysisReport report =
        Analysis.run(problem, needless.isEmpty() ? depth : Depth.QUICK, needless, budget);
    boolean isMissed = misses(report, needless);
    if (isMissed || (depth == Depth.DEEP && !needless.isEmpty())) {
      report = Analysis.run(isMissed ? without(needless) : problem, depth, needless, budget);
    }
    rest.addAll(
        new DeadBranches(origins, report, depth, budget).findings(construct -> true, false));
    List<Finding> findings = new ArrayList<>();
    List<Claim> claims = new ArrayList<>();
    for (Verdict verdict : report.verdicts()) {
      Claim claim = Claim.of(verdict);
      if (claim == null) {
        findings.addAll(
            DataCauses.lead(
                origins,
                verdict,
                cause(verdict),
                CauseSearch.beside(origins, depth == Depth.DEEP, budget)));
      } else if (origins.isForUser(verdict)) {
        claims.add(claim);
      }
    }
    if (report.verdicts().stream().noneMatch(Infeasible.class::isInstance)) {
      findings.addAll(new ClaimFindings(origins, scope, needless, isMissed).of(claims));
    }
    int undecided = report.undecidedRows().get(0, origins.count(Kind.ROW)).cardinality();
    String ending = report.complete() ? "could not settle everything" : "ran out of time";
    if (undecided > 0) {
      findings.add(
          incomplete(
              "the analysis "
                  + ending
                  + ": it claims nothing about "
                  + undecided
                  + " of "
                  + Spelling.count(origins.count(Kind.ROW), "row")));
    } else if (!report.complete()) {
      findings.add(incomplete("the analysis ran out of time, so there may be more to find"));
    }
    return findings;
  }

  /** Whether the numbers leave a row in that is redundant for all data. */
  private static boolean misses(AnalysisReport report, BitSet needless) {
    BitSet left = (BitSet) needless.clone();
    for (Verdict verdict : report.verdicts()) {
      if (verdict instanceof Verdict.RedundantRow redundant) {
        left.clear(redundant.row());
      } else if (verdict instanceof Infeasible) {
        return false;
      }
    }
    return !left.isEmpty();
  }

  /** No proof can then rest on these rows, so that all that is reported can go together. */
  private Problem without(BitSet rows) {
    return problem.withRows(
        Lines.of(
            problem.rows(),
            row -> rows.get(row) ? Double.NEGATIVE_INFINITY : problem.rowLower(row),
            row -> rows.get(row) ? Double.POSITIVE_INFINITY : problem.rowUpper(row),
            problem.rowNames()));
  }

  Finding alone(Claim claim) {
    Bundle bundle = new Bundle(origins.family(claim.kind(), claim.index()), List.of(claim));
    return new Summary(origins, bundle, ClaimFindings.MAX_PREMISES, null).plain();
  }

  List<Finding> cause(Verdict verdict) {
    return verdict instanceof Infeasible conflict
        ? new ConflictFindings(origins, conflict).findings()
        : List.of(ray(((Unbounded) verdict).ray()));
  }

  private Finding ray(double[] ray) {
    List<Integer> moving =
        IntStream.range(0, origins.count(Kind.COLUMN))
            .filter(column -> ray[column] != 0)
            .boxed()
            .toList();
    Parts parts = new Parts(origins);
    moving.forEach(column -> parts.add(Kind.COLUMN, column));
    IntToDoubleFunction gain =
        column -> -problem.sense().sign() * problem.cost(column) * ray[column];
    List<Integer> byGain =
        moving.stream()
            .sorted(Comparator.comparingDouble(column -> -gain.applyAsDouble(column)))
            .toList();
    double unit = Math.abs(ray[byGain.get(0)]);
    String steps =
        Wording.listSome(
            byGain,
            MAX_RAY_ITEMS,
            column ->
                Wording.code(problem.columnName(column))
                    + (ray[column] > 0 ? " up by " : " down by ")
                    + Wording.number(Math.abs(ray[column]) / unit));
    String message =
        Wording.code(problem.objectiveName())
            + " improves without end"
            + (origins.takesData() ? " for this data" : "")
            + ": no constraint stops moving "
            + steps
            + ", which gains "
            + Wording.number(IntStream.range(0, ray.length).mapToDouble(gain).sum() / unit)
            + " each time";
    Details details = new Details("", false, parts.linksFrom(null), List.of());
    return Finding.of(
            Code.UNBOUNDED,
            origins.objective() == null
                ? origins.place(Kind.COLUMN, byGain.get(0))
                : origins.place(origins.objective()),
            message,
            parts.names(),
            List.of(),
            details)
        .withStanding(Origins.on(origins.objective()));
  }

  private Finding incomplete(String message) {
    return Finding.of(Code.ANALYSIS_INCOMPLETE, origins.place(null), message);
  }
}
