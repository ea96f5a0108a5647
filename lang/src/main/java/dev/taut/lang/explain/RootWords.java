package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.trace.DataTrail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says of a root what its cause is, what it brings along, and what to do. */
final class RootWords {
  private static final int MOST_VALUES = 2;
  private static final int MOST_NAMES = 3;
  private static final int MOST_LINKS = 20;
  private static final int LEAST_FOR_PERCENT = 100;

  private static final int LONGEST_NAME = 36;

  private final Origins origins;
  private final Root root;
  private final Cause cause;
  private final @Nullable Vacancy vacancy;
  private final @Nullable DataWords words;
  private final int members;

  RootWords(Origins origins, Root root, @Nullable Vacancy vacancy) {
    this.origins = origins;
    this.root = root;
    this.cause = root.cause;
    this.vacancy = vacancy;
    DataTrail trail = origins.trail();
    this.words = trail == null ? null : new DataWords(trail);
    this.members = root.bundle.claims.size();
  }

  /** The end of the message, such as ": `room` is 0, its default"; empty if no zero is to blame. */
  String blame() {
    Expression condition = cause.condition();
    if (condition != null) {
      int count = vacancy != null ? vacancy.count() : count(other -> other.condition() != null);
      return share(Wording.code(Places.text(condition)) + " is false", count, "");
    } else if (!cause.isZero() || words == null) {
      return "";
    }
    Datum zero = cause.data().get(0);
    Predicate<Cause> isAlike =
        other -> other.isZero() && other.data().get(0).parameter().equals(zero.parameter());
    List<Datum> zeros =
        root.sample.values().stream()
            .filter(isAlike)
            .map(other -> other.data().get(0))
            .distinct()
            .toList();
    boolean isCounted = vacancy != null && vacancy.isAboutZeroOf(zero.parameter());
    int count = vacancy != null && isCounted ? vacancy.count() : count(isAlike);
    boolean isOne =
        zeros.size() == 1 && count == root.sample.size() && root.bundle.claims.size() == 1;
    boolean isDefault = zeros.stream().anyMatch(datum -> words.trail().valueOf(datum).isDefault());
    String name = Wording.code(isOne ? zero.name() : zero.parameter().getName());
    return share(name + " is 0" + (isDefault ? ", its default" : ""), count, isDefault ? "," : "");
  }

  /**
   * Such as ", such as where `most[b]` is 40". Without such a value, the constraint that fixes it.
   */
  String firstValue() {
    if (words == null || cause.limits() == 0 || cause.nature() == Cause.Nature.CONSTANT) {
      boolean isKnown = cause.row() >= 0 && root.bundle.group.kind() != Kind.ROW && members > 1;
      return isKnown ? ", such as by " + constraint() : "";
    }
    Datum datum = cause.data().get(0);
    return (members == 1 ? ", where " : ", such as where ")
        + Wording.code(datum.name())
        + " is "
        + DataWords.exact(datum.value())
        + (words.trail().valueOf(datum).isDefault() ? ", its default" : "");
  }

  private String constraint() {
    return Wording.code(String.valueOf(origins.family(Kind.ROW, cause.row()).name()));
  }

  /** How many members have such a cause; 0 if not all were traced. */
  private int count(Predicate<Cause> isAlike) {
    return root.sample.size() < root.own.size()
        ? 0
        : (int) root.sample.values().stream().filter(isAlike).count();
  }

  private String share(String fact, int count, String comma) {
    if (count == 0) {
      return ", such as where " + fact;
    }
    String some =
        count < LEAST_FOR_PERCENT || 100L * count < members
            ? "" + count
            : 100L * count / members + "%";
    return ": " + fact + (count == members ? "" : comma + " for " + some + " of them");
  }

  List<DataValue> data() {
    return words == null ? List.of() : root.data().stream().map(words.trail()::valueOf).toList();
  }

  /**
   * Where the example's first values stand. If a zero is to blame, the others are beside the point.
   */
  List<String> dataNotes() {
    Set<ParameterDeclaration> seen = new HashSet<>();
    String reader =
        cause.isZero() && root.bundle.group.kind() != Kind.ROW
            ? "; it acts in " + constraint()
            : "";
    return words == null
        ? List.of()
        : cause.data().stream()
            .limit(cause.limits())
            .filter(datum -> seen.add(datum.parameter()))
            .limit(cause.nature() == Cause.Nature.LIMIT && !cause.isZero() ? MOST_VALUES : 1)
            .map(datum -> words.at(datum) + words.describe(datum) + reader + ".")
            .toList();
  }

  List<String> otherNotes() {
    return Stream.of(brought(), advice()).filter(note -> !note.isEmpty()).toList();
  }

  List<Details.Link> links() {
    List<Details.Link> links = new ArrayList<>();
    if (words != null) {
      links.addAll(words.links(root.data().stream().limit(MOST_VALUES).toList()));
    }
    followers().stream()
        .limit(MOST_LINKS)
        .forEach(
            other ->
                links.add(new Details.Link(other.place(origins), "with it: " + describe(other))));
    return links;
  }

  List<Details.Fix> fixes() {
    return vacancy == null || isPointless(vacancy)
        ? List.of()
        : new VacancyFix(origins, vacancy).fix().stream().toList();
  }

  private String brought() {
    List<Bundle> followers = followers();
    if (followers.isEmpty()) {
      return "";
    }
    List<String> names = followers.stream().limit(MOST_NAMES).map(this::brief).toList();
    List<String> nouns =
        followers.stream()
            .map(other -> other.claims.get(0).memberKind())
            .distinct()
            .sorted()
            .map(
                kind ->
                    (kind == Kind.COLUMN ? "variable" : kind.noun)
                        + (root.broughtCount() == 1 ? "" : "s"))
            .toList();
    return "With it "
        + (root.broughtCount() == 1 ? "goes " : "go ")
        + root.broughtCount()
        + " "
        + Wording.list(nouns, 0)
        + (followers.size() == names.size()
            ? ""
            : " of "
                + followers.size()
                + (root.bundle.group.declaration() == null ? " families" : " declarations"))
        + ": "
        + Wording.list(names, followers.size())
        + ".";
  }

  private String brief(Bundle other) {
    String name = other.name();
    return (root.idles(other) && other.claims.size() > 1 ? "all of " : "")
        + Wording.code(
            name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME / 2) + "..." : name);
  }

  /** Whole constraints first, then the largest. */
  private List<Bundle> followers() {
    return root.brought.keySet().stream()
        .sorted(
            Comparator.comparing((Bundle other) -> !root.idles(other))
                .thenComparingInt(other -> -root.brought.getOrDefault(other, 0)))
        .toList();
  }

  private String describe(Bundle other) {
    return other.group.count() == 1
        ? Wording.code(other.name())
        : root.brought.get(other) + " of the " + other.group.plural();
  }

  private String advice() {
    if (vacancy != null && !isPointless(vacancy)) {
      return "To leave "
          + (vacancy.count() == members ? "them" : "those")
          + " out, add to its domain "
          + (vacancy.variable() == null ? "" : "and to each use ")
          + Wording.code(": " + new VacancyFix(origins, vacancy).condition());
    }
    boolean isConstant =
        root.bundle.isWhole()
            && root.own.size() == members
            && root.bundle.group.declaration() != null
            && root.sample.values().stream()
                .allMatch(other -> other.nature() == Cause.Nature.CONSTANT);
    return isConstant ? "It only names a constant, and could be a parameter." : "";
  }

  /** A variable without any member is a matter of the data, and not of its domain. */
  private boolean isPointless(Vacancy found) {
    return found.variable() != null && found.count() == root.bundle.group.count();
  }
}
