package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.MemberList;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.diagnostic.Standing;
import dev.taut.lang.trace.Provenance;
import dev.taut.runtime.analysis.proof.Support;
import dev.taut.runtime.analysis.proof.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the finding of one bundle: a line that says what holds and why, and notes for the rest. */
final class Summary {
  private final Origins origins;
  private final Bundle bundle;
  private final @Nullable Agreement agreement;
  private final Messages messages;
  private final List<String> members;
  private final Parts because;
  private final boolean isOnData;

  /** So many premises are read to name what the finding rests on. */
  Summary(Origins origins, Bundle bundle, int premises, @Nullable Agreement agreement) {
    this.origins = origins;
    this.bundle = bundle;
    this.agreement = agreement;
    this.messages = new Messages(origins);
    Claim first = bundle.claims.get(0);
    int[] indices = bundle.members();
    members = new MemberList(indices, origins.names(first.memberKind()));
    Support support = new Support(origins.problem(), premises);
    for (int k = 0; k < bundle.claims.size() && support.isComplete(); k++) {
      Grounds.of(bundle.claims.get(k).verdict()).addTo(support);
    }
    because = Parts.of(origins, support.asConflict());
    boolean restsOnOptimum =
        first.verdict() instanceof Verdict.NonbindingRow
            || first.verdict() instanceof Verdict.ExtraneousColumn;
    isOnData =
        origins.dependsOnData(bundle.group.declaration())
            || because.dependOnData()
            || ((restsOnOptimum || !support.isComplete()) && origins.takesData());
  }

  boolean isOnData() {
    return isOnData;
  }

  /** The finding as it is on its own. */
  Finding plain() {
    return with(bundle.claims.get(0), null);
  }

  Finding following(List<Root> roots) {
    Finding plain = plain();
    List<String> names = roots.stream().map(root -> root.bundle.name()).distinct().toList();
    String note =
        "It follows from the "
            + (roots.size() == 1 ? "finding" : "findings")
            + " on "
            + Wording.listSome(names, 3, Wording::code)
            + ".";
    List<Details.Link> links =
        roots.stream()
            .map(
                root ->
                    new Details.Link(
                        root.bundle.place(origins),
                        "the root: " + Wording.code(root.bundle.name())))
            .toList();
    return extended(plain, List.of(), List.of(note), links, List.of())
        .withStanding(new Standing(bundle.name(), names, false, Standing.UNRANKED));
  }

  Finding asRoot(Root root, @Nullable Provenance provenance) {
    Optional<Vacancy> vacancy =
        provenance == null || agreement != null
            ? Optional.empty()
            : Vacancy.of(origins, root, provenance);
    RootWords words = new RootWords(origins, root, vacancy.orElse(null));
    Finding plain = with(root.example, words);
    return extended(plain, words.dataNotes(), words.otherNotes(), words.links(), words.fixes())
        .withData(words.data())
        .withStanding(new Standing(bundle.name(), List.of(), false, root.rank()));
  }

  /** The message, and what does not fit in it. */
  private record Text(String line, List<String> below) {}

  /**
   * A zero that is to blame takes the place of the example. Other data does if that is too long.
   */
  private Text text(Claim claim, @Nullable RootWords root) {
    List<Claim> example =
        bundle.claims.stream()
            .dropWhile(other -> other.member() != claim.member())
            .takeWhile(other -> other.member() == claim.member())
            .toList();
    String head = messages.head(bundle.group, members.size(), claim, agreement == null);
    String data = !isOnData ? "" : agreement == null ? " for this data" : agreement.words();
    String reason = messages.reason(example);
    String told = messages.head(bundle.group, 1, claim, true) + ": " + reason;
    if (agreement != null && isOnData) {
      return new Text(head + data, List.of("with the last data set, " + told));
    }
    String blame = root == null ? "" : root.blame();
    if (!blame.isEmpty()) {
      boolean areZero =
          members.size() > 1
              && bundle.code == Code.FIXED_VARIABLE
              && bundle.claims.stream().allMatch(other -> other.fixedValue() == 0);
      List<String> below =
          bundle.isWhole() || members.size() == 1
              ? List.of()
              : List.of("for example, " + messages.name(claim));
      return fitted(head + (areZero ? " at 0" : "") + data, blame, below);
    }
    String full = head + data + messages.instance(members.size(), claim) + ": " + reason;
    if (full.length() <= Spelling.LONGEST_MESSAGE) {
      return new Text(full, List.of());
    }
    String line = head + data + (root == null ? "" : root.firstValue());
    return new Text(
        line.length() <= Spelling.LONGEST_MESSAGE ? line : head + data,
        List.of(members.size() == 1 ? reason : "for example, " + told));
  }

  private static Text fitted(String head, String end, List<String> below) {
    return (head + end).length() <= Spelling.LONGEST_MESSAGE
        ? new Text(head + end, below)
        : new Text(head, Stream.concat(Stream.of(end.substring(2)), below.stream()).toList());
  }

  private Finding with(Claim claim, @Nullable RootWords root) {
    Text text = text(claim, root);
    Group group = bundle.group;
    Details details =
        new Details(
            ProofText.brief(origins.problem(), claim.verdict()),
            bundle.isWhole(),
            because.linksFrom(group.declaration()),
            Fixes.of(origins, group, bundle.claims, bundle.isWhole(), isOnData));
    return Finding.of(
            bundle.code, bundle.place(origins), text.line, members, because.names(), details)
        .withNotes(text.below.stream().map(Spelling::sentence).toList())
        .withStanding(Standing.on(group.name()));
  }

  private static Finding extended(
      Finding plain,
      List<String> before,
      List<String> after,
      List<Details.Link> links,
      List<Details.Fix> fixes) {
    Details old = plain.details();
    return plain
        .withNotes(Stream.of(before, plain.notes(), after).flatMap(List::stream).toList())
        .withDetails(
            new Details(
                old.proof(),
                old.isWhole(),
                Stream.concat(old.links().stream(), links.stream()).toList(),
                Stream.concat(old.fixes().stream(), fixes.stream()).toList()));
  }
}
