package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.forms.Construct;
import dev.taut.runtime.forms.Gap;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
    return reasons.text();
  }

  /** Names the bounds themselves, where they are on declared columns. */
  static String ofBounds(Origins origins, List<Fact> facts) {
    Reasons reasons = new Reasons(origins, "");
    for (Fact fact : facts) {
      if (origins.isHelper(Kind.COLUMN, fact.index())) {
        reasons.add(fact);
      } else {
        reasons.bounds.computeIfAbsent(fact.index(), column -> new ArrayList<>()).add(fact);
      }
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
        addHelper(premise);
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
  private void addHelper(Fact premise) {
    Inference step = premise.inference();
    if (premise.subject() == Subject.ROW) {
      int position = origins.constructOf(Kind.ROW, premise.index());
      Construct construct = origins.formulation().constructs().get(position).construct();
      (origins.forProofs().restricts(premise.index()) ? causes : terms)
          .add(
              code(
                  construct instanceof Gap
                      ? origins.formulation().describe(position)
                      : problem.rowName(premise.index())));
    } else if (step != null && followed.size() < MAX_READ && followed.add(premise)) {
      add(step, false, -1);
    }
  }

  /** A declared zero goes without saying, unless there is room for every bound. */
  private String text() {
    if (causes.isEmpty() && bounds.isEmpty()) {
      causes.addAll(terms);
    }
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
                : range(facts).orElseGet(() -> wording.fact(bound)));
    Inference step = bound.inference();
    return step != null
            && causes.isEmpty()
            && step.summands() == 1
            && step.premise(0).subject() == Subject.ROW
            && !(origins.isHelper(Kind.ROW, step.premise(0).index())
                && origins.standIn(Kind.ROW, step.premise(0).index()).isEmpty())
        ? text + " (from " + code(problem.rowName(step.premise(0).index())) + ")"
        : text;
  }

  /** A term such as {@code abs(x)} rests on both bounds of a column. */
  private Optional<String> range(List<Fact> facts) {
    OptionalDouble lower =
        facts.stream().filter(fact -> fact.sign() < 0).mapToDouble(Fact::value).max();
    OptionalDouble upper =
        facts.stream().filter(fact -> fact.sign() > 0).mapToDouble(Fact::value).min();
    return followed.isEmpty() || lower.isEmpty() || upper.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Wording.outward(lower.getAsDouble(), Fact.LOWER)
                + " <= "
                + problem.columnName(facts.get(0).index())
                + " <= "
                + Wording.outward(upper.getAsDouble(), Fact.UPPER));
  }

  private String code(String text) {
    boolean shorten = subscripts.startsWith("[") && subscripts.length() > SHORT_SUBSCRIPTS;
    return Wording.code(shorten ? text.replace(subscripts, "[...]") : text);
  }
}
