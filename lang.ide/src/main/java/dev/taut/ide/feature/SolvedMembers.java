package dev.taut.ide.feature;

import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.instantiate.Family;
import dev.taut.lang.instantiate.Instance;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a solve found for one variable or constraint: values, duals and ranges, a line each. */
final class SolvedMembers {
  private static final int MOST_LISTED = 8;

  private SolvedMembers() {}

  /** Empty unless the run has ranges, and the name has columns or rows. */
  static String describe(ModelRun run, String name) {
    Ranging ranging = run.result().ranges().orElse(null);
    Instance instance = run.model().compilation().flatMap(Compilation::instance).orElse(null);
    if (ranging == null || instance == null) {
      return "";
    }
    Problem problem = run.model().problem();
    Solution solution = run.solution().orElseThrow();
    return lines(
            instance.columns().all(),
            name,
            solution::value,
            column ->
                (problem.columnName(column) + " = " + ModelRun.rounded(solution.value(column)))
                    + ("; its cost of " + ModelRun.rounded(problem.cost(column)))
                    + (" may be " + ModelRun.inWords(ranging.cost(column))))
        + lines(
            instance.rows().all(),
            name,
            solution::dual,
            row ->
                (problem.rowName(row) + ": dual " + ModelRun.rounded(solution.dual(row)))
                    + (" while its side is " + ModelRun.inWords(ranging.side(row))));
  }

  /** Of many members, it lists those whose number is not zero. */
  private static String lines(
      List<Family> families, String name, IntToDoubleFunction number, IntFunction<String> line) {
    List<String> lines = new ArrayList<>();
    for (Family family : families) {
      if (family.declaration().getName().equals(name)) {
        IntStream.range(family.first(), family.end())
            .filter(
                k ->
                    family.count() <= MOST_LISTED
                        || Math.abs(number.applyAsDouble(k)) >= Tolerances.REPORTED_ZERO)
            .limit(MOST_LISTED)
            .forEach(k -> lines.add(line.apply(k)));
        if (!lines.isEmpty() && lines.size() < family.count()) {
          lines.add("and " + (family.count() - lines.size()) + " more");
        }
      }
    }
    return String.join("\n", lines);
  }
}
