package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.runtime.analysis.Analysis;
import dev.taut.runtime.analysis.AnalysisReport;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.forms.Construct;
import dev.taut.runtime.forms.Curve;
import dev.taut.runtime.forms.CurveTerm;
import dev.taut.runtime.forms.Extreme;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.forms.Implication;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pieces, arguments and consequences that no feasible solution uses. Each is a column of
 * the problem, so a checked bound on that column is the proof.
 */
final class DeadBranches {
  private static final int MAX_PREMISES = 5000;

  /** What is dead in one construct, and the bounds that show it. */
  private record Dead(int construct, String text, List<Fact> facts) {}

  private final Origins origins;
  private final Formulation forms;
  private final Map<Integer, Fact> bounds = new HashMap<>();

  DeadBranches(Origins origins, AnalysisReport report, Depth depth, Budget budget) {
    this.origins = origins;
    this.forms = origins.forProofs();
    if (forms.constructs().isEmpty() || !report.all(Verdict.Infeasible.class).isEmpty()) {
      return;
    }
    report.verdicts().forEach(this::learn);
    if (depth == Depth.DEEP) {
      BitSet probes = new BitSet();
      forms.probes().values().forEach(columns -> columns.forEach(probes::set));
      Analysis.extents(forms.problem(), probes, budget).forEach(this::learn);
    }
  }

  /** One finding for each term as written, on the constructs that are wanted. */
  List<Finding> findings(IntPredicate isWanted, boolean withFullProof) {
    Map<Object, List<Dead>> byText = new LinkedHashMap<>();
    forms
        .probes()
        .forEach(
            (construct, probes) -> {
              if (isWanted.test(construct)) {
                judge(construct, probes)
                    .ifPresent(
                        dead ->
                            byText
                                .computeIfAbsent(
                                    origins.textOf(construct), absent -> new ArrayList<>())
                                .add(dead));
              }
            });
    return byText.values().stream().map(all -> finding(all, withFullProof)).toList();
  }

  private void learn(Verdict verdict) {
    if (verdict instanceof Verdict.TighterBound
        || verdict instanceof Verdict.FixedColumn
        || verdict instanceof Verdict.DeadMember) {
      for (Fact fact : Grounds.of(verdict).facts()) {
        if (exceeds(limit(fact.index(), fact.sign()), fact.sign() * fact.value())) {
          bounds.put(Fact.slot(fact.index(), fact.sign()), fact);
        }
      }
    }
  }

  /** The proved limit of {@code sign} times a column. */
  private double limit(int column, int sign) {
    return sign * fact(column, sign).value();
  }

  private Fact fact(int column, int sign) {
    Fact proved = bounds.get(Fact.slot(column, sign));
    return proved != null ? proved : Fact.bound(forms.problem(), column, sign);
  }

  private static boolean exceeds(double value, double limit) {
    return value > limit && (Double.isInfinite(value) || !Inexact.same(value, limit));
  }

  private Optional<Dead> judge(int position, List<Integer> probes) {
    Construct construct = forms.constructs().get(position).construct();
    if (construct instanceof CurveTerm term) {
      return term.isAbs()
          ? sign(position, probes.get(0))
          : pieces(position, term.curve(), probes.get(0));
    }
    return construct instanceof Extreme extreme
        ? losers(position, extreme, probes)
        : branches(position, (Implication) construct, probes);
  }

  private Optional<Dead> sign(int position, int x) {
    return IntStream.of(Fact.LOWER, Fact.UPPER)
        .filter(sign -> limit(x, sign) <= 0)
        .mapToObj(
            sign ->
                new Dead(
                    position,
                    "the argument of "
                        + term(position)
                        + " is never "
                        + (sign > 0 ? "positive" : "negative"),
                    List.of(fact(x, sign))))
        .findFirst();
  }

  private Optional<Dead> pieces(int position, Curve curve, int x) {
    List<String> ends = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      int side = sign;
      double end = sign > 0 ? curve.to() : curve.from();
      double[] passed =
          Arrays.stream(curve.xs())
              .filter(corner -> corner != end && !exceeds(limit(x, side), side * corner))
              .toArray();
      if (passed.length > 0) {
        ends.add(
            (sign > 0 ? "above " : "below ")
                + Wording.number(passed[sign > 0 ? 0 : passed.length - 1]));
        facts.add(fact(x, sign));
      }
    }
    return ends.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Dead(
                position,
                term(position) + " never reaches its pieces " + String.join(" or ", ends),
                facts));
  }

  /** An argument loses if the extreme always leads it, or if it cannot pass another's bound. */
  private Optional<Dead> losers(int position, Extreme extreme, List<Integer> probes) {
    int sign = extreme.sign();
    int count = probes.size() / 2;
    int best =
        IntStream.range(0, count)
            .boxed()
            .min(Comparator.comparingDouble(k -> limit(probes.get(k), -sign)))
            .orElseThrow();
    List<LinearForm> losers = new ArrayList<>();
    List<Fact> facts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int argument = probes.get(k);
      int lead = probes.get(count + k);
      if (k != best && limit(argument, sign) <= -limit(probes.get(best), -sign)) {
        losers.add(extreme.arguments().get(k));
        Collections.addAll(facts, fact(argument, sign), fact(probes.get(best), -sign));
      } else if (-limit(lead, Fact.LOWER) > Tolerances.FEASIBILITY) {
        losers.add(extreme.arguments().get(k));
        facts.add(fact(lead, Fact.LOWER));
      }
    }
    String names =
        Wording.listSome(losers, 2, form -> Wording.code(form.describe(forms::describeColumn)));
    return losers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Dead(
                position,
                names
                    + (losers.size() == 1 ? " never wins in " : " never win in ")
                    + term(position),
                facts));
  }

  private Optional<Dead> branches(int position, Implication implication, List<Integer> probes) {
    String owner = Wording.code(forms.constructs().get(position).owner().get());
    for (int k = 0; k < implication.branches().size(); k++) {
      int fires = probes.get(2 * k);
      if (limit(fires, Fact.UPPER) <= 0) {
        String binary = Wording.code(forms.describeColumn(implication.binary()));
        return Optional.of(
            new Dead(
                position,
                (k == 0 ? "" : "the `else` of ")
                    + owner
                    + " never fires, as "
                    + binary
                    + " is never "
                    + implication.branches().get(k).when(),
                List.of(fact(fires, Fact.UPPER))));
      }
    }
    for (int k = 0; k < implication.branches().size(); k++) {
      Implication.Branch branch = implication.branches().get(k);
      int form = probes.get(2 * k + 1);
      List<Fact> facts = new ArrayList<>();
      if (limit(form, Fact.UPPER) <= branch.upper() && limit(form, Fact.LOWER) <= -branch.lower()) {
        IntStream.of(Fact.LOWER, Fact.UPPER)
            .filter(sign -> Double.isFinite(sign > 0 ? branch.upper() : branch.lower()))
            .forEach(sign -> facts.add(fact(form, sign)));
      }
      // An implication that is sure to fire proves its own consequence, and is needed for that.
      if (!facts.isEmpty()
          && !partsBehind(facts, Integer.MAX_VALUE)
              .names()
              .contains(forms.constructs().get(position).owner().get())) {
        return Optional.of(
            new Dead(
                position,
                Wording.code(branch.describe(forms::describeColumn))
                    + " in "
                    + owner
                    + " always holds, whatever the condition",
                facts));
      }
    }
    return Optional.empty();
  }

  private Parts partsBehind(List<Fact> facts, int premises) {
    Support support = new Support(forms.problem(), premises);
    facts.forEach(support::add);
    return Parts.of(origins, support.asConflict());
  }

  private Finding finding(List<Dead> all, boolean withFullProof) {
    Dead first = all.get(0);
    Declaration declaration = origins.declarationOf(first.construct());
    Parts because =
        partsBehind(all.stream().flatMap(dead -> dead.facts().stream()).toList(), MAX_PREMISES);
    List<Fact> shown = first.facts().stream().limit(2).toList();
    String reasons = Reasons.ofBounds(origins, shown);
    boolean onData =
        origins.takesData()
            && (origins.dependsOnData(declaration) || because.dependOnData() || all.size() > 1);
    String message =
        first.text()
            + (onData ? " for this data" : "")
            + (reasons.isEmpty() ? "" : ", given " + reasons)
            + (all.size() == 1
                ? ""
                : "; "
                    + (all.size() - 1)
                    + " more like it "
                    + (all.size() == 2 ? "has" : "have")
                    + " a dead branch too");
    String proof =
        (withFullProof ? first.facts() : shown)
            .stream()
                .distinct()
                .filter(fact -> fact.inference() != null)
                .map(Verdict.TighterBound::new)
                .map(
                    bound ->
                        withFullProof
                            ? ProofText.full(forms.problem(), bound)
                            : ProofText.brief(forms.problem(), bound))
                .collect(Collectors.joining("\n"));
    return Finding.of(
            Code.DEAD_BRANCH,
            origins.place(declaration),
            message,
            all.stream()
                .flatMap(dead -> members(dead.construct(), declaration))
                .distinct()
                .toList(),
            because.names(),
            new Details(proof, false, because.linksFrom(declaration), List.of()))
        .withStanding(Origins.on(declaration));
  }

  /** An objective is no row, so its terms go by their variables. */
  private Stream<String> members(int position, @Nullable Declaration declaration) {
    Formulation.Owned owned = forms.constructs().get(position);
    return declaration instanceof ObjectiveDeclaration
        ? owned
            .construct()
            .columns()
            .filter(column -> column < forms.declaredColumns())
            .mapToObj(forms::describeColumn)
        : Stream.of(owned.owner().get());
  }

  private String term(int position) {
    return Wording.code(forms.describe(position));
  }
}
