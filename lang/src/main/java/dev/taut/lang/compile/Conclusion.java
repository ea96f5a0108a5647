package dev.taut.lang.compile;

import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * The end of a run.
 *
 * @param cause why there is no optimum; empty if there is one, or if the solve stopped early
 * @param errors those of the statements after {@code solve}
 * @param files all that the run has read, and what it writes once they are committed
 */
public record Conclusion(List<Finding> cause, List<Finding> errors, ModelFiles files) {
  public List<Finding> findings() {
    return Stream.concat(cause.stream(), errors.stream()).toList();
  }
}
