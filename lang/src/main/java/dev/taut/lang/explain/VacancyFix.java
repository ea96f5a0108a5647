package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautResource;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Field;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.SosMember;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Symbol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/**
 * Writes the condition of a {@link Vacancy} into the model. A variable that gets it must not be
 * used where it fails, so each use gets it too.
 */
final class VacancyFix {
  /** With more uses, the model would be harder to read than it is worth. */
  private static final int MOST_USES = 8;

  private record Insertion(int at, String text) {}

  private final Origins origins;
  private final Vacancy vacancy;
  private final ConstraintDeclaration constraint;
  private final TautResource resource;
  private final Source source;
  private final List<Insertion> edits = new ArrayList<>();

  VacancyFix(Origins origins, Vacancy vacancy) {
    this.origins = origins;
    this.vacancy = vacancy;
    this.constraint = vacancy.constraint();
    this.resource = TautResource.of(constraint);
    this.source = resource.source();
  }

  /** The condition, in the indices of the declaration that is to get it. */
  String condition() {
    Reference use = vacancy.variable();
    Declaration target = use == null ? constraint : (Declaration) use.getTarget();
    List<Dummy> own = Vacancy.indices(target.getDomain());
    return use == null || own.isEmpty()
        ? condition(Map.of(), constraint)
        : condition(values(own.stream().map(Dummy::getName).toList()), target);
  }

  /** Empty if the model would not stay valid. */
  Optional<Details.Fix> fix() {
    Reference use = vacancy.variable();
    restrict(constraint.getDomain(), condition(Map.of(), constraint));
    if (origins.isReferenced(constraint) || (use != null && !restrictVariable(use))) {
      return Optional.empty();
    }
    edits.sort(Comparator.comparingInt(Insertion::at));
    StringBuilder text = new StringBuilder();
    int at = edits.get(0).at;
    for (Insertion edit : edits) {
      text.append(source.text(), at, edit.at).append(edit.text);
      at = edit.at;
    }
    String title =
        "Leave "
            + Spelling.count(vacancy.count(), use == null ? "row" : "member")
            + " out of "
            + (use == null ? constraint : use.getTarget()).getName()
            + Fixes.CAVEAT;
    return Optional.of(new Details.Fix(title, source.place(edits.get(0).at, at), text.toString()));
  }

  private boolean restrictVariable(Reference defining) {
    Declaration variable = (Declaration) defining.getTarget();
    List<Reference> uses =
        Vacancy.references(resource.model())
            .filter(use -> use.getTarget().equals(variable) && !use.equals(defining))
            .toList();
    boolean isInScope =
        parts()
            .flatMap(Vacancy::references)
            .allMatch(
                read ->
                    read.getTarget() instanceof Dummy || start(read.getTarget()) < start(variable));
    if (!isInScope || uses.size() > MOST_USES || !nameIndices(variable.getDomain(), defining)) {
      return false;
    }
    restrict(variable.getDomain(), condition());
    return uses.stream().allMatch(this::guard);
  }

  /** Turns {@code {I, J}} into {@code {i in I, j in J}}, with the constraint's names. */
  private boolean nameIndices(Braces domain, Reference defining) {
    List<Expression> entries = domain.getEntries();
    if (!Vacancy.indices(domain).isEmpty()) {
      return true;
    } else if (entries.size() != defining.getSubscripts().size()
        || !EcoreUtil2.getAllContentsOfType(domain.eContainer(), Dummy.class).isEmpty()
        || !entries.stream()
            .allMatch(entry -> entry instanceof Reference || entry instanceof Range)) {
      return false;
    }
    for (int k = 0; k < entries.size(); k++) {
      insert(start(entries.get(k)), Places.text(defining.getSubscripts().get(k)) + " in ");
    }
    return true;
  }

  private boolean guard(Reference use) {
    if (use.getSubscripts().isEmpty()) {
      return true;
    }
    List<String> subscripts =
        use.getSubscripts().stream()
            .map(
                item ->
                    item instanceof Reference ? Places.text(item) : "(" + Places.text(item) + ")")
            .toList();
    String condition =
        condition(values(subscripts), EcoreUtil2.getContainerOfType(use, Statement.class));
    EObject term = use;
    while (term.eContainer() instanceof Arithmetic chain && isFactorOf(term, chain)) {
      term = chain;
    }
    if (use.getSuffix() != null && !use.getSuffix().equals("val")) {
      return false;
    } else if (term.eContainer() instanceof Iterated sum && sum.getOperator() == Iteration.SUM) {
      restrict(sum.getDomain(), condition);
    } else if (isPlainTerm(use)) {
      insert(start(use), "(if " + condition + " then ");
      insert(end(use), ")");
    } else {
      return false;
    }
    return true;
  }

  /** After {@code solve} a variable is a number, and may be a divisor. */
  private static boolean isFactorOf(EObject factor, Arithmetic chain) {
    int position = chain.getOperands().indexOf(factor);
    return List.of(Operator.MULTIPLY, Operator.DIVIDE).containsAll(chain.getOperators())
        && (position == 0 || chain.getOperators().get(position - 1) == Operator.MULTIPLY);
  }

  /** Whether any expression could stand in its place. */
  private static boolean isPlainTerm(Reference use) {
    EObject parent = use.eContainer();
    return !(parent instanceof SosMember
        || (parent instanceof Field field && field.getColumn() == null)
        || parent instanceof Display
        || (parent instanceof ConstraintDeclaration row && !row.getConsequences().isEmpty()));
  }

  private void restrict(Braces domain, String condition) {
    Expression old = domain.getCondition();
    if (old == null) {
      insert(end(domain.getEntries().get(domain.getEntries().size() - 1)), ": " + condition);
    } else {
      boolean isTight = old instanceof Relation || old instanceof Conjunction;
      insert(start(old), isTight ? "" : "(");
      insert(end(old), (isTight ? "" : ")") + " and " + condition);
    }
  }

  /** What each of the constraint's indices stands for, where the variable has these subscripts. */
  private Map<Symbol, String> values(List<String> subscripts) {
    List<Expression> written = Objects.requireNonNull(vacancy.variable()).getSubscripts();
    Map<Symbol, String> values = new HashMap<>();
    for (int k = 0; k < written.size(); k++) {
      values.put(((Reference) written.get(k)).getTarget(), subscripts.get(k));
    }
    return values;
  }

  /** The sums' own indices get names that are free in the statement. */
  private String condition(Map<Symbol, String> outer, Statement in) {
    Map<Symbol, String> values = new HashMap<>(outer);
    Set<String> taken = new HashSet<>();
    if (!in.equals(constraint)) {
      Stream.concat(
              EcoreUtil2.getAllContentsOfType(in, Dummy.class).stream(),
              resource.model().getStatements().stream())
          .filter(Symbol.class::isInstance)
          .forEach(symbol -> taken.add(((Symbol) symbol).getName()));
    }
    for (Dummy index :
        parts()
            .flatMap(part -> EcoreUtil2.getAllContentsOfType(part, Dummy.class).stream())
            .toList()) {
      String name = index.getName();
      while (!taken.add(name)) {
        name += index.getName();
      }
      values.put(index, name);
    }
    List<Braces> sums = vacancy.presence().sums();
    Expression test = vacancy.presence().test();
    StringBuilder text = new StringBuilder();
    for (Braces sum : sums) {
      boolean holdsTest = test == null && sum.equals(sums.get(sums.size() - 1));
      List<String> entries = sum.getEntries().stream().map(entry -> text(entry, values)).toList();
      String filter =
          holdsTest || sum.getCondition() == null ? "" : ": " + text(sum.getCondition(), values);
      text.append("exists{").append(String.join(", ", entries)).append(filter).append("} ");
      test = holdsTest ? sum.getCondition() : test;
    }
    String last = text(Objects.requireNonNull(test), values);
    boolean isTight = test instanceof Relation || test instanceof Conjunction;
    return text + (test instanceof Reference ? last + " <> 0" : isTight ? last : "(" + last + ")");
  }

  private Stream<Expression> parts() {
    return Stream.concat(
        vacancy.presence().sums().stream(), Stream.ofNullable(vacancy.presence().test()));
  }

  /** The text in one line, with other words for some indices. */
  private static String text(Expression part, Map<Symbol, String> values) {
    Map<Integer, String> replaced = new HashMap<>();
    Vacancy.references(part)
        .filter(use -> values.containsKey(use.getTarget()))
        .forEach(use -> replaced.put(start(use), values.get(use.getTarget())));
    StringBuilder text = new StringBuilder();
    for (ILeafNode token : NodeModelUtils.findActualNodeFor(part).getLeafNodes()) {
      if (!token.isHidden()) {
        text.append(replaced.getOrDefault(token.getOffset(), token.getText()));
      } else if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
        text.append(' ');
      }
    }
    return text.toString().strip();
  }

  private void insert(int at, String text) {
    edits.add(new Insertion(at, text));
  }

  private static int start(EObject part) {
    return NodeModelUtils.findActualNodeFor(part).getOffset();
  }

  private static int end(EObject part) {
    return NodeModelUtils.findActualNodeFor(part).getEndOffset();
  }
}
