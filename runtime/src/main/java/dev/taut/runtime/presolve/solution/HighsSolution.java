package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HiGHS's solution file, in its default style or its sparse one. */
final class HighsSolution {
  static final String FIRST_LINE = "Model status";

  private static final Pattern COUNT = Pattern.compile("# (Columns|Rows) (-?)(\\d{1,9})");

  private HighsSolution() {}

  static SolutionFile read(SolutionText text, WrittenNames names) {
    String status = text.next();
    switch (status) {
      case "Infeasible" -> {
        return SolutionFile.without(Status.INFEASIBLE);
      }
      case "Unbounded" -> {
        return SolutionFile.without(Status.UNBOUNDED);
      }
      case "Primal infeasible or unbounded" -> {
        return SolutionFile.undecided(text, "HiGHS");
      }
      default -> expect(text, "# Primal solution values");
    }
    if (status.equals("Empty") && names.columns().isEmpty()) {
      return new SolutionFile(Status.OPTIMAL, Solution.of(new double[0]));
    }
    if (!text.next().equals("Feasible")) {
      return SolutionFile.without(Status.LIMIT);
    }
    expect(text, "Objective");
    Status ending = status.equals("Optimal") ? Status.OPTIMAL : Status.FEASIBLE;
    double[] values = readBlock(text, NamedNumbers.forColumns(names), true);
    while (text.hasNext()) {
      if (text.next().equals("# Dual solution values") && text.next().equals("Feasible")) {
        double[] reducedCosts = readBlock(text, NamedNumbers.forColumns(names), true);
        double[] duals = readBlock(text, NamedNumbers.forRows(names), false);
        return new SolutionFile(ending, new Solution(values, duals, reducedCosts));
      }
    }
    return new SolutionFile(ending, Solution.of(values));
  }

  /** A negative count says that zeros are left out. */
  private static double[] readBlock(SolutionText text, NamedNumbers block, boolean needsAll) {
    Matcher count = COUNT.matcher(text.next());
    if (!count.matches()) {
      throw text.fault("expected '# Columns' or '# Rows' with a count");
    }
    int size = Integer.parseInt(count.group(3));
    for (int k = 0; k < size; k++) {
      List<String> words = SolutionText.words(text.next());
      if (words.size() < 2) {
        throw text.fault("expected a name and a number");
      }
      block.put(text, words.get(0), words.get(1));
    }
    if (needsAll && size > 0 && count.group(2).isEmpty() && !block.isComplete()) {
      throw text.fault(
          "the solution has "
              + size
              + " columns, and the reduced problem "
              + block.numbers().length);
    }
    return block.numbers();
  }

  private static void expect(SolutionText text, String start) {
    if (!text.next().startsWith(start)) {
      throw text.fault("expected '" + start + "'");
    }
  }
}
