package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a conflict on each declaration that takes part in it. */
final class ConflictFindings {
  private static final int MAX_ITEMS = 4;
  private static final int MAX_LISTED = 20;
  private static final int MAX_TERMS = 6;
  private static final int LONGEST_BRIEF = 160;

  /** Each finding lists every member, so a huge conflict is shown on fewer declarations. */
  private static final int MAX_NAMES = 200_000;

  private final Origins origins;
  private final Problem problem;
  private final Infeasible verdict;

  /** Without its helpers. */
  private final Conflict conflict;

  /** The constructs whose helpers take part. */
  private final Set<Integer> constructs = new TreeSet<>();

  private final Parts parts;

  /** The multiplier of each limit, where one weighted sum is the whole proof; else empty. */
  private final Map<Fact, Double> weights;

  /** The limits, those whose constants weigh most in that sum first. */
  private final List<Fact> limits;

  private final List<Group> groups;
  private final Map<Group, List<Fact>> boundsByGroup;
  private final Parts integers;

  ConflictFindings(Origins origins, Infeasible verdict) {
    this.origins = origins;
    this.problem = origins.problem();
    this.verdict = verdict;
    Conflict all = verdict.conflict();
    this.conflict =
        new Conflict(
            all.limits().stream()
                .filter(limit -> isDeclared(Kind.of(limit), limit.index()))
                .toList(),
            all.integers().stream().filter(column -> isDeclared(Kind.COLUMN, column)).toList(),
            all.sets().stream().filter(set -> isDeclared(Kind.SET, set)).toList());
    this.parts = Parts.of(origins, all);
    this.boundsByGroup =
        conflict.limits().stream()
            .filter(limit -> Kind.of(limit) == Kind.COLUMN)
            .collect(Collectors.groupingBy(bound -> origins.group(Kind.COLUMN, bound.index())));
    this.integers = Parts.of(origins, new Conflict(List.of(), conflict.integers(), List.of()));
    this.weights = constructs.isEmpty() ? weights(problem, verdict) : Map.of();
    this.limits =
        (weights.isEmpty() ? conflict.limits() : weights.keySet())
            .stream().sorted(Comparator.comparingDouble(limit -> -share(limit))).toList();
    Stream<Group> heaviest =
        limits.stream()
            .filter(limit -> Kind.of(limit) == Kind.ROW && share(limit) > 0)
            .map(limit -> origins.group(Kind.ROW, limit.index()));
    this.groups = Stream.concat(heaviest, parts.groups().stream()).distinct().toList();
  }

  /** Notes the construct of a helper. */
  private boolean isDeclared(Kind kind, int index) {
    if (origins.isHelper(kind, index)) {
      constructs.add(origins.constructOf(kind, index));
    }
    return !origins.isHelper(kind, index);
  }

  /** The weightiest constraint tells the whole story, and the other declarations point to it. */
  List<Finding> findings() {
    List<String> names = List.copyOf(parts.names());
    String listing = listing();
    Declaration lead = groups.get(0).declaration();
    List<Finding> findings = new ArrayList<>();
    findings.add(
        finding(
            groups.get(0),
            story(),
            names,
            new Details(listing, false, parts.linksFrom(lead), List.of())));
    if (lead != null) {
      Details back =
          new Details(
              listing,
              false,
              List.of(new Details.Link(origins.place(lead), "the conflict")),
              List.of());
      groups.stream()
          .limit(Math.max(1, MAX_NAMES / names.size()))
          .skip(1)
          .forEach(group -> findings.add(finding(group, pointer(group, lead), names, back)));
    }
    return findings;
  }

  private Finding finding(Group at, String message, List<String> names, Details details) {
    int weightiest =
        limits.stream()
            .filter(limit -> at.declaration() == null && Kind.of(limit) == at.kind())
            .map(Fact::index)
            .findFirst()
            .orElseGet(() -> parts.members(at).get(0));
    Place place = origins.place(at.kind(), weightiest);
    return Finding.of(Code.INFEASIBLE, place, message, names, List.of(), details)
        .withStanding(Origins.on(at.declaration()));
  }

  /** The conflict in a line. Of a large one, only what is needed, what is there, and its size. */
  String brief() {
    List<Group> constraints = groups.stream().filter(group -> group.kind() == Kind.ROW).toList();
    if (constraints.isEmpty() || reason().length() <= LONGEST_BRIEF) {
      return reason();
    }
    int rows = constraints.stream().mapToInt(group -> parts.members(group).size()).sum();
    String size = Spelling.count(rows, "row") + " of ";
    return totals().isEmpty()
        ? size + Wording.listSome(constraints, 2, group -> name(group, ""))
        : totals().substring(2)
            + " ("
            + size
            + Spelling.count(constraints.size(), "constraint")
            + ")";
  }

  private String story() {
    return "no solution exists" + (parts.dependOnData() ? " for this data: " : ": ") + reason();
  }

  private String reason() {
    boolean alone =
        constructs.isEmpty()
            && conflict.limits().size() + conflict.integers().size() + conflict.sets().size() == 1;
    List<String> items = groups.stream().flatMap(group -> describe(group).stream()).toList();
    boolean several = items.size() > 1 || parts.members(groups.get(0)).size() > 1;
    return Wording.listSome(items, MAX_ITEMS, item -> item)
        + (alone
            ? " has no variables left, and is false"
            : several
                ? " cannot hold together" + totals()
                : constructs.isEmpty() ? " has limits that cross" : " cannot hold")
        + (verdict.irreducible()
            ? ""
            : "; the search ended early, so this conflict may not be minimal");
  }

  private String pointer(Group group, Declaration lead) {
    return "part of the conflict at "
        + Wording.code(lead.getName())
        + ": "
        + Wording.list(describe(group), 0);
  }

  private List<String> describe(Group group) {
    if (group.kind() != Kind.COLUMN) {
      return List.of(parts.describe(group));
    }
    List<Fact> bounds = boundsByGroup.getOrDefault(group, List.of());
    List<String> items = new ArrayList<>();
    if (bounds.size() > 2) {
      items.add(
          bounds.size()
              + (group.declaration() == null ? " bounds" : " bounds of " + name(group, "")));
    } else {
      bounds.forEach(bound -> items.add(Wording.code(new Wording(problem, 0).fact(bound))));
    }
    if (!integers.members(group).isEmpty()) {
      items.add("the integrality of " + integers.describe(group));
    }
    return items;
  }

  /** The constants of the weighted sum, split into what is needed and what is there. */
  private String totals() {
    if (weights.isEmpty() || groups.get(0).kind() != Kind.ROW) {
      return "";
    }
    List<Fact> needs = limits.stream().filter(limit -> limit.sign() * limit.value() < 0).toList();
    List<Fact> gives = limits.stream().filter(limit -> limit.sign() * limit.value() > 0).toList();
    double unit = weight(limits.get(0));
    boolean plain =
        limits.stream().allMatch(f -> f.value() == 0 || Reasons.factor(weight(f) / unit).isEmpty());
    boolean isOneFamily = names(needs).equals(names(gives));
    return (plain ? "; " : "; in a weighted sum, ")
        + total(isOneFamily ? members(needs) : names(needs), needs, unit, "need")
        + ", but "
        + (gives.isEmpty()
            ? "the rest allow 0"
            : total(isOneFamily ? members(gives) : names(gives), gives, unit, "allow"));
  }

  private static Map<Fact, Double> weights(Problem problem, Infeasible verdict) {
    Inference step =
        verdict.refutation() instanceof Refutation.Contradiction leaf
            ? leaf.fact().inference()
            : null;
    if (step == null
        || step.sets().length > 0
        || IntStream.range(0, step.premises()).anyMatch(k -> step.premise(k).inference() != null)) {
      return Map.of();
    }
    Map<Fact, Double> weights = new LinkedHashMap<>();
    double[] residuals = new double[problem.columns()];
    SparseMatrix matrix = problem.byRow();
    for (int position = 0; position < step.summands(); position++) {
      Fact fact = step.premise(position);
      weights.put(fact, step.multiplier(position));
      if (fact.subject() == Subject.ROW) {
        for (int k = matrix.start(fact.index()); k < matrix.end(fact.index()); k++) {
          residuals[matrix.index(k)] += fact.sign() * step.multiplier(position) * matrix.value(k);
        }
      }
    }
    step.bounds().forEach(bound -> weights.put(bound, Math.abs(residuals[bound.index()])));
    return weights;
  }

  private double weight(Fact limit) {
    return weights.getOrDefault(limit, 1.0);
  }

  private double share(Fact limit) {
    return Math.abs(limit.value()) * weight(limit);
  }

  private List<String> members(List<Fact> some) {
    return some.stream()
        .map(f -> Wording.code(origins.name(Kind.of(f), f.index())))
        .distinct()
        .toList();
  }

  private List<String> names(List<Fact> some) {
    return some.stream()
        .map(
            f ->
                name(
                    origins.group(Kind.of(f), f.index()),
                    Wording.code(origins.name(Kind.of(f), f.index()))))
        .distinct()
        .toList();
  }

  private String total(List<String> names, List<Fact> some, double unit, String verb) {
    return Wording.listSome(names, 2, name -> name)
        + " "
        + verb
        + (names.size() == 1 ? "s " : " ")
        + Wording.number(some.stream().mapToDouble(this::share).sum() / unit);
  }

  private static String name(Group group, String inMatrix) {
    Declaration declaration = group.declaration();
    return declaration == null ? inMatrix : Wording.code(declaration.getName());
  }

  /** The members as instantiated: in the model's order if all fit, else the weightiest. */
  private String listing() {
    Wording wording = new Wording(problem, MAX_TERMS);
    Stream<String> shown =
        (limits.size() <= MAX_LISTED ? conflict.limits() : limits)
            .stream().limit(MAX_LISTED).map(wording::fact);
    Stream<String> wholes =
        conflict.integers().stream().map(column -> problem.columnName(column) + " is an integer");
    Formulation forms = origins.formulation();
    List<String> restrictions =
        constructs.stream()
            .map(forms.constructs()::get)
            .filter(owned -> owned.construct().isStatement())
            .map(
                owned ->
                    owned.owner().get()
                        + ": "
                        + owned.construct().restriction(forms::describeColumn))
            .toList();
    Stream<String> sets =
        Stream.concat(restrictions.stream(), conflict.sets().stream().map(wording::set));
    int more =
        conflict.limits().size()
            + conflict.integers().size()
            + conflict.sets().size()
            + restrictions.size()
            - MAX_LISTED;
    return Stream.concat(Stream.concat(sets, shown), wholes)
            .limit(MAX_LISTED)
            .collect(Collectors.joining("\n"))
        + (more > 0 ? "\nand " + more + " more" : "");
  }
}
