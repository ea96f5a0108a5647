package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Every name in a model's text that is linked to a symbol, found on first use. */
public final class Occurrences {
  private final TautResource resource;
  private @Nullable List<Occurrence> all;

  /** One name in the text. The part is its declaration, or a reference. */
  public record Occurrence(Symbol symbol, EObject part, Place place, boolean declares) {}

  public Occurrences(TautResource resource) {
    this.resource = resource;
  }

  public synchronized List<Occurrence> all() {
    if (all == null) {
      List<Occurrence> found = new ArrayList<>();
      for (TreeIterator<EObject> parts = resource.model().eAllContents(); parts.hasNext(); ) {
        EObject part = parts.next();
        if (part instanceof Declaration declaration) {
          found.add(new Occurrence(declaration, part, Places.ofName(declaration), true));
        } else if (part instanceof Reference reference && reference.getTarget() != null) {
          found.add(
              new Occurrence(
                  reference.getTarget(),
                  part,
                  Places.ofTarget(reference),
                  reference.getDeclared() != null));
        }
      }
      all = found;
    }
    return all;
  }

  public List<Occurrence> of(Symbol symbol) {
    return all().stream().filter(occurrence -> occurrence.symbol().equals(symbol)).toList();
  }

  /** The name that the cursor is in, or touches. */
  public Optional<Occurrence> at(Place cursor) {
    return all().stream().filter(occurrence -> touches(occurrence.place(), cursor)).findFirst();
  }

  public static boolean touches(Place name, Place cursor) {
    return name.line() == cursor.line()
        && name.column() <= cursor.column()
        && cursor.column() <= name.endColumn();
  }
}
