package dev.taut.runtime.glpk;

import dev.taut.runtime.Internal;
import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** What glpsol's files have in common. */
@Internal
public final class GlpkText {
  /** Writes a file's contents. */
  interface Body {
    void writeTo(ByteSink out) throws IOException;
  }

  private GlpkText() {}

  static void write(Path file, Body body) {
    OutputFile.write(
        file,
        stream -> {
          ByteSink out = new ByteSink(stream);
          body.writeTo(out);
          out.flush();
        });
  }

  static String number(double value) {
    return PrintedNumbers.general(value, PrintedNumbers.FULL);
  }

  public static String flushRight(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  static String flushLeft(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  /** A report's number and name. A long name has a line to itself. */
  static String label(int line, String name) {
    String start = flushRight(Integer.toString(line + 1), 6) + " " + flushLeft(name, 12);
    return start + (name.length() > 12 ? "\n" + " ".repeat(20) : " ");
  }

  /** The rows, each in the order of its columns. */
  static SparseMatrix sortedRows(Problem problem) {
    return problem.byColumn().transpose(problem.rows());
  }

  static String objective(Problem problem, double value) {
    return (problem.objectiveName().isEmpty() ? "" : problem.objectiveName() + " = ")
        + PrintedNumbers.general(value, 10)
        + (problem.sense() == Sense.MINIMIZE ? " (MINimum)" : " (MAXimum)");
  }

  static String columnsByKind(Problem problem) {
    return problem.columns()
        + " ("
        + IntStream.range(0, problem.columns()).filter(problem::isInteger).count()
        + " integer, "
        + IntStream.range(0, problem.columns()).filter(k -> BoundKind.isBinary(problem, k)).count()
        + " binary)";
  }

  /** The six lines that open a solution, each after a prefix. */
  static String summary(String prefix, Problem problem, String columns, GlpkSolution solution) {
    return prefix
        + String.join(
            "\n" + prefix,
            "Problem:    " + problem.name(),
            "Rows:       " + problem.rows(),
            "Columns:    " + columns,
            "Non-zeros:  " + problem.size().nonzeros(),
            "Status:     " + solution.statusInWords(),
            "Objective:  " + objective(problem, solution.objective()))
        + "\n";
  }
}
