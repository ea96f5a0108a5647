package dev.taut.runtime.format;

import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that a problem holds, as lines that a test can compare. */
final class Listing {
  private Listing() {}

  static List<String> of(Problem problem) {
    List<String> lines = new ArrayList<>();
    lines.add(problem.sense() + " " + Decimals.format(problem.objectiveConstant()));
    for (int column = 0; column < problem.columns(); column++) {
      lines.add(
          problem.columnName(column)
              + range(problem.columnLower(column), problem.columnUpper(column))
              + (problem.isInteger(column) ? " integer" : "")
              + (problem.cost(column) == 0 ? "" : " " + Decimals.format(problem.cost(column))));
    }
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      Map<String, String> terms = new TreeMap<>();
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        terms.put(problem.columnName(matrix.index(k)), Decimals.format(matrix.value(k)));
      }
      lines.add(
          problem.rowName(row) + range(problem.rowLower(row), problem.rowUpper(row)) + " " + terms);
    }
    for (SosSet set : problem.sets()) {
      StringBuilder line = new StringBuilder(set.name() + " S" + set.type());
      for (int k = 0; k < set.size(); k++) {
        line.append(" " + problem.columnName(set.column(k)) + ":" + Decimals.format(set.weight(k)));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  private static String range(double lower, double upper) {
    return (" " + Decimals.format(lower) + ".." + Decimals.format(upper))
        .replaceAll("-?Infinity", "");
  }
}
