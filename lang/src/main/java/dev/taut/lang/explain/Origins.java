package dev.taut.lang.explain;

import com.google.common.base.Suppliers;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Standing;
import dev.taut.lang.instantiate.Family;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.trace.DataTrail;
import dev.taut.lang.typing.Declarations;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.format.MatrixFile;
import dev.taut.runtime.forms.Definition;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A problem, with the way back from its rows, columns and sets to what the user wrote. */
public final class Origins {
  private final Formulation formulation;
  private final Supplier<Formulation> forProofs;
  private final BitSet restrictedRows = new BitSet();
  private final BitSet definedColumns = new BitSet();
  private final Map<Optional<Declaration>, Integer> firstConstructs = new HashMap<>();
  private final Path file;
  private final @Nullable Instance instance;
  private final Set<Declaration> fromData = new HashSet<>();
  private final Set<Declaration> referenced = new HashSet<>();
  private @Nullable Declaration objective;
  private @Nullable DataTrail trail;
  private @Nullable MatrixFile matrix;
  private final Map<Kind, NameFamilies> families = new ConcurrentHashMap<>();

  private Origins(Formulation formulation, Path file, @Nullable Instance instance) {
    this.formulation = formulation;
    this.forProofs = Suppliers.memoize(formulation::forProofs);
    this.file = file;
    this.instance = instance;
    for (int k = 0; k < formulation.constructs().size(); k++) {
      Formulation.Owned owned = formulation.constructs().get(k);
      firstConstructs.putIfAbsent(Optional.ofNullable(declarationOf(k)), k);
      if (owned.row() >= 0 && owned.construct().restricts()) {
        restrictedRows.set(owned.row());
      }
      if (owned.construct() instanceof Definition definition) {
        definedColumns.set(definition.variable());
      }
    }
  }

  public static Origins ofMatrix(MatrixFile matrix, Path file) {
    Origins origins = new Origins(matrix.formulation(), file, null);
    origins.matrix = matrix;
    return origins;
  }

  public static Origins ofModel(
      Instance instance, Model model, Path file, DataTrail trail, Set<Declaration> overridden) {
    Origins origins = new Origins(instance.formulation(), file, instance);
    origins.fromData.addAll(overridden);
    origins.trail = trail;
    model.getStatements().forEach(origins::read);
    return origins;
  }

  /** The same way back, from a variant with the same declared rows and columns. */
  public Origins of(Formulation variant) {
    Origins origins = new Origins(variant, file, instance);
    origins.fromData.addAll(fromData);
    origins.referenced.addAll(referenced);
    origins.objective = objective;
    origins.matrix = matrix;
    // A repair is tried on the model as written, which says nothing of the opposite objective.
    origins.trail = variant.problem().sense() == formulation.problem().sense() ? trail : null;
    return origins;
  }

  /** A name is declared before it is used, so one pass in order follows data through the model. */
  private void read(Statement statement) {
    boolean dependent =
        (statement instanceof SetDeclaration || statement instanceof ParameterDeclaration)
            && Declarations.definition((Declaration) statement) == null;
    for (TreeIterator<EObject> parts = statement.eAllContents(); parts.hasNext(); ) {
      if (parts.next() instanceof Reference use && use.getTarget() instanceof Declaration target) {
        referenced.add(target);
        dependent |= fromData.contains(target);
      }
    }
    if (dependent && statement instanceof Declaration declaration) {
      fromData.add(declaration);
    }
    if (objective == null && statement instanceof ObjectiveDeclaration first) {
      objective = first;
    }
  }

  /**
   * The problem that proofs are about. With constructs, its helpers are not those that are solved.
   */
  Problem problem() {
    return forProofs().problem();
  }

  Formulation forProofs() {
    return forProofs.get();
  }

  /** Null for a matrix file, as the instance is. */
  @Nullable DataTrail trail() {
    return trail;
  }

  @Nullable Instance instance() {
    return instance;
  }

  Formulation formulation() {
    return formulation;
  }

  /** How many the user has declared. Helpers come after those. */
  int count(Kind kind) {
    return switch (kind) {
      case ROW -> formulation.declaredRows();
      case COLUMN -> formulation.declaredColumns();
      case SET -> formulation.declaredSets();
    };
  }

  boolean isHelper(Kind kind, int index) {
    return index >= count(kind);
  }

  /** Whether a row has an implication or a curve with ends, and so says more than its limits. */
  boolean isRestricted(int row) {
    return restrictedRows.get(row);
  }

  /** Whether the verdict says something of what the user wrote. */
  boolean isForUser(Verdict verdict) {
    Claim claim = Claim.of(verdict);
    return claim == null
        || !(isHelper(claim.kind(), claim.index())
            || (claim.kind() == Kind.ROW && isRestricted(claim.index()))
            || (verdict instanceof Verdict.TighterBound && definedColumns.get(claim.index()))
            || (verdict instanceof Verdict.LooseCoefficient loose
                && isHelper(Kind.COLUMN, loose.column())));
  }

  int constructOf(Kind kind, int helper) {
    return switch (kind) {
      case ROW -> forProofs().constructOfRow(helper);
      case COLUMN -> forProofs().constructOfColumn(helper);
      case SET -> forProofs().constructOfSet(helper);
    };
  }

  /** The row that stands for a helper in a finding; none if the helper only defines a term. */
  OptionalInt standIn(Kind kind, int helper) {
    int construct = constructOf(kind, helper);
    Formulation.Owned owned = formulation.constructs().get(construct);
    return (kind == Kind.ROW ? forProofs().restricts(helper) : owned.construct().restricts())
        ? OptionalInt.of(owned.row() >= 0 ? owned.row() : forProofs().firstRow(construct))
        : OptionalInt.empty();
  }

  /** What the constructs that come from one piece of text have in common. */
  Object textOf(int construct) {
    return instance == null ? file : instance.written().get(construct);
  }

  @Nullable Declaration declarationOf(int construct) {
    return instance == null ? null : instance.declarationOf(construct);
  }

  /** Where a construct is written. */
  public Place placeOfConstruct(int construct) {
    return instance == null ? place(null) : Places.of(instance.written().get(construct));
  }

  String name(Kind kind, int index) {
    return names(kind).name(index);
  }

  Names names(Kind kind) {
    List<SosSet> sets = problem().sets();
    return switch (kind) {
      case ROW -> problem().rowNames();
      case COLUMN -> problem().columnNames();
      case SET -> index -> sets.get(index).name();
    };
  }

  Group group(Kind kind, int index) {
    if (isHelper(kind, index)) {
      Declaration owner = declarationOf(constructOf(kind, index));
      return new Group(
          kind,
          owner,
          count(kind) + firstConstructs.getOrDefault(Optional.ofNullable(owner), 0),
          1);
    }
    if (instance == null) {
      return new Group(kind, null, 0, count(kind));
    }
    Family family =
        switch (kind) {
          case ROW -> instance.rows().of(index);
          case COLUMN -> instance.columns().of(index);
          case SET -> instance.sets().of(index);
        };
    return new Group(kind, family.declaration(), family.first(), family.count());
  }

  /** Those that share a finding with this one. */
  Group family(Kind kind, int index) {
    return instance != null || isHelper(kind, index)
        ? group(kind, index)
        : families
            .computeIfAbsent(kind, all -> new NameFamilies(kind, count(kind), k -> name(kind, k)))
            .of(index);
  }

  /** Where its declaration is named, or the line of a matrix file that first names it. */
  Place place(Kind kind, int index) {
    if (matrix == null || isHelper(kind, index)) {
      return place(group(kind, index).declaration());
    }
    int[] lines =
        switch (kind) {
          case ROW -> matrix.rowLines();
          case COLUMN -> matrix.columnLines();
          case SET -> matrix.setLines();
        };
    return Place.inLine(file.toString(), lines[index], 1, 0);
  }

  static Standing on(@Nullable Declaration declaration) {
    return Standing.on(declaration == null ? null : declaration.getName());
  }

  Place place(@Nullable Declaration declaration) {
    return declaration == null ? Place.wholeFile(file.toString()) : Places.ofName(declaration);
  }

  @Nullable Declaration objective() {
    return objective;
  }

  boolean takesData() {
    return !fromData.isEmpty();
  }

  boolean dependsOnData(@Nullable Declaration declaration) {
    return fromData.contains(declaration);
  }

  boolean isReferenced(Declaration declaration) {
    return referenced.contains(declaration);
  }
}
