package dev.taut.lang.scoping;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.TautFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.ILinker;

/**
 * Links eagerly, in reading order, because the scope decides what a name in an indexing entry is:
 * one that is in scope filters the set, and any other declares a dummy index.
 */
public final class TautLinker implements ILinker {
  @Override
  public void linkModel(EObject model, IDiagnosticConsumer unused) {
    new Pass((Model) model).run();
  }

  private static final class Pass {
    private final Model model;
    private final TautResource resource;
    private final Map<String, Symbol> scope = new HashMap<>();
    private final Deque<Dummy> dummies = new ArrayDeque<>();
    private final Map<String, Declaration> declaredAnywhere = new HashMap<>();
    private final Set<String> reported = new HashSet<>();

    Pass(Model model) {
      this.model = model;
      this.resource = TautResource.of(model);
    }

    void run() {
      for (Statement statement : model.getStatements()) {
        if (statement instanceof Declaration declaration) {
          declaredAnywhere.putIfAbsent(declaration.getName(), declaration);
        }
      }
      List<Statement> tooDeep = new ArrayList<>();
      for (Statement statement : model.getStatements()) {
        try {
          link(statement, 0);
        } catch (ModelError error) {
          error.findings().forEach(resource::report);
          tooDeep.add(statement);
          leave(0);
        }
      }
      if (!tooDeep.isEmpty()) {
        // Later passes recurse freely, so they get no statement past the limit, nor one that uses
        // it.
        model.getStatements().clear();
      }
    }

    private void link(EObject part, int depth) {
      if (depth > 3 * Limits.NESTING) {
        throw new ModelError(List.of(TautResource.tooDeep(Places.of(part))));
      }
      int outer = dummies.size();
      Braces domain = part instanceof Braces braces ? braces : Entry.domainOf(part);
      if (domain != null) {
        enter(domain, depth + 1);
      }
      if (part instanceof Declaration declaration) {
        declare(declaration);
      } else if (part instanceof Reference reference) {
        resolve(reference);
      }
      if (!(part instanceof Braces)) {
        for (EObject child : part.eContents()) {
          if (!child.equals(domain)) {
            link(child, depth + 1);
          }
        }
      }
      leave(outer);
    }

    private void enter(Braces domain, int depth) {
      for (Expression written : domain.getEntries()) {
        Entry entry = Entry.of(written);
        link(entry.set(), depth);
        List<Reference> declaring = new ArrayList<>();
        for (Expression item : entry.items()) {
          if (item instanceof Reference name
              && name.getSubscripts().isEmpty()
              && name.getSuffix() == null
              && (entry.items().size() == 1 || !scope.containsKey(Places.writtenName(name)))) {
            declaring.add(name);
          } else {
            link(item, depth);
          }
        }
        declaring.forEach(this::declareDummy);
      }
      if (domain.getCondition() != null) {
        link(domain.getCondition(), depth);
      }
    }

    private void leave(int outer) {
      while (dummies.size() > outer) {
        Dummy dummy = dummies.pop();
        scope.remove(dummy.getName(), dummy);
      }
    }

    private void declareDummy(Reference name) {
      Dummy dummy = TautFactory.eINSTANCE.createDummy();
      dummy.setName(Places.writtenName(name));
      name.setDeclared(dummy);
      name.setTarget(dummy);
      dummies.push(dummy);
      declare(dummy);
    }

    private void declare(Symbol symbol) {
      Symbol earlier = scope.putIfAbsent(symbol.getName(), symbol);
      if (earlier instanceof Dummy && symbol instanceof Declaration) {
        report(
            Places.ofName(earlier),
            "the index `" + symbol.getName() + "` has the name of its own declaration");
        scope.put(symbol.getName(), symbol);
      } else if (earlier != null) {
        String what = earlier instanceof Dummy ? "in use as an index" : "declared";
        report(
            Places.ofName(symbol),
            "`"
                + symbol.getName()
                + "` is already "
                + what
                + ", in line "
                + Places.ofName(earlier).line());
      }
    }

    private void resolve(Reference reference) {
      String name = Places.writtenName(reference);
      Symbol target = scope.get(name);
      if (target != null) {
        reference.setTarget(target);
      } else if (!resource.isUnread(name)
          && reported.size() < Limits.ERRORS
          && reported.add(name)) {
        Declaration later = declaredAnywhere.get(name);
        report(
            Places.ofTarget(reference),
            later == null
                ? "`"
                    + name
                    + "` is not declared"
                    + Spelling.suggestion(name, new TreeSet<>(scope.keySet()))
                : "`"
                    + name
                    + "` is used before its declaration in line "
                    + Places.ofName(later).line());
      }
    }

    private void report(Place place, String message) {
      resource.report(Finding.of(Code.NAME_ERROR, place, message));
    }
  }
}
