package dev.taut.lang.compile;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Standing;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Declarations;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;

/** Finds the sets, parameters and variables that no other statement refers to. */
final class UnusedDeclarations {
  private UnusedDeclarations() {}

  static List<Finding> in(Model model) {
    Set<Declaration> unused = new LinkedHashSet<>();
    for (Statement statement : model.getStatements()) {
      for (TreeIterator<EObject> parts = statement.eAllContents(); parts.hasNext(); ) {
        if (parts.next() instanceof Reference reference
            && reference.getTarget() instanceof Declaration target) {
          unused.remove(target);
        }
      }
      if (statement instanceof SetDeclaration
          || statement instanceof ParameterDeclaration
          || statement instanceof VariableDeclaration) {
        unused.add((Declaration) statement);
      }
    }
    return unused.stream()
        .map(
            declaration ->
                Finding.of(
                        Code.UNUSED_DECLARATION,
                        Places.ofName(declaration),
                        "nothing refers to the "
                            + Declarations.kind(declaration)
                            + " `"
                            + declaration.getName()
                            + "`",
                        List.of(declaration.getName()),
                        List.of(),
                        new Details("", true, List.of(), List.of()))
                    .withStanding(Standing.on(declaration.getName())))
        .toList();
  }
}
