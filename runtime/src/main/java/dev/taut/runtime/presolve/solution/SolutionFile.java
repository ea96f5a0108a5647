package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What another solver says about a problem. Nothing here has been checked against that problem.
 *
 * @param solution present if the status has one
 * @param doubt present if the solver could not tell infeasible from unbounded
 */
public record SolutionFile(
    Status status, @Nullable Solution solution, @Nullable InputException doubt) {
  public SolutionFile(Status status, @Nullable Solution solution) {
    this(status, solution, null);
  }

  /** Tells the format by the file's content. Faults are {@code InputException}s. */
  public static SolutionFile read(Path file, WrittenNames names) {
    SolutionFile given = readWithDoubt(file, names);
    if (given.doubt != null) {
      throw given.doubt;
    }
    return given;
  }

  /** For a caller that can itself tell infeasible from unbounded. */
  public static SolutionFile readWithDoubt(Path file, WrittenNames names) {
    Optional<SolutionFile> binary = CbcBinarySolution.read(file, names);
    if (binary.isPresent()) {
      return binary.get();
    }
    SolutionText text = new SolutionText(file);
    String first = text.next();
    if (first.equals(HighsSolution.FIRST_LINE)) {
      return HighsSolution.read(text, names);
    }
    if (ListedSolution.startsWith(first)) {
      return ListedSolution.read(text, first, names);
    }
    if (first.contains(CbcSolution.AFTER_STATUS)) {
      return CbcSolution.read(text, first, names);
    }
    throw text.fault(
        "expected a solution file of HiGHS (--solution_file, in its default style)"
            + ", of CBC (solution or saveSolution) or of SCIP");
  }

  static SolutionFile undecided(SolutionText text, String solver) {
    String message = solver + " could not tell infeasible from unbounded; `taut solve` can";
    return new SolutionFile(Status.UNBOUNDED, null, text.fault(message));
  }

  static SolutionFile without(Status status) {
    return new SolutionFile(status, null);
  }
}
