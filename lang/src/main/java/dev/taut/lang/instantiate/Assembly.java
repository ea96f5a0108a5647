package dev.taut.lang.instantiate;

import dev.taut.lang.evaluate.ConstraintEntity;
import dev.taut.lang.evaluate.Constructs;
import dev.taut.lang.evaluate.Entity;
import dev.taut.lang.evaluate.Matrix;
import dev.taut.lang.evaluate.ObjectiveEntity;
import dev.taut.lang.evaluate.RowEntity;
import dev.taut.lang.evaluate.Run;
import dev.taut.lang.evaluate.VariableEntity;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Goal;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Turns what the statements generated into a problem. Only members that are used get columns. */
final class Assembly {
  private final Run run;
  private final List<VariableEntity> variables = new ArrayList<>();
  private final List<ConstraintEntity> constraints = new ArrayList<>();
  private final List<ObjectiveEntity> objectives = new ArrayList<>();
  private final SosSets sets;

  Assembly(Run run) {
    this.run = run;
    this.sets = new SosSets(run);
  }

  /**
   * Generates what a declaration adds to the matrix. Sets and parameters wait until they are used.
   */
  void add(Declaration declaration) {
    if (declaration instanceof SosDeclaration set) {
      sets.generate(set);
      return;
    }
    Entity<?> entity = run.entity(declaration);
    if (entity instanceof RowEntity<?> rows) {
      rows.generate();
    }
    if (entity instanceof VariableEntity variable) {
      variables.add(variable);
      if (variable.isComputed()) {
        variable.complete();
      }
    } else if (entity instanceof ConstraintEntity constraint && entity.size() > 0) {
      constraints.add(constraint);
    } else if (entity instanceof ObjectiveEntity objective && entity.size() > 0) {
      objectives.add(objective);
    }
  }

  Instance finish(String name) {
    Matrix matrix = run.matrix();
    BitSet used = matrix.usedIds();
    sets.markMembers(used);
    objectives.forEach(
        objective ->
            objective.forms().forEach(form -> Arrays.stream(form.ids()).forEach(used::set)));
    List<Constructs.Made> made = run.constructs().all();
    made.forEach(part -> part.construct().columns().forEach(used::set));
    int[] columnOfId = new int[matrix.ids()];
    Arrays.fill(columnOfId, -1);
    Families columns = new Families(run.symbols());
    BitSet integers = new BitSet();
    Lines columnLines = numberColumns(used, columnOfId, columns, integers);
    Families rows = new Families(run.symbols());
    constraints.forEach(
        constraint ->
            rows.add(constraint.declaration(), constraint.size(), constraint::subscripts));
    Problem problem =
        new Problem(
            name,
            matrix.lines(new FamilyNames(rows, constraints, null)),
            columnLines,
            integers,
            matrix.close(columnOfId),
            objective(columnOfId, columnLines.count()),
            sets.overColumns(columnOfId));
    return new Instance(
        Formulation.of(
            problem,
            columns.count(),
            made.stream().map(part -> part.over(columnOfId)).toList(),
            "."),
        rows,
        columns,
        sets.families(),
        made.stream().map(Constructs.Made::written).toList(),
        objectiveRows(columnOfId));
  }

  private List<ObjectiveRow> objectiveRows(int[] columnOfId) {
    List<ObjectiveRow> rows = new ArrayList<>();
    for (ObjectiveEntity objective : objectives) {
      for (int slot = 0; slot < objective.size(); slot++) {
        ObjectiveEntity.Form form = objective.forms().get(slot);
        int[] columns = Arrays.stream(form.ids()).map(id -> columnOfId[id]).toArray();
        rows.add(
            new ObjectiveRow(
                objective.name(slot), form.rowsBefore(), columns, form.coefficients()));
      }
    }
    return rows;
  }

  private Lines numberColumns(BitSet used, int[] columnOfId, Families columns, BitSet integers) {
    int count = used.cardinality();
    int[] slots = new int[count];
    double[] lower = new double[count];
    double[] upper = new double[count];
    List<VariableEntity> withColumns = new ArrayList<>();
    for (VariableEntity variable : variables) {
      boolean isBinary = Declarations.has(variable.declaration(), Trait.BINARY);
      int first = columns.count();
      int column = first;
      for (int slot = 0; slot < variable.size(); slot++) {
        if (used.get(variable.id(slot))) {
          slots[column] = slot;
          lower[column] = isBinary ? Math.max(variable.lower(slot), 0) : variable.lower(slot);
          upper[column] = isBinary ? Math.min(variable.upper(slot), 1) : variable.upper(slot);
          columnOfId[variable.id(slot)] = column++;
        }
      }
      if (column > first) {
        integers.set(
            first, column, isBinary || Declarations.has(variable.declaration(), Trait.INTEGER));
        columns.add(
            variable.declaration(),
            column - first,
            member -> variable.subscripts(slots[first + member]));
        withColumns.add(variable);
      }
    }
    int column = columns.count();
    for (int term : run.constructs().termIds()) {
      lower[column] = Double.NEGATIVE_INFINITY;
      upper[column] = Double.POSITIVE_INFINITY;
      columnOfId[term] = column++;
    }
    return new Lines(count, lower, upper, new FamilyNames(columns, withColumns, slots));
  }

  /** The first objective counts. */
  private Objective objective(int[] columnOfId, int columns) {
    double[] costs = new double[columns];
    if (objectives.isEmpty()) {
      return new Objective("objective", Sense.MINIMIZE, costs, 0);
    }
    ObjectiveEntity first = objectives.get(0);
    ObjectiveEntity.Form form = first.forms().get(0);
    for (int k = 0; k < form.ids().length; k++) {
      costs[columnOfId[form.ids()[k]]] = form.coefficients()[k];
    }
    boolean minimizes = ((ObjectiveDeclaration) first.declaration()).getGoal() == Goal.MINIMIZE;
    return new Objective(
        first.name(0), minimizes ? Sense.MINIMIZE : Sense.MAXIMIZE, costs, form.constant());
  }
}
