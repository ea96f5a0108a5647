package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.analysis.proof.Verdict.Unbounded;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that the analysis has to say about one row, column or set.
 *
 * @param text the row, column or set as instantiated
 * @param verdict a sentence for each finding, or one that says why there is none
 * @param proof the certificates in full; may be empty
 */
public record Explanation(
    String name, String text, List<String> verdict, List<String> proof, List<Finding> findings) {
  private static final String NOTHING = "nothing was found against it";

  private record Target(Kind kind, int index) {}

  /** Empty if nothing has that name. Blanks and quotes in it need not match. */
  public static Optional<Explanation> of(Origins origins, String name, Budget budget) {
    String plain = plain(name);
    return find(origins, name::equals)
        .or(() -> find(origins, other -> plain(other).equals(plain)))
        .map(target -> of(origins, target, budget))
        .or(() -> ofObjective(origins, name, budget));
  }

  /** A hint to append to the complaint about an unknown name. */
  public static String suggestion(Origins origins, String name) {
    String stem = name.replaceFirst("\\[.*", "") + "[";
    return find(origins, other -> other.startsWith(stem))
        .map(
            target ->
                "; name one member, such as "
                    + Wording.code(origins.name(target.kind, target.index)))
        .orElseGet(
            () ->
                Spelling.suggestion(
                    name,
                    targets(origins)
                        .limit(10_000)
                        .map(t -> origins.name(t.kind, t.index))
                        .toList()));
  }

  /** An objective has nothing to explain but its terms. */
  private static Optional<Explanation> ofObjective(Origins origins, String name, Budget budget) {
    if (constructsOf(origins, name).isEmpty()) {
      return Optional.empty();
    }
    AnalysisReport report = Analysis.run(origins.problem(), Depth.QUICK, budget);
    List<Finding> dead = deadBranches(origins, name, report, budget);
    return Optional.of(
        new Explanation(
            name,
            "the objective " + name + forms(origins, name),
            dead.isEmpty() ? List.of(NOTHING) : sentences(dead),
            dead.stream().flatMap(finding -> finding.details().proof().lines()).toList(),
            dead));
  }

  private static Set<Integer> constructsOf(Origins origins, String owner) {
    List<Formulation.Owned> all = origins.formulation().constructs();
    return IntStream.range(0, all.size())
        .filter(k -> all.get(k).owner().get().equals(owner))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Finding> deadBranches(
      Origins origins, String owner, AnalysisReport report, Budget budget) {
    Set<Integer> own = constructsOf(origins, owner);
    return own.isEmpty()
        ? List.of()
        : new DeadBranches(origins, report, Depth.DEEP, budget).findings(own::contains, true);
  }

  /** A line for each form that was chosen. */
  private static String forms(Origins origins, String owner) {
    return origins.formulation().summary(constructsOf(origins, owner)).stream()
        .map(line -> "\n  " + line)
        .collect(Collectors.joining());
  }

  private static List<String> sentences(List<Finding> findings) {
    return findings.stream()
        .map(f -> f.withMessage(f.message() + " [" + f.code().label() + "]").fullMessage())
        .toList();
  }

  private static Explanation of(Origins origins, Target target, Budget budget) {
    Problem problem = origins.problem();
    String name = origins.name(target.kind, target.index);
    boolean isRestricted = target.kind == Kind.ROW && origins.isRestricted(target.index);
    AnalysisReport report = Analysis.run(problem, Depth.QUICK, budget);
    if (about(origins, report, target).stream().noneMatch(Explanation::isFinal)) {
      report = Analysis.run(problem, Depth.DEEP, budget);
    }
    List<Finding> findings = new ArrayList<>();
    List<String> proof = new ArrayList<>();
    for (Verdict verdict : about(origins, report, target)) {
      Claim claim = Claim.of(verdict);
      findings.add(
          claim == null
              ? new Findings(origins).cause(verdict).get(0)
              : new Findings(origins).alone(claim));
      ProofText.full(problem, verdict).lines().forEach(proof::add);
    }
    for (Finding dead : deadBranches(origins, name, report, budget)) {
      findings.add(dead);
      dead.details().proof().lines().forEach(proof::add);
    }
    List<String> verdict =
        findings.isEmpty()
            ? List.of(isRestricted ? NOTHING : whyNothing(problem, report, target))
            : sentences(findings);
    Wording wording = new Wording(problem, Integer.MAX_VALUE - 1);
    String text =
        switch (target.kind) {
          case ROW ->
              isRestricted && isFree(problem, target.index)
                  ? name + ": an implication"
                  : wording.row(target.index);
          case COLUMN -> wording.column(target.index);
          case SET -> wording.set(target.index);
        };
    return new Explanation(name, text + forms(origins, name), verdict, proof, findings);
  }

  private static boolean isFree(Problem problem, int row) {
    return Double.isInfinite(problem.rowLower(row)) && Double.isInfinite(problem.rowUpper(row));
  }

  /** Whether the deep analysis could add nothing that matters. */
  private static boolean isFinal(Verdict verdict) {
    return !(verdict instanceof TighterBound || verdict instanceof LooseCoefficient);
  }

  private static List<Verdict> about(Origins origins, AnalysisReport report, Target target) {
    return report.verdicts().stream()
        .filter(origins::isForUser)
        .filter(
            verdict -> {
              Claim claim = Claim.of(verdict);
              if (claim == null) {
                return verdict instanceof Infeasible
                    || (target.kind == Kind.COLUMN
                        && ((Unbounded) verdict).ray()[target.index] != 0);
              }
              return target.equals(new Target(claim.kind(), claim.index()))
                  || target.equals(new Target(claim.memberKind(), claim.member()));
            })
        .toList();
  }

  private static String whyNothing(Problem problem, AnalysisReport report, Target target) {
    if (target.kind == Kind.ROW ? report.undecidedRows().get(target.index) : !report.complete()) {
      return "undecided: the analysis "
          + (report.complete() ? "could not settle it" : "ran out of time");
    }
    if (target.kind != Kind.ROW) {
      return NOTHING;
    }
    return problem.isLinearProgram()
        ? "needed: without it and the redundant rows, more points would be feasible"
        : "needed in the LP relaxation; integrality or sets may still imply it";
  }

  private static Optional<Target> find(Origins origins, Predicate<String> wanted) {
    for (Kind kind : Kind.values()) {
      for (int index = 0; index < origins.count(kind); index++) {
        if (wanted.test(origins.name(kind, index))) {
          return Optional.of(new Target(kind, index));
        }
      }
    }
    return Optional.empty();
  }

  private static Stream<Target> targets(Origins origins) {
    return Arrays.stream(Kind.values())
        .flatMap(
            kind ->
                IntStream.range(0, origins.count(kind)).mapToObj(index -> new Target(kind, index)));
  }

  private static String plain(String name) {
    return name.replace(" ", "").replace("'", "").replace("\"", "");
  }
}
