package dev.taut.lang.compile;

import com.google.common.base.Suppliers;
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
import dev.taut.lang.value.Symbols;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A solution as one table for each declaration, with one column for each index. */
public final class ResultTables {
  private static final long AFTER_NUMBERS = Symbols.ofNumber(Double.POSITIVE_INFINITY) + 1;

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
        Supplier<int[]> order = Suppliers.memoize(() -> inOrder(families, family));
        tables.add(
            table(
                declaration.getName(),
                IndexNames.of(declaration, compilation.data().types()),
                member -> isVariable ? order.get()[member] : family.first() + member,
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

  /**
   * Columns come in the order of their first use, which means nothing to a reader. This sorts them
   * by subscript: numbers rising, then strings as they first come.
   */
  private static int[] inOrder(Families families, Family family) {
    long[][] keys = new long[family.count()][];
    Map<List<Long>, Long> ranks = new HashMap<>();
    for (int member = 0; member < keys.length; member++) {
      long[] key = families.tuple(family.first() + member).clone();
      for (int k = 0; k < key.length; k++) {
        // The bits of a negative number run backwards.
        key[k] =
            Symbols.isNumber(key[k])
                ? key[k] ^ (key[k] < 0 ? Long.MAX_VALUE : 0)
                : ranks.computeIfAbsent(
                    List.of((long) k, key[k]), unused -> AFTER_NUMBERS + ranks.size());
      }
      keys[member] = key;
    }
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted((one, other) -> Arrays.compare(keys[one], keys[other]))
        .mapToInt(member -> family.first() + member)
        .toArray();
  }

  private List<Grid> ofMatrix(BuiltModel model) {
    List<String> name = List.of("name");
    int columns = model.formulation().declaredColumns();
    int rows = model.formulation().declaredRows();
    return List.of(
        objective("objective"),
        table("variables", name, k -> k, columns, k -> List.of(problem.columnName(k)), ofColumns),
        table("constraints", name, k -> k, rows, k -> List.of(problem.rowName(k)), ofRows));
  }

  private Grid objective(String name) {
    double value = problem.objectiveValue(solution.values());
    return new Grid(name, List.of("value"), 1, unused -> List.of(value));
  }

  private Grid table(
      String name,
      List<String> indices,
      IntUnaryOperator lines,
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
          int line = lines.applyAsInt(member);
          List<Object> record = new ArrayList<>(subscripts.apply(line));
          record.add(numbers.value().applyAsDouble(line) + 0.0); // No -0.
          if (solution.hasPrices()) {
            record.add(numbers.price().applyAsDouble(line) + 0.0);
          }
          return record;
        });
  }
}
