package dev.taut.lang.evaluate;

import dev.taut.lang.data.ModelData;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Display;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.For;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Types;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The state of one run of a model, shared by all its compiled expressions. Not thread-safe. */
public final class Run {
  final ModelData data;
  final Types types;
  final Symbols symbols;
  final Guard guard;
  final Random random;
  final Matrix matrix = new Matrix();
  final Constructs constructs = new Constructs(matrix);

  /** The ids of members that can only be 0 or 1. */
  final BitSet binaries = new BitSet();

  /** The code of constant sets, which all levels of a recursion share. */
  final Map<Expression, Supplier<TupleSet>> constantSets = new HashMap<>();

  /** The members that are being computed, each waiting for the next. */
  int depth;

  private final Model model;
  private final Map<Symbol, Entity<?>> entities = new HashMap<>();
  private final Map<Place, Breach> breaches = new HashMap<>();
  private final Set<Symbol> displayedWhole = new HashSet<>();

  public Run(Model model, ModelData data, Guard guard, long seed) {
    this.model = model;
    this.data = data;
    this.types = data.types();
    this.symbols = data.symbols();
    this.guard = guard;
    this.random = new Random(seed);
    model.getStatements().forEach(this::findDisplays);
  }

  private void findDisplays(Statement statement) {
    if (statement instanceof For loop) {
      loop.getBody().forEach(this::findDisplays);
    } else if (statement instanceof Display display) {
      for (Expression item : display.getItems()) {
        if (item instanceof Reference reference && reference.getSubscripts().isEmpty()) {
          displayedWhole.add(reference.getTarget());
        }
      }
    }
  }

  /** Keeps what lies behind the error at a place. */
  public void note(Place error, Breach breach) {
    breaches.put(error, breach);
  }

  public Optional<Breach> breachAt(Place error) {
    return Optional.ofNullable(breaches.get(error));
  }

  public ModelData data() {
    return data;
  }

  public Symbols symbols() {
    return symbols;
  }

  public Types types() {
    return types;
  }

  public Guard guard() {
    return guard;
  }

  public Matrix matrix() {
    return matrix;
  }

  public Constructs constructs() {
    return constructs;
  }

  /** The members of a set, parameter, variable, constraint or objective. */
  public Entity<?> entity(Symbol declaration) {
    return entities.computeIfAbsent(declaration, this::create);
  }

  /** The objective that counts: the first that has a member. */
  public Optional<ObjectiveDeclaration> objective() {
    return model.getStatements().stream()
        .filter(
            statement ->
                statement instanceof Symbol symbol
                    && entities.get(symbol) instanceof ObjectiveEntity rows
                    && rows.size() > 0)
        .map(ObjectiveDeclaration.class::cast)
        .findFirst();
  }

  /** Drops the members and the sets that a statement has computed. */
  public void forget(Statement statement) {
    entities.keySet().removeIf(statement::equals);
    constantSets.keySet().removeIf(set -> EcoreUtil.isAncestor(statement, set));
  }

  boolean isDisplayedWhole(Declaration declaration) {
    return displayedWhole.contains(declaration);
  }

  private Entity<?> create(Symbol declaration) {
    if (declaration instanceof SetDeclaration set) {
      return new SetEntity(this, set);
    } else if (declaration instanceof ParameterDeclaration parameter) {
      return new ParameterEntity(this, parameter);
    } else if (declaration instanceof VariableDeclaration variable) {
      return new VariableEntity(this, variable);
    } else if (declaration instanceof ConstraintDeclaration constraint) {
      return new ConstraintEntity(this, constraint);
    }
    return new ObjectiveEntity(this, (ObjectiveDeclaration) declaration);
  }

  static ModelError error(EObject part, String message) {
    return new ModelError(Code.EVALUATION_ERROR, Places.of(part), message);
  }
}
