package dev.taut.lang.explain;

import dev.taut.lang.always.AllData;
import dev.taut.lang.always.Needless;
import dev.taut.lang.always.Needless.ByOther;
import dev.taut.lang.always.Needless.ByRanges;
import dev.taut.lang.always.Needless.Repeats;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.diagnostic.Standing;
import dev.taut.lang.instantiate.Families;
import dev.taut.lang.instantiate.Family;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Types;
import dev.taut.lang.value.TupleTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Words the proofs for all data, and finds the rows that they speak of. */
public final class AlwaysFindings {
  public static final AlwaysFindings NONE = new AlwaysFindings(List.of(), Set.of());

  private static final int MOST_NAMES = 2;

  private final List<Needless> proofs;
  private final Set<Symbol> referenced;

  private AlwaysFindings(List<Needless> proofs, Set<Symbol> referenced) {
    this.proofs = proofs;
    this.referenced = referenced;
  }

  /** The model must be free of faults. */
  public static AlwaysFindings in(Model model, Types types) {
    List<Needless> proofs = DeepStack.call(() -> AllData.in(model, types));
    return proofs.isEmpty()
        ? NONE
        : new AlwaysFindings(
            proofs,
            EcoreUtil2.getAllContentsOfType(model, Reference.class).stream()
                .map(Reference::getTarget)
                .collect(Collectors.toSet()));
  }

  /** The findings as they are without data, and so without members. */
  public List<Finding> findings() {
    return proofs.stream().map(proof -> finding(proof, List.of(), List.of(), "")).toList();
  }

  List<Needless> proofs() {
    return proofs;
  }

  /** The rows of an instance that can go. */
  BitSet rows(@Nullable Instance instance) {
    BitSet rows = new BitSet();
    if (instance != null && !proofs.isEmpty()) {
      Map<Declaration, Family> families =
          instance.rows().all().stream()
              .collect(Collectors.toMap(Family::declaration, family -> family));
      for (Needless proof : proofs) {
        Family family = families.get(proof.constraint());
        if (family != null && proof instanceof Repeats repeats) {
          markRepeats(repeats, family, instance.rows(), rows);
        } else if (family != null) {
          rows.set(family.first(), family.end());
        }
      }
    }
    return rows;
  }

  private static void markRepeats(Repeats repeats, Family family, Families all, BitSet rows) {
    TupleTable seen = new TupleTable(all.tuple(family.first()).length);
    for (int row = family.first(); row < family.end(); row++) {
      long[] tuple = all.tuple(row).clone();
      repeats.subscripts().forEach(position -> tuple[position] = 0);
      rows.set(row, !seen.add(tuple));
    }
  }

  Finding finding(Needless proof, List<String> members, List<String> because, String certificate) {
    ConstraintDeclaration constraint = proof.constraint();
    String name = Wording.code(constraint.getName());
    List<String> notes = new ArrayList<>();
    List<Declaration> grounds = new ArrayList<>();
    String message;
    if (proof instanceof Repeats repeats) {
      String unused = Wording.listSome(repeats.entries(), MOST_NAMES, Places::excerpt);
      message =
          name
              + " never uses "
              + unused
              + ", so rows that differ only there are the same, for all data";
      notes.add(
          (members.isEmpty()
                  ? ""
                  : Spelling.sentence(
                          "it has " + Spelling.count(members.size(), "row") + " too many")
                      + " ")
              + "If no subscript is missing, take that out of its domain.");
    } else {
      message = name + " is redundant for all data: " + reason(proof, grounds);
    }
    List<Details.Link> links =
        grounds.stream()
            .map(used -> new Details.Link(Places.ofName(used), Wording.code(used.getName())))
            .toList();
    Details details =
        new Details(certificate, !(proof instanceof Repeats), links, fix(proof).stream().toList());
    return Finding.of(
            Code.REDUNDANT_CONSTRAINT,
            Places.ofName(constraint),
            message,
            members,
            because,
            details)
        .withNotes(notes)
        .withStanding(standing(constraint));
  }

  static Standing standing(ConstraintDeclaration constraint) {
    return new Standing(constraint.getName(), List.of(), true, 0);
  }

  private static String reason(Needless proof, List<Declaration> grounds) {
    if (proof instanceof ByOther implied) {
      grounds.add(implied.other());
      grounds.addAll(implied.ranges());
      String other = Wording.code(implied.other().getName());
      return implied.isSame()
          ? "it repeats " + other
          : "it follows from "
              + other
              + (implied.ranges().isEmpty() ? "" : " and " + ranges(implied.ranges()));
    }
    ByRanges bounded = (ByRanges) proof;
    grounds.addAll(bounded.ranges());
    Optional<Declaration> variable =
        grounds.stream().filter(VariableDeclaration.class::isInstance).findFirst();
    if (bounded.restatesBound() && variable.isPresent()) {
      return "it restates a declared bound of " + Wording.code(variable.get().getName());
    }
    return grounds.isEmpty() ? "it cannot be false" : "it follows from " + ranges(grounds);
  }

  private static String ranges(List<Declaration> all) {
    return (all.size() == 1 ? "the range declared for " : "the ranges declared for ")
        + Wording.listSome(all, MOST_NAMES, used -> Wording.code(used.getName()));
  }

  private Optional<Details.Fix> fix(Needless proof) {
    ConstraintDeclaration constraint = proof.constraint();
    if (referenced.contains(constraint)) {
      return Optional.empty();
    }
    if (!(proof instanceof Repeats repeats)) {
      return Optional.of(
          new Details.Fix("Delete " + constraint.getName(), Places.of(constraint), ""));
    }
    Braces domain = constraint.getDomain();
    List<String> kept =
        domain.getEntries().stream()
            .filter(entry -> !repeats.entries().contains(entry))
            .map(Places::text)
            .toList();
    if (repeats.isFiltered() || (kept.isEmpty() && domain.getCondition() != null)) {
      return Optional.empty();
    }
    String condition =
        domain.getCondition() == null ? "" : ": " + Places.text(domain.getCondition());
    String title =
        "Drop "
            + Wording.list(repeats.entries().stream().map(Places::text).toList(), 0)
            + " (right unless empty)";
    String shorter = kept.isEmpty() ? "" : "{" + String.join(", ", kept) + condition + "}";
    return Optional.of(new Details.Fix(title, Places.of(domain), shorter));
  }
}
