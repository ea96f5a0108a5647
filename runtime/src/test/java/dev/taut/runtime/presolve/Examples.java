package dev.taut.runtime.presolve;

import static dev.taut.runtime.LpText.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What presolve leaves of problems in the LP format. */
final class Examples {
  private Examples() {}

  static Presolved presolve(String text, Method method) {
    return Presolver.run(parse(text), method, Budget.UNLIMITED);
  }

  static Problem reduce(String text, RuleName first, RuleName... more) {
    Presolved presolved = Presolver.run(parse(text), EnumSet.of(first, more), Budget.UNLIMITED);
    assertThat(presolved.outcome()).isEqualTo(Presolved.Outcome.REDUCED);
    return presolved.reduced();
  }

  /** The checked solution of a problem that presolve alone has solved. */
  static Solution solved(Presolved presolved) {
    assertThat(presolved.reduced().size()).isEqualTo(new Size(0, 0, 0));
    Solution solution = presolved.postsolve(Solution.of(new double[0]));
    assertThat(SolutionCheck.fault(presolved.log().original(), solution)).isEmpty();
    return solution;
  }

  static double optimum(Presolved presolved) {
    try (Oracle oracle = new Oracle()) {
      Solution solution = presolved.postsolve(oracle.solve(presolved.reduced()).solution());
      assertThat(SolutionCheck.fault(presolved.log().original(), solution)).isEmpty();
      return presolved.log().original().objectiveValue(solution.values());
    }
  }

  /** Each column as {@code x in [0, 4]}. */
  static List<String> columns(Problem problem) {
    return IntStream.range(0, problem.columns())
        .mapToObj(
            j -> problem.columnName(j) + range(problem.columnLower(j), problem.columnUpper(j)))
        .toList();
  }

  /** Each row as {@code 1 x + 2 y in [-inf, 4]}, with its terms in the order of their names. */
  static List<String> rows(Problem problem) {
    SparseMatrix matrix = problem.byRow();
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < problem.rows(); row++) {
      String terms =
          IntStream.range(matrix.start(row), matrix.end(row))
              .boxed()
              .sorted(Comparator.comparing(k -> problem.columnName(matrix.index(k))))
              .map(k -> number(matrix.value(k)) + " " + problem.columnName(matrix.index(k)))
              .collect(Collectors.joining(" + "));
      rows.add(terms + range(problem.rowLower(row), problem.rowUpper(row)));
    }
    return rows;
  }

  static List<String> rowNames(Problem problem) {
    return IntStream.range(0, problem.rows()).mapToObj(problem::rowName).toList();
  }

  private static String range(double lower, double upper) {
    return " in [" + number(lower) + ", " + number(upper) + "]";
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Decimals.format(value) : value > 0 ? "inf" : "-inf";
  }
}
