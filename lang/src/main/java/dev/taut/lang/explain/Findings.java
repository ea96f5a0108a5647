package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.ExtraneousColumn;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.Simplex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** How many premises are read to name what a finding rests on. */
  private static final int MAX_PREMISES = 5000;

  /** Many findings can rest on one long row, so they share this many premises between them. */
  private static final int PREMISES_IN_ALL = 500_000;

  private static final int MIN_PREMISES = 4;

  private static final int MAX_RAY_ITEMS = 4;

  private record Key(Code code, Group group) {}

  private final Origins origins;
  private final Problem problem;

  Findings(Origins origins) {
    this.origins = origins;
    this.problem = origins.problem();
  }

  public static List<Finding> analyse(Origins origins, Depth depth, Budget budget) {
    Findings findings = new Findings(origins);
    return findings.guarded(
        () -> findings.of(Analysis.run(origins.problem(), depth, budget), depth, budget));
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

  private List<Finding> of(AnalysisReport report, Depth depth, Budget budget) {
    List<Finding> findings =
        new ArrayList<>(
            new DeadBranches(origins, report, depth, budget).findings(construct -> true, false));
    Map<Key, List<Claim>> claims = new LinkedHashMap<>();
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
        Key key = new Key(claim.code(), origins.group(claim.kind(), claim.index()));
        claims.computeIfAbsent(key, absent -> new ArrayList<>()).add(claim);
      }
    }
    int premises = Math.max(MIN_PREMISES, PREMISES_IN_ALL / Math.max(1, claims.size()));
    claims.forEach(
        (key, found) -> {
          if (!(key.group.declaration() instanceof ObjectiveDeclaration)) {
            findings.add(summary(key.group, found, Math.min(MAX_PREMISES, premises)));
          }
        });
    findings.sort(Comparator.comparing(Finding::severity).thenComparing(Finding::code));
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

  Finding alone(Claim claim) {
    return summary(
        origins.group(claim.kind(), claim.index()), new ArrayList<>(List.of(claim)), MAX_PREMISES);
  }

  private Finding summary(Group group, List<Claim> claims, int premises) {
    claims.sort(Comparator.comparingInt(Claim::member));
    Claim first = claims.get(0);
    List<String> members = new ArrayList<>();
    Support support = new Support(problem, premises);
    int last = -1;
    for (Claim claim : claims) {
      if (claim.member() != last) {
        last = claim.member();
        members.add(origins.name(claim.memberKind(), last));
      }
      if (support.isComplete()) {
        Grounds.of(claim.verdict()).addTo(support);
      }
    }
    Parts because = Parts.of(origins, support.asConflict());
    boolean restsOnOptimum =
        first.verdict() instanceof NonbindingRow || first.verdict() instanceof ExtraneousColumn;
    boolean onData =
        origins.dependsOnData(group.declaration())
            || because.dependOnData()
            || ((restsOnOptimum || !support.isComplete()) && origins.takesData());
    List<Claim> example =
        claims.stream().takeWhile(claim -> claim.member() == first.member()).toList();
    boolean whole = members.size() == group.count() && first.code() != Code.DEAD_SOS_MEMBER;
    Details details =
        new Details(
            ProofText.brief(problem, first.verdict()),
            whole,
            because.linksFrom(group.declaration()),
            Fixes.of(origins, group, claims, whole, onData));
    String message = new Messages(origins).of(group, members.size(), example, onData);
    return Finding.of(
        first.code(),
        origins.place(group.declaration()),
        message,
        members,
        because.names(),
        details);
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
        origins.place(origins.objective()),
        message,
        parts.names(),
        List.of(),
        details);
  }

  private Finding incomplete(String message) {
    return Finding.of(Code.ANALYSIS_INCOMPLETE, origins.place(null), message);
  }
}
