package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Types;
import dev.taut.lang.value.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that is given to the sets and parameters of one model. Each takes data only once. */
public final class ModelData {
  private final Symbols symbols;
  private final Types types;
  private final Map<String, Declaration> declarations = new HashMap<>();
  private final Map<Declaration, GivenParameter> parameters = new HashMap<>();
  private final Map<Declaration, List<GivenSet>> sets = new HashMap<>();
  private final Map<String, Place> firstGiven = new HashMap<>();
  private final Set<Declaration> used = new HashSet<>();
  private final List<Mention> mentions;
  private final List<Doubt> doubts;
  private final Overlay overlay;
  private final Map<TableCall, GivenTable> tables;
  private @Nullable Datum changed;
  private double changedValue;
  private final Set<Declaration> overridden = new HashSet<>();

  /** A declaration's name in a data section. */
  public record Mention(Declaration declaration, Place place) {}

  /** Works out the values that a change gives, which takes the parameter's domain and default. */
  @FunctionalInterface
  public interface Changer {
    GivenParameter valuesOf(Change change, @Nullable GivenParameter below);
  }

  private record TableCall(Statement statement, List<String> arguments) {}

  public ModelData(Model model, Types types) {
    this.symbols = new Symbols();
    this.types = types;
    mentions = new ArrayList<>();
    doubts = new ArrayList<>();
    overlay = new Overlay();
    tables = new HashMap<>();
    for (Statement statement : model.getStatements()) {
      if (statement instanceof Declaration declaration) {
        declarations.putIfAbsent(declaration.getName(), declaration);
      }
    }
  }

  /** Empty data for the same model. */
  private ModelData(ModelData other, List<Mention> mentions, List<Doubt> doubts, Overlay overlay) {
    this.mentions = mentions;
    this.doubts = doubts;
    this.overlay = overlay;
    tables = other.tables;
    symbols = other.symbols;
    types = other.types;
    declarations.putAll(other.declarations);
  }

  /**
   * Empty data to be filled before the run. What it is given replaces, member by member, what this
   * data, the model's tables and earlier layers give.
   */
  public ModelData newLayer() {
    ModelData layer = new ModelData(this, mentions, doubts, new Overlay());
    overlay.add(layer);
    return layer;
  }

  /** Lays a change over the layers so far. Its subscripts are judged when the run needs them. */
  public void change(Change change) {
    if (declarations.get(change.name()) instanceof SetDeclaration) {
      throw change.error(
          "`" + change.name() + "` is a set; give its new members in a file, with --over");
    }
    ParameterDeclaration parameter =
        named(change.name(), ParameterDeclaration.class, change.place());
    Expression definition = Declarations.definition(parameter);
    if (definition != null && !Declarations.isPlainNumber(definition)) {
      throw change.error(
          "`" + change.name() + "` is computed by the model; change what it is computed from");
    }
    change.requireSubscripts(types.subscripts(parameter));
    if (change.place().line() > 0) {
      mentions.add(new Mention(parameter, change.place()));
    }
    if (Declarations.has(parameter, Trait.DEFINITION, Trait.EQUAL)) {
      overridden.add(parameter);
    }
    overlay.add(change);
  }

  /** The parameters in which a change replaces a number that the model itself states. */
  public Set<Declaration> overridden() {
    return overridden;
  }

  /** What has been given so far, for another run. The two share their symbols, and so a thread. */
  public ModelData copy() {
    ModelData copy = new ModelData(this, new ArrayList<>(), new ArrayList<>(), overlay);
    copy.parameters.putAll(parameters);
    sets.forEach((set, given) -> copy.sets.put(set, new ArrayList<>(given)));
    copy.firstGiven.putAll(firstGiven);
    return copy;
  }

  /** A copy in which one number, wherever it comes from, has another value. */
  public ModelData with(Datum datum, double value) {
    ModelData copy = copy();
    copy.changed = datum;
    copy.changedValue = value;
    return copy;
  }

  /** The value that replaces a number in the parameter's declaration. */
  public OptionalDouble changedFormula(ParameterDeclaration parameter) {
    return changed != null && changed.isShared() && changed.parameter().equals(parameter)
        ? OptionalDouble.of(changedValue)
        : OptionalDouble.empty();
  }

  public @Nullable GivenParameter given(ParameterDeclaration parameter) {
    return parameters.get(parameter);
  }

  /** The numeric parameters that have data, and that the run has read. */
  public List<GivenParameter> usedParameters() {
    return used.stream()
        .map(parameters::get)
        .filter(given -> given != null && !given.isSymbolic())
        .toList();
  }

  public Symbols symbols() {
    return symbols;
  }

  public Types types() {
    return types;
  }

  public List<Mention> mentions() {
    return mentions;
  }

  public boolean isEmpty() {
    return firstGiven.isEmpty() && overlay.isEmpty();
  }

  /** The warnings on data that is valid, but looks like a slip. */
  public List<Finding> warnings() {
    return doubts.stream().map(Doubt::warning).toList();
  }

  /** The errors, where the first that a doubt may explain names that doubt as its cause. */
  public List<Finding> explained(List<Finding> errors) {
    List<Finding> explained = new ArrayList<>(errors);
    for (Doubt doubt : doubts) {
      IntStream.range(0, errors.size())
          .filter(k -> doubt.mayExplain(errors.get(k)))
          .findFirst()
          .ifPresent(k -> explained.set(k, doubt.explain(errors.get(k))));
    }
    return explained;
  }

  public void doubt(Doubt doubt) {
    if (doubts.size() < Limits.ERRORS
        && doubts.stream().noneMatch(known -> known.place().equals(doubt.place()))) {
      doubts.add(doubt);
    }
  }

  public boolean has(ParameterDeclaration parameter) {
    return parameters.containsKey(parameter) || overlay.has(parameter);
  }

  boolean isDeclared(String name) {
    return declarations.containsKey(name);
  }

  /** The set or parameter that data names at a place. */
  public <T extends Declaration> T find(String name, Class<T> kind, Place place) {
    T found = named(name, kind, place);
    mentions.add(new Mention(found, place));
    return found;
  }

  /** The declaration with a name; the place is for the error if there is none of the kind. */
  public <T extends Declaration> T named(String name, Class<T> kind, Place place) {
    Declaration found = declarations.get(name);
    if (found == null) {
      List<String> known =
          declarations.values().stream()
              .filter(kind::isInstance)
              .map(Declaration::getName)
              .sorted()
              .toList();
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "the model does not declare `" + name + "`" + Spelling.suggestion(name, known));
    }
    if (!kind.isInstance(found)) {
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "the " + Declarations.kind(found) + " `" + name + "` cannot take this kind of data");
    }
    return kind.cast(found);
  }

  /** What a table statement reads. A trial of a changed value sees what the run itself saw. */
  public GivenTable table(
      Statement statement, List<String> arguments, Supplier<GivenTable> reader) {
    TableCall call = new TableCall(statement, arguments);
    if (changed == null) {
      tables.remove(call);
    }
    return tables.computeIfAbsent(call, unused -> reader.get());
  }

  public GivenParameter give(ParameterDeclaration parameter, Place place) {
    return give(parameter, place, Layout.ofText(place.file()));
  }

  public GivenParameter give(ParameterDeclaration parameter, Place place, Layout layout) {
    requireOpen(parameter, parameter.getName(), place);
    GivenParameter given =
        new GivenParameter(parameter, types.subscripts(parameter), symbols, place, layout);
    parameters.put(parameter, given);
    return given;
  }

  public GivenSet give(SetDeclaration set, long[] subscripts, Place place) {
    return give(set, subscripts, place, Layout.ofText(place.file()));
  }

  public GivenSet give(SetDeclaration set, long[] subscripts, Place place, Layout layout) {
    if (subscripts.length != types.subscripts(set)) {
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "`"
              + set.getName()
              + "` takes "
              + Spelling.count(types.subscripts(set), "subscript")
              + ", not "
              + subscripts.length);
    }
    String name = symbols.member(set.getName(), subscripts);
    requireOpen(set, name, place);
    GivenSet given = new GivenSet(name, subscripts, types.dimension(set), symbols, place, layout);
    sets.computeIfAbsent(set, unused -> new ArrayList<>()).add(given);
    return given;
  }

  /** What was given, if anything. From now on the parameter takes no more. */
  public @Nullable GivenParameter take(ParameterDeclaration parameter, Changer changer) {
    if (used.add(parameter)) {
      GivenParameter merged = overlay.over(parameter, parameters.get(parameter), changer);
      if (merged != null) {
        parameters.put(parameter, merged);
      }
    }
    GivenParameter given = parameters.get(parameter);
    return given == null || changed == null ? given : given.with(changed, changedValue);
  }

  /** What was given. From now on the set takes no more. */
  public List<GivenSet> take(SetDeclaration set) {
    used.add(set);
    return overlay.over(set, sets.getOrDefault(set, List.of()));
  }

  /** Drops what a table gave, so that it can be read again. */
  public void forget(Declaration declaration) {
    parameters.remove(declaration);
    sets.remove(declaration);
    used.remove(declaration);
    firstGiven.remove(declaration.getName());
  }

  private void requireOpen(Declaration declaration, String name, Place place) {
    if (Declarations.definition(declaration) != null) {
      throw new ModelError(
          Code.DATA_ERROR, place, "`" + name + "` is computed by the model, and takes no data");
    }
    Place first = firstGiven.putIfAbsent(name, place);
    if (first != null) {
      throw new ModelError(
          Code.DATA_ERROR, place, "`" + name + "` already has data, from " + first);
    }
    if (used.contains(declaration)) {
      throw new ModelError(
          Code.DATA_ERROR, place, "`" + name + "` is used before this gives it data");
    }
  }
}
