package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.List;

/**
 * CBC's and CLP's solution file. Each line has an index, a name, a value and a price. With {@code
 * printingOptions all} the rows come first, and the index starts again at the columns.
 */
final class CbcSolution {
  static final String AFTER_STATUS = "objective value";

  private CbcSolution() {}

  static SolutionFile read(SolutionText text, String heading, WrittenNames names) {
    Status status = status(heading);
    if (!status.hasSolution()) {
      return SolutionFile.without(status);
    }
    int rows = countRows(text.copy());
    NamedNumbers duals = NamedNumbers.forRows(names);
    NamedNumbers values = NamedNumbers.forColumns(names);
    NamedNumbers reducedCosts = NamedNumbers.forColumns(names);
    for (int line = 0; text.hasNext(); line++) {
      List<String> words = fields(text);
      if (line < rows) {
        duals.put(text, words.get(1), words.get(3));
      } else {
        values.put(text, words.get(1), words.get(2));
        reducedCosts.put(text, words.get(1), words.get(3));
      }
    }
    return new SolutionFile(
        status,
        reducedCosts.isComplete() && (rows > 0 || names.rows().isEmpty())
            ? new Solution(values.numbers(), duals.numbers(), reducedCosts.numbers())
            : Solution.of(values.numbers()));
  }

  private static Status status(String heading) {
    if (heading.startsWith("Optimal")) {
      return Status.OPTIMAL;
    }
    if (heading.startsWith("Infeasible") || heading.startsWith("Integer infeasible")) {
      return Status.INFEASIBLE;
    }
    if (heading.startsWith("Unbounded")) {
      return Status.UNBOUNDED;
    }
    boolean found = heading.startsWith("Stopped") && !heading.contains("no integer solution");
    return found ? Status.FEASIBLE : Status.LIMIT;
  }

  private static int countRows(SolutionText text) {
    double last = -1;
    for (int line = 0; text.hasNext(); line++) {
      double index = text.number(fields(text).get(0));
      if (index <= last) {
        return line;
      }
      last = index;
    }
    return 0;
  }

  /** Two stars mark a value that CBC itself finds a little out of bounds. */
  private static List<String> fields(SolutionText text) {
    String line = text.next();
    List<String> words = SolutionText.words(line.startsWith("**") ? line.substring(2) : line);
    if (words.size() != 4) {
      throw text.fault("expected an index, a name, a value and a price");
    }
    return words;
  }
}
