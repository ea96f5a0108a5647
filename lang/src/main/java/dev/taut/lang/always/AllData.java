package dev.taut.lang.always;

import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Model;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the constraints with rows that no data can make matter. All can be deleted together. */
public final class AllData {
  /** A constraint with more nodes was written by a program, and is left to the numbers. */
  private static final int MOST_NODES = 600;

  /** These keep the work linear in a model that has very many constraints alike. */
  private static final int MOST_PARTNERS = 20;

  private static final int MOST_CONSTRAINTS = 500;

  private AllData() {}

  /** The model must be free of faults. The result is in the model's order. */
  public static List<Needless> in(Model model, Types types) {
    List<ConstraintDeclaration> constraints =
        model.getStatements().stream()
            .filter(ConstraintDeclaration.class::isInstance)
            .map(ConstraintDeclaration.class::cast)
            .limit(MOST_CONSTRAINTS)
            .filter(AllData::isSmallAndPlain)
            .toList();
    Ration ration = new Ration();
    Map<ConstraintDeclaration, GenericRow> rows = new HashMap<>();
    Map<Set<String>, List<GenericRow>> byVariables = new HashMap<>();
    for (ConstraintDeclaration constraint : constraints) {
      ration
          .attempt(() -> Optional.of(GenericRow.of(constraint, types, k -> Term.index("i" + k))))
          .ifPresent(
              row -> {
                rows.put(constraint, row);
                byVariables.computeIfAbsent(row.variables(), absent -> new ArrayList<>()).add(row);
              });
    }
    ImpliedRows implied = new ImpliedRows(types, ration);
    List<Needless> found = new ArrayList<>();
    // From the last to the first, so that of two duplicates the later goes.
    for (int k = constraints.size() - 1; k >= 0; k--) {
      ConstraintDeclaration constraint = constraints.get(k);
      Optional.ofNullable(rows.get(constraint))
          .flatMap(
              row ->
                  delete(
                      row, byVariables.getOrDefault(row.variables(), List.of()), implied, ration))
          .or(() -> UnusedIndices.of(constraint, types))
          .ifPresent(found::add);
    }
    Collections.reverse(found);
    return found;
  }

  private static Optional<Needless> delete(
      GenericRow row, List<GenericRow> alike, ImpliedRows implied, Ration ration) {
    Optional<Needless> reason = ration.attempt(() -> implied.byRanges(row));
    for (GenericRow other : alike.subList(0, Math.min(alike.size(), MOST_PARTNERS))) {
      if (reason.isEmpty() && !other.constraint().equals(row.constraint())) {
        reason = ration.attempt(() -> implied.byOther(row, other));
      }
    }
    if (reason.isPresent()) {
      alike.removeIf(other -> other.constraint().equals(row.constraint()));
    }
    return reason;
  }

  /** Whether it is just a domain and sides. */
  private static boolean isSmallAndPlain(ConstraintDeclaration constraint) {
    int nodes = 0;
    for (Iterator<?> parts = constraint.eAllContents(); parts.hasNext(); parts.next()) {
      if (++nodes > MOST_NODES) {
        return false;
      }
    }
    return constraint.eContents().size()
        == constraint.getSides().size() + (constraint.getDomain() == null ? 0 : 1);
  }
}
