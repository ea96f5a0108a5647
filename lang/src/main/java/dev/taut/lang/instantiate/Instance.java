package dev.taut.lang.instantiate;

import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Problem;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * A model's matrix, with the way back from each declared row, column and SOS set to its
 * declaration. Helpers come after those, and belong to no family.
 *
 * @param written for each construct of the formulation, the text that it came from
 */
public record Instance(
    Formulation formulation,
    Families rows,
    Families columns,
    Families sets,
    List<EObject> written,
    List<ObjectiveRow> objectives) {
  public Declaration declarationOf(int construct) {
    return EcoreUtil2.getContainerOfType(written.get(construct), Declaration.class);
  }

  public Problem problem() {
    return formulation.problem();
  }
}
