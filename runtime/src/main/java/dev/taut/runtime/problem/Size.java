package dev.taut.runtime.problem;

/** The size of a constraint matrix, without the objective. */
public record Size(int rows, int columns, int nonzeros) {
  /** The size in words, such as "4 rows, 1 column, 3 nonzeros". */
  public String describe() {
    return count(rows, "row") + ", " + count(columns, "column") + ", " + count(nonzeros, "nonzero");
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
