package dev.taut.runtime.glpk;

import dev.taut.runtime.Internal;
import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.glpk.GlpkSolution.Sort;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.VariableState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The plain solution file of {@code -w} and {@code -r}. It knows rows and columns by number. */
@Internal
public final class GlpkSolutionFile {
  private GlpkSolutionFile() {}

  public static void write(Problem problem, GlpkSolution solution, Path file) {
    GlpkText.write(
        file,
        out -> {
          out.text(GlpkText.summary("c ", problem, Integer.toString(problem.columns()), solution));
          out.put("c\ns " + solution.sort().tag + " " + problem.rows() + " " + problem.columns());
          out.put(" " + String.join(" ", solution.status().split("")) + " ");
          out.printed(solution.objective()).put('\n');
          for (int row = 0; row < problem.rows(); row++) {
            writeLine(out.put("i ").number(row + 1), solution, problem.columns() + row);
          }
          for (int column = 0; column < problem.columns(); column++) {
            writeLine(out.put("j ").number(column + 1), solution, column);
          }
          out.put("e o f\n");
        });
  }

  private static void writeLine(ByteSink out, GlpkSolution solution, int variable)
      throws IOException {
    if (solution.sort() == Sort.BASIC) {
      out.put(
          switch (solution.states().get(variable)) {
            case BASIC -> " b";
            case AT_LOWER -> " l";
            case AT_UPPER -> " u";
            case FREE -> " f";
            case FIXED -> " s";
          });
    }
    out.put(' ').printed(solution.values()[variable]);
    if (solution.sort() != Sort.INTEGER) {
      out.put(' ').printed(solution.prices()[variable]);
    }
    out.put('\n');
  }

  /** Nothing but the sizes is checked against the problem. */
  public static GlpkSolution read(Problem problem, Path file) {
    try (GlpkRecords in = new GlpkRecords(file)) {
      if (!in.next().equals("s")) {
        throw in.expected("the line `s` that opens a solution from glpsol's -w");
      }
      String tag = in.word("bas, ipt or mip");
      Sort sort =
          Arrays.stream(Sort.values())
              .filter(candidate -> candidate.tag.equals(tag))
              .findFirst()
              .orElseThrow(() -> in.expected("bas, ipt or mip"));
      requireCount(in, "rows", problem.rows());
      requireCount(in, "columns", problem.columns());
      String status =
          switch (sort) {
            case BASIC -> "" + in.letter("ufin", "a status") + in.letter("ufin", "a status");
            case INTERIOR -> String.valueOf(in.letter("oinu", "a status"));
            case INTEGER -> String.valueOf(in.letter("ofnu", "a status"));
          };
      return readLines(in, new Variables(problem), sort, status, in.number());
    }
  }

  private static void requireCount(GlpkRecords in, String what, int count) {
    int found = in.integer("a number of " + what, 0, Integer.MAX_VALUE);
    if (found != count) {
      throw in.error("this solution has " + found + " " + what + ", but the problem has " + count);
    }
  }

  private static GlpkSolution readLines(
      GlpkRecords in, Variables variables, Sort sort, String status, double objective) {
    double[] values = new double[variables.count()];
    double[] prices = new double[variables.count()];
    VariableState[] states = new VariableState[sort == Sort.BASIC ? variables.count() : 0];
    BitSet given = new BitSet();
    for (String record = in.next(); !record.equals("e"); record = in.next()) {
      int variable =
          switch (record) {
            case "i" -> variables.ofRow(in.integer("a row", 1, variables.problem().rows()) - 1);
            case "j" -> in.integer("a column", 1, variables.problem().columns()) - 1;
            default -> throw in.expected("a line that starts with i, j or e");
          };
      if (given.get(variable)) {
        throw in.error(describe(variables, variable) + " is given twice");
      }
      given.set(variable);
      if (sort == Sort.BASIC) {
        char state = in.letter("blufs", "a status");
        states[variable] =
            state == 'b'
                ? VariableState.BASIC
                : GlpkSolution.resting(variables, variable, state == 'u');
      }
      values[variable] = in.number();
      prices[variable] = sort == Sort.INTEGER ? 0 : in.number();
    }
    if (given.nextClearBit(0) < values.length) {
      throw in.error("the solution has no line for " + describe(variables, given.nextClearBit(0)));
    }
    return new GlpkSolution(sort, status, objective, values, prices, List.of(states));
  }

  private static String describe(Variables variables, int variable) {
    return (variables.isRow(variable) ? "row " : "column ") + (variables.line(variable) + 1);
  }
}
