package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What HiGHS or CBC says about a problem. Nothing here has been checked against that problem.
 *
 * @param solution present if the status has one
 */
public record SolutionFile(Status status, @Nullable Solution solution) {
  /** Tells the format by the file's content. Faults are {@code InputException}s. */
  public static SolutionFile read(Path file, WrittenNames names) {
    Optional<SolutionFile> binary = CbcBinarySolution.read(file, names);
    if (binary.isPresent()) {
      return binary.get();
    }
    SolutionText text = new SolutionText(file);
    String first = text.next();
    if (first.equals(HighsSolution.FIRST_LINE)) {
      return HighsSolution.read(text, names);
    }
    if (first.contains(CbcSolution.AFTER_STATUS)) {
      return CbcSolution.read(text, first, names);
    }
    throw text.fault(
        "expected a solution file of HiGHS (--solution_file, in its default style)"
            + " or of CBC (solution or saveSolution)");
  }

  static SolutionFile without(Status status) {
    return new SolutionFile(status, null);
  }
}
