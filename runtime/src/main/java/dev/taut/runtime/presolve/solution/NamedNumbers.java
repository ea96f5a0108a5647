package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One number for each row or each column, given by name. What is not given is zero. */
final class NamedNumbers {
  private final String kind;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Set<String> given = new HashSet<>();
  private final double[] numbers;

  private NamedNumbers(String kind, List<String> names) {
    this.kind = kind;
    numbers = new double[names.size()];
    for (int index = 0; index < names.size(); index++) {
      indices.put(names.get(index), index);
    }
  }

  static NamedNumbers forColumns(WrittenNames names) {
    return new NamedNumbers("column", names.columns());
  }

  /** The duals of the two rows that stand for a range in an LP file add up. */
  static NamedNumbers forRows(WrittenNames names) {
    NamedNumbers rows = new NamedNumbers("row", names.rows());
    for (int row = 0; row < names.rows().size(); row++) {
      rows.indices.putIfAbsent(names.rows().get(row) + WrittenNames.UPPER_SIDE, row);
    }
    return rows;
  }

  void put(SolutionText text, String name, String number) {
    Integer index = indices.get(name);
    if (index == null) {
      throw text.fault(
          name,
          "the reduced problem has no "
              + kind
              + " "
              + name
              + "; is this its solution and its log?");
    }
    if (!given.add(name)) {
      throw text.fault(name, "the " + kind + " " + name + " is given twice");
    }
    numbers[index] += text.number(number);
  }

  boolean isComplete() {
    return given.size() >= numbers.length;
  }

  double[] numbers() {
    return numbers;
  }
}
