package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Presolve nearly always leaves a constant in the objective. Solvers disagree on its sign in an MPS
 * file, and glpsol refuses it in an LP file, so a file gets it as the cost of a column fixed at 1.
 */
@Internal
public final class ConstantColumn {
  private ConstantColumn() {}

  /** The problem itself if it has no constant; otherwise it gets one more column, the last. */
  public static Problem replaceConstant(Problem problem) {
    if (problem.objectiveConstant() == 0) {
      return problem;
    }
    int last = problem.columns();
    String name = unusedName(problem);
    Lines columns =
        Lines.of(
            last + 1,
            column -> column < last ? problem.columnLower(column) : 1,
            column -> column < last ? problem.columnUpper(column) : 1,
            column -> column < last ? problem.columnName(column) : name);
    double[] costs = new double[last + 1];
    Arrays.setAll(
        costs, column -> column < last ? problem.cost(column) : problem.objectiveConstant());
    BitSet integers = new BitSet();
    IntStream.range(0, last).filter(problem::isInteger).forEach(integers::set);
    Objective objective = new Objective(problem.objectiveName(), problem.sense(), costs, 0);
    return new Problem(
        problem.name(),
        problem.rowLines(),
        columns,
        integers,
        problem.byRow(),
        objective,
        problem.sets());
  }

  private static String unusedName(Problem problem) {
    Set<String> taken =
        IntStream.range(0, problem.columns())
            .mapToObj(problem::columnName)
            .collect(Collectors.toSet());
    String name = "constant";
    for (int number = 2; taken.contains(name); number++) {
      name = "constant" + number;
    }
    return name;
  }
}
