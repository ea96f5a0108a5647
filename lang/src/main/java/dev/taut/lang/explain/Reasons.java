package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Names, in a few words, what the last step of a proof rests on. */
final class Reasons {
  private static final int MAX_ITEMS = 3;

  /** Once the reasons are this long, the rest are only counted. */
  private static final int MAX_LENGTH = 70;

  /** Longer subscripts are not repeated. */
  private static final int SHORT_SUBSCRIPTS = 12;

  /** Of a longer step, the other premises are only counted. */
  private static final int MAX_READ = 100;

  private final Origins origins;
  private final Problem problem;
  private final Wording wording;
  private final String subscripts;

  /** Rows, sets and integrality, which say more than bounds do. */
  private final Set<String> causes = new LinkedHashSet<>();

  /** By column: two bounds in one reason pin it to a value. */
  private final Map<Integer, List<Fact>> bounds = new LinkedHashMap<>();

  /** The terms on the way, which are named only if nothing else is. */
  private final Set<String> terms = new LinkedHashSet<>();

  private final Set<Fact> followed = new HashSet<>();
  private int unread;

  private Reasons(Origins origins, String subject) {
    this.origins = origins;
    this.problem = origins.problem();
    this.wording = new Wording(problem, 0);
    this.subscripts = subject.substring(Math.max(0, subject.indexOf('[')));
  }

  /**
   * Such as "2 × `labour` and `x[2] <= 4`", for the named subject. Empty if it rests on nothing.
   */
  static String of(Origins origins, String subject, Grounds grounds) {
    Reasons reasons = new Reasons(origins, subject);
    grounds.facts().forEach(reasons::add);
    Inference step = grounds.step();
    if (step != null) {
      reasons.add(step, false, -1);
    }
    if (reasons.causes.isEmpty() && reasons.bounds.isEmpty()) {
      reasons.causes.addAll(reasons.terms);
    }
    return reasons.text();
  }

  static String factor(double multiplier) {
    String number = Wording.number(multiplier);
    return number.equals("1") ? "" : number + " × ";
  }

  private void add(Fact fact) {
    Inference step = fact.inference();
    if (step != null) {
      add(
          step,
          fact.subject() == Subject.ROW,
          fact.subject() == Subject.COLUMN ? fact.index() : -1);
    }
    if (fact.isRounded()) {
      causes.add("integrality");
    }
  }

  private void add(Inference step, boolean withFactors, int ownColumn) {
    unread += Math.max(0, step.premises() - MAX_READ);
    for (int k = 0; k < Math.min(step.premises(), MAX_READ); k++) {
      Fact premise = step.premise(k);
      if (origins.isHelper(Kind.of(premise), premise.index())) {
        addHelper(premise, ownColumn);
      } else if (premise.subject() == Subject.ROW) {
        causes.add(
            (withFactors ? factor(step.multiplier(k)) : "")
                + code(problem.rowName(premise.index())));
      } else if (premise.index() != ownColumn || k < step.summands()) {
        bounds.computeIfAbsent(premise.index(), column -> new ArrayList<>()).add(premise);
      }
    }
    Arrays.stream(step.sets())
        .filter(set -> !origins.isHelper(Kind.SET, set))
        .forEach(set -> causes.add(code(problem.sets().get(set).name())));
  }

  /** A bound on a helper means nothing to the user, so its own reasons take its place. */
  private void addHelper(Fact premise, int ownColumn) {
    Inference step = premise.inference();
    if (premise.subject() == Subject.ROW) {
      (origins.standIn(Kind.ROW, premise.index()).isPresent() ? causes : terms)
          .add(code(problem.rowName(premise.index())));
    } else if (step != null && followed.size() < MAX_READ && followed.add(premise)) {
      add(step, false, ownColumn);
    }
  }

  /** A declared zero goes without saying, unless there is room for every bound. */
  private String text() {
    int total = causes.size() + bounds.size() + unread;
    Stream<String> telling =
        bounds.values().stream()
            .filter(
                facts ->
                    total <= MAX_ITEMS
                        || facts.stream()
                            .anyMatch(fact -> fact.value() != 0 || fact.inference() != null))
            .limit(MAX_ITEMS)
            .map(this::bound);
    List<String> items = new ArrayList<>();
    Stream.concat(causes.stream(), telling)
        .limit(MAX_ITEMS)
        .forEachOrdered(
            item -> {
              if (String.join("", items).length() < MAX_LENGTH) {
                items.add(item);
              }
            });
    if (items.size() < causes.size() || items.size() == total) {
      return Wording.list(items, total);
    }
    items.add(
        Spelling.count(
            total - items.size(), items.size() > causes.size() ? "more bound" : "bound"));
    return Wording.list(items, 0);
  }

  private String bound(List<Fact> facts) {
    Fact bound =
        facts.stream().filter(fact -> fact.inference() != null).findFirst().orElse(facts.get(0));
    boolean pinned =
        facts.stream().anyMatch(f -> f.sign() != bound.sign() && f.value() == bound.value());
    String text =
        code(
            pinned
                ? problem.columnName(bound.index()) + " = " + Wording.number(bound.value())
                : wording.fact(bound));
    Inference step = bound.inference();
    return step != null
            && causes.isEmpty()
            && step.summands() == 1
            && step.premise(0).subject() == Subject.ROW
        ? text + " (from " + code(problem.rowName(step.premise(0).index())) + ")"
        : text;
  }

  private String code(String text) {
    boolean shorten = subscripts.startsWith("[") && subscripts.length() > SHORT_SUBSCRIPTS;
    return Wording.code(shorten ? text.replace(subscripts, "[...]") : text);
  }
}
