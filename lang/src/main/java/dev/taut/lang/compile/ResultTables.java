package dev.taut.lang.compile;

import dev.taut.lang.instantiate.Families;
import dev.taut.lang.instantiate.Family;
import dev.taut.lang.instantiate.IndexNames;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.table.Grid;
import dev.taut.lang.table.ResultFiles;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.Statement;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** A solution as one table for each declaration, with one column for each index. */
public final class ResultTables {
  private final Problem problem;
  private final Solution solution;
  private final Numbers ofColumns;
  private final Numbers ofRows;

  private record Numbers(IntToDoubleFunction value, String priceName, IntToDoubleFunction price) {}

  private ResultTables(Problem problem, Solution solution) {
    this.problem = problem;
    this.solution = solution;
    ofColumns = new Numbers(solution::value, "reduced_cost", solution::reducedCost);
    ofRows = new Numbers(row -> solution.activity(problem.byRow(), row), "dual", solution::dual);
  }

  /** A matrix file has no declarations, and gives `objective`, `variables` and `constraints`. */
  public static List<Grid> of(BuiltModel model, Solution solution) {
    ResultTables tables = new ResultTables(model.problem(), solution);
    return model.compilation().map(tables::ofModel).orElseGet(() -> tables.ofMatrix(model));
  }

  private List<Grid> ofModel(Compilation compilation) {
    Instance instance = compilation.instance().orElseThrow();
    Map<Declaration, Family> members = new HashMap<>();
    Stream.of(instance.columns(), instance.rows())
        .flatMap(families -> families.all().stream())
        .forEach(family -> members.put(family.declaration(), family));
    List<Grid> tables = new ArrayList<>();
    for (Statement statement : compilation.parsed().resource().model().getStatements()) {
      if (statement instanceof VariableDeclaration || statement instanceof ConstraintDeclaration) {
        Declaration declaration = (Declaration) statement;
        boolean isVariable = statement instanceof VariableDeclaration;
        Families families = isVariable ? instance.columns() : instance.rows();
        // An empty table still replaces that of an earlier run.
        Family family = members.getOrDefault(declaration, new Family(declaration, 0, 0));
        tables.add(
            table(
                declaration.getName(),
                IndexNames.of(declaration, compilation.data().types()),
                family.first(),
                family.count(),
                families::subscripts,
                isVariable ? ofColumns : ofRows));
      } else if (statement instanceof ObjectiveDeclaration objective
          && (problem.objectiveName() + "[").startsWith(objective.getName() + "[")) {
        tables.add(0, objective(objective.getName()));
      }
    }
    return tables;
  }

  private List<Grid> ofMatrix(BuiltModel model) {
    List<String> name = List.of("name");
    int columns = model.formulation().declaredColumns();
    int rows = model.formulation().declaredRows();
    return List.of(
        objective("objective"),
        table("variables", name, 0, columns, k -> List.of(problem.columnName(k)), ofColumns),
        table("constraints", name, 0, rows, k -> List.of(problem.rowName(k)), ofRows));
  }

  private Grid objective(String name) {
    double value = problem.objectiveValue(solution.values());
    return new Grid(name, List.of("value"), 1, unused -> List.of(value));
  }

  private Grid table(
      String name,
      List<String> indices,
      int first,
      int count,
      IntFunction<List<Object>> subscripts,
      Numbers numbers) {
    List<String> fields = new ArrayList<>(List.of("value"));
    if (solution.hasPrices()) {
      fields.add(numbers.priceName());
    }
    int measures = fields.size();
    fields.addAll(indices);
    fields = ResultFiles.distinct(fields, Integer.MAX_VALUE);
    Collections.rotate(fields, -measures);
    return new Grid(
        name,
        fields,
        count,
        member -> {
          List<Object> record = new ArrayList<>(subscripts.apply(first + member));
          record.add(numbers.value().applyAsDouble(first + member) + 0.0); // No -0.
          if (solution.hasPrices()) {
            record.add(numbers.price().applyAsDouble(first + member) + 0.0);
          }
          return record;
        });
  }
}
