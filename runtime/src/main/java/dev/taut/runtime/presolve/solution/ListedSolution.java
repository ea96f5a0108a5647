package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.List;

/**
 * A column's name and its value on each line, with zeros perhaps left out. SCIP puts a status above
 * them. Others start with a comment or with MIPLIB's {@code =obj=}, and claim no optimum.
 */
final class ListedSolution {
  private static final String SCIP_STATUS = "solution status:";

  private ListedSolution() {}

  static boolean startsWith(String line) {
    return line.startsWith(SCIP_STATUS) || isRemark(line);
  }

  static SolutionFile read(SolutionText text, String first, WrittenNames names) {
    String status =
        first.startsWith(SCIP_STATUS) ? first.substring(SCIP_STATUS.length()).strip() : "";
    switch (status) {
      case "infeasible" -> {
        return SolutionFile.without(Status.INFEASIBLE);
      }
      case "unbounded" -> {
        return SolutionFile.without(Status.UNBOUNDED);
      }
      case "infeasible or unbounded" -> {
        return SolutionFile.undecided(text, "SCIP");
      }
      default -> {}
    }
    NamedNumbers values = NamedNumbers.forColumns(names);
    while (text.hasNext()) {
      String line = text.next();
      if (line.equals("no solution available")) {
        return SolutionFile.without(Status.LIMIT);
      }
      List<String> words = SolutionText.words(line);
      if (!isRemark(line)) {
        if (words.size() < 2) {
          throw text.fault("expected a name and a number");
        }
        values.put(text, words.get(0), words.get(1));
      }
    }
    boolean isOptimal = status.startsWith("optimal") || status.startsWith("gap limit");
    return new SolutionFile(
        isOptimal ? Status.OPTIMAL : Status.FEASIBLE, Solution.of(values.numbers()));
  }

  private static boolean isRemark(String line) {
    return line.startsWith("#") || line.startsWith("=obj=") || line.startsWith("objective value:");
  }
}
