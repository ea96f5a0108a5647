package dev.taut.lang.findings;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.analysis.proof.Verdict.Infeasible;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows a conflict on each declaration that takes part in it. */
final class ConflictFindings {
  private static final int MAX_ITEMS = 4;
  private static final int MAX_LISTED = 20;
  private static final int MAX_TERMS = 6;

  private final Origins origins;
  private final Problem problem;
  private final Infeasible verdict;
  private final Conflict conflict;
  private final Parts parts;

  ConflictFindings(Origins origins, Infeasible verdict) {
    this.origins = origins;
    this.problem = origins.problem();
    this.verdict = verdict;
    this.conflict = verdict.conflict();
    this.parts = Parts.of(origins, conflict);
  }

  /** The first constraint tells the whole story, and the other declarations point to it. */
  List<Finding> findings() {
    List<String> names = parts.names();
    String listing = listing();
    List<Finding> findings = new ArrayList<>();
    Declaration lead = parts.groups().get(0).declaration();
    for (Group group : parts.groups()) {
      if (findings.isEmpty() || lead != null) {
        String message = lead == null || findings.isEmpty() ? story() : pointer(group, lead);
        Details details =
            new Details(listing, false, parts.linksFrom(group.declaration()), List.of());
        findings.add(
            new Finding(
                Code.INFEASIBLE,
                Code.INFEASIBLE.defaultSeverity(),
                origins.place(group.declaration()),
                message,
                names,
                List.of(),
                details));
      }
    }
    return findings;
  }

  String story() {
    List<String> items = parts.groups().stream().map(this::describe).toList();
    boolean alone =
        conflict.limits().size() + conflict.integers().size() + conflict.sets().size() == 1;
    return "no solution exists"
        + (parts.dependOnData() ? " for this data: " : ": ")
        + Wording.listSome(items, MAX_ITEMS, item -> item)
        + (alone ? " has no variables left, and is false" : " cannot hold together" + totals())
        + (verdict.irreducible()
            ? ""
            : "; the search ended early, so this conflict may not be minimal");
  }

  private String pointer(Group group, Declaration lead) {
    return "part of the conflict at " + Wording.code(lead.getName()) + ": " + describe(group);
  }

  private String describe(Group group) {
    if (group.kind() != Kind.COLUMN) {
      return parts.describe(group);
    }
    IntPredicate here = column -> column >= group.first() && column < group.first() + group.count();
    List<Fact> bounds =
        conflict.limits().stream()
            .filter(f -> Kind.of(f) == Kind.COLUMN && here.test(f.index()))
            .toList();
    Parts integers = new Parts(origins);
    conflict.integers().stream()
        .filter(here::test)
        .forEach(column -> integers.add(Kind.COLUMN, column));
    List<String> items = new ArrayList<>();
    if (bounds.size() > 2) {
      items.add(bounds.size() + " bounds of " + name(group, "columns"));
    } else {
      bounds.forEach(bound -> items.add(Wording.code(new Wording(problem, 0).fact(bound))));
    }
    if (!integers.groups().isEmpty()) {
      items.add("the integrality of " + integers.describe(group));
    }
    return String.join(", ", items);
  }

  /**
   * Where one weighted sum is the proof, its constants split into what is there and what is needed.
   */
  private String totals() {
    Inference step =
        verdict.refutation() instanceof Refutation.Contradiction leaf
            ? leaf.fact().inference()
            : null;
    if (step == null
        || step.sets().length > 0
        || !conflict.integers().isEmpty()
        || parts.groups().get(0).kind() != Kind.ROW) {
      return "";
    }
    Map<Fact, Double> weights = weights(step);
    if (weights.keySet().stream().anyMatch(fact -> fact.inference() != null)) {
      return "";
    }
    List<Fact> needs = weights.keySet().stream().filter(f -> f.sign() * f.value() < 0).toList();
    List<Fact> gives = weights.keySet().stream().filter(f -> f.sign() * f.value() > 0).toList();
    double unit =
        Stream.concat(needs.stream(), gives.stream()).findFirst().map(weights::get).orElse(1.0);
    weights.replaceAll((fact, weight) -> weight / unit);
    boolean plain =
        Stream.concat(needs.stream(), gives.stream())
            .allMatch(f -> Reasons.factor(weights.getOrDefault(f, 1.0)).isEmpty());
    return (plain ? "; " : "; in a weighted sum, ")
        + total(needs, weights, "need")
        + ", but "
        + (gives.isEmpty() ? "the rest allow 0" : total(gives, weights, "allow"));
  }

  private Map<Fact, Double> weights(Inference step) {
    Map<Fact, Double> weights = new LinkedHashMap<>();
    Map<Integer, Double> residuals = new HashMap<>();
    SparseMatrix matrix = problem.byRow();
    for (int position = 0; position < step.summands(); position++) {
      Fact fact = step.premise(position);
      double factor = fact.sign() * step.multiplier(position);
      weights.put(fact, step.multiplier(position));
      if (fact.subject() == Subject.ROW) {
        IntStream.range(matrix.start(fact.index()), matrix.end(fact.index()))
            .forEach(k -> residuals.merge(matrix.index(k), factor * matrix.value(k), Double::sum));
      }
    }
    step.bounds()
        .forEach(bound -> weights.put(bound, Math.abs(residuals.getOrDefault(bound.index(), 0.0))));
    return weights;
  }

  private String total(List<Fact> limits, Map<Fact, Double> weights, String verb) {
    double sum =
        limits.stream().mapToDouble(f -> Math.abs(f.value()) * weights.getOrDefault(f, 0.0)).sum();
    List<String> names =
        limits.stream()
            .map(
                f ->
                    name(
                        origins.group(Kind.of(f), f.index()),
                        Wording.code(origins.name(Kind.of(f), f.index()))))
            .distinct()
            .toList();
    return Wording.listSome(names, 2, name -> name)
        + " "
        + verb
        + (names.size() == 1 ? "s " : " ")
        + Wording.number(sum);
  }

  private static String name(Group group, String inMatrix) {
    Declaration declaration = group.declaration();
    return declaration == null ? inMatrix : Wording.code(declaration.getName());
  }

  /**
   * The members as instantiated. Those with a number other than zero say most, so they come first.
   */
  private String listing() {
    Wording wording = new Wording(problem, MAX_TERMS);
    Stream<String> limits =
        conflict.limits().stream()
            .sorted(Comparator.comparing(limit -> limit.value() == 0))
            .map(wording::fact);
    Stream<String> integers =
        conflict.integers().stream().map(column -> problem.columnName(column) + " is an integer");
    Stream<String> sets = conflict.sets().stream().map(wording::set);
    int more =
        conflict.limits().size() + conflict.integers().size() + conflict.sets().size() - MAX_LISTED;
    return Stream.concat(Stream.concat(sets, limits), integers)
            .limit(MAX_LISTED)
            .collect(Collectors.joining("\n"))
        + (more > 0
            ? "\nand " + more + " more; `taut explain` with any of these names prints the proof"
            : "");
  }
}
