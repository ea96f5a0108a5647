package dev.taut.lang.always;

import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Finds the entries of a constraint's domain that its body never uses. It leaves out those that may
 * well have one value for each row: {@code i in 1..flag}, {@code j in NEXT[i]}, {@code t = first}.
 */
final class UnusedIndices {
  private UnusedIndices() {}

  static Optional<Needless> of(ConstraintDeclaration constraint, Types types) {
    Braces domain = constraint.getDomain();
    if (domain == null) {
      return Optional.empty();
    }
    List<Reference> uses = EcoreUtil2.getAllContentsOfType(constraint, Reference.class);
    uses.removeIf(use -> !(use.getTarget() instanceof Dummy) || use.getDeclared() != null);
    List<Expression> entries = new ArrayList<>();
    List<Integer> subscripts = new ArrayList<>();
    boolean isFiltered = false;
    int position = 0;
    for (Expression written : domain.getEntries().subList(0, types.setEntries(domain))) {
      Entry entry = Entry.of(written);
      List<Dummy> own =
          entry.items().stream().map(Entry::declaredBy).filter(Objects::nonNull).toList();
      int width = entry.items().isEmpty() ? types.of(entry.set()).dimension() : own.size();
      List<Reference> mentions =
          uses.stream().filter(use -> own.contains(use.getTarget())).toList();
      if (own.size() == entry.items().size()
          && mentions.stream().allMatch(use -> onlyLooksUp(use, domain))
          && uses.stream().noneMatch(use -> EcoreUtil.isAncestor(written, use))
          && mayHaveSeveral(entry.set(), types)) {
        entries.add(written);
        isFiltered |= !mentions.isEmpty();
        for (int k = 0; k < width; k++) {
          subscripts.add(position + k);
        }
      }
      position += width;
    }
    boolean isRandom =
        !EcoreUtil2.getAllContentsOfType(constraint, Call.class).stream().allMatch(Algebra::isPure);
    return entries.isEmpty() || isRandom
        ? Optional.empty()
        : Optional.of(new Needless.Repeats(constraint, entries, subscripts, isFiltered));
  }

  /** Whether it is a subscript in the domain's condition. */
  private static boolean onlyLooksUp(Reference use, Braces domain) {
    return domain.getCondition() != null
        && EcoreUtil.isAncestor(domain.getCondition(), use)
        && use.eContainer() instanceof Reference;
  }

  private static boolean mayHaveSeveral(Expression set, Types types) {
    if (set instanceof Range range) {
      Ration ration = new Ration();
      SignProver prover = new SignProver(new DeclaredRanges(types), ration);
      Algebra algebra = new Algebra(types);
      return ration
          .attempt(
              () ->
                  Optional.of(algebra.number(range.getFrom()).minus(algebra.number(range.getTo())))
                      .filter(shortfall -> !prover.isNonnegative(shortfall, List.of())))
          .isPresent();
    }
    return set instanceof Braces listed ? listed.getEntries().size() > 1 : set instanceof Reference;
  }
}
