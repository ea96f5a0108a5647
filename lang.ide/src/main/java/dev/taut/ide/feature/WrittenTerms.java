package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.runtime.forms.Construct;
import dev.taut.runtime.forms.Formulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The constructs that each piece of a model's text has made. */
public final class WrittenTerms {
  private final Instance instance;
  private final Map<EObject, List<Integer>> byText = new LinkedHashMap<>();

  public WrittenTerms(Instance instance) {
    this.instance = instance;
    for (int k = 0; k < instance.written().size(); k++) {
      byText.computeIfAbsent(instance.written().get(k), absent -> new ArrayList<>()).add(k);
    }
  }

  Formulation formulation() {
    return instance.formulation();
  }

  /** The forms that were chosen within a declaration, a sentence each. */
  List<String> formsIn(Declaration declaration) {
    return formulation()
        .summary(
            byText.entrySet().stream()
                .filter(entry -> EcoreUtil.isAncestor(declaration, entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList());
  }

  /** The constructs of a kind that the innermost such text around the cursor has made. */
  List<Integer> at(Place cursor, Class<? extends Construct> kind) {
    EObject innermost = null;
    List<Integer> found = List.of();
    for (Map.Entry<EObject, List<Integer>> entry : byText.entrySet()) {
      if (contains(Places.of(entry.getKey()), cursor)
          && (innermost == null || EcoreUtil.isAncestor(innermost, entry.getKey()))) {
        List<Integer> own =
            entry.getValue().stream()
                .filter(k -> kind.isInstance(formulation().constructs().get(k).construct()))
                .toList();
        if (!own.isEmpty()) {
          innermost = entry.getKey();
          found = own;
        }
      }
    }
    return found;
  }

  private static boolean contains(Place text, Place cursor) {
    int[] point = {cursor.line(), cursor.column()};
    return Arrays.compare(new int[] {text.line(), text.column()}, point) <= 0
        && Arrays.compare(point, new int[] {text.endLine(), text.endColumn()}) <= 0;
  }
}
