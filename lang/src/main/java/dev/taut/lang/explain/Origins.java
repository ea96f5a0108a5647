package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Place;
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
import dev.taut.lang.typing.Declarations;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.emf.common.util.TreeIterator;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A problem, with the way back from its rows, columns and sets to what the user wrote. */
public final class Origins {
  private final Problem problem;
  private final Path file;
  private final @Nullable Instance instance;
  private final Set<Declaration> fromData = new HashSet<>();
  private final Set<Declaration> referenced = new HashSet<>();
  private @Nullable Declaration objective;

  private Origins(Problem problem, Path file, @Nullable Instance instance) {
    this.problem = problem;
    this.file = file;
    this.instance = instance;
  }

  public static Origins ofMatrix(Problem problem, Path file) {
    return new Origins(problem, file, null);
  }

  public static Origins ofModel(Instance instance, Model model, Path file) {
    Origins origins = new Origins(instance.problem(), file, instance);
    model.getStatements().forEach(origins::read);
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

  Problem problem() {
    return problem;
  }

  int count(Kind kind) {
    return switch (kind) {
      case ROW -> problem.rows();
      case COLUMN -> problem.columns();
      case SET -> problem.sets().size();
    };
  }

  String name(Kind kind, int index) {
    return switch (kind) {
      case ROW -> problem.rowName(index);
      case COLUMN -> problem.columnName(index);
      case SET -> problem.sets().get(index).name();
    };
  }

  Group group(Kind kind, int index) {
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
