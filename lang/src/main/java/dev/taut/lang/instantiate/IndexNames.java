package dev.taut.lang.instantiate;

import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Cross;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Names each subscript of a declaration for its set, or else for its dummy index. */
public final class IndexNames {
  private static final String UNNAMED = "index";

  private final Types types;

  private IndexNames(Types types) {
    this.types = types;
  }

  /** The same name may come twice. */
  public static List<String> of(Declaration declaration, Types types) {
    Braces domain = declaration.getDomain();
    return domain == null ? List.of() : new IndexNames(types).ofDomain(domain);
  }

  private List<String> ofDomain(Braces domain) {
    List<String> names = new ArrayList<>();
    List<Expression> entries = domain.getEntries();
    int sets = types.setEntries(domain);
    for (Expression written : entries.subList(0, sets)) {
      Entry entry = Entry.of(written);
      List<String> components = ofSet(entry.set());
      if (entry.items().isEmpty()) {
        components.forEach(
            name ->
                names.add(
                    name.equals(UNNAMED) && entry.set() instanceof Reference set
                        ? set.getTarget().getName()
                        : name));
      }
      for (int k = 0; k < entry.items().size(); k++) {
        Dummy dummy = Entry.declaredBy(entry.items().get(k));
        if (dummy != null) {
          boolean hasName = k < components.size() && !components.get(k).equals(UNNAMED);
          names.add(hasName ? components.get(k) : dummy.getName());
        }
      }
    }
    if (sets < entries.size()) {
      names.addAll(Collections.nCopies(Entry.itemsOf(entries.get(sets)).size(), UNNAMED));
    }
    return names;
  }

  private List<String> ofSet(Expression set) {
    int dimension = types.of(set).dimension();
    List<String> names = List.of();
    if (set instanceof Reference reference
        && reference.getTarget() instanceof SetDeclaration named) {
      Expression source = Declarations.value(named, Trait.WITHIN, Trait.DEFINITION);
      if (dimension == 1) {
        names = List.of(named.getName());
      } else if (source != null && !EcoreUtil.isAncestor(named, set)) {
        names = ofSet(source);
      }
    } else if (set instanceof Cross cross) {
      names = cross.getOperands().stream().flatMap(part -> ofSet(part).stream()).toList();
    } else if (set instanceof Braces braces) {
      names = ofDomain(braces);
    }
    return names.size() == dimension ? names : Collections.nCopies(dimension, UNNAMED);
  }
}
