package dev.taut.lang.evaluate;

import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.simplex.VariableState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the statements after {@code solve} read.
 *
 * @param states those of the columns and then the rows; empty without a basis
 * @param activities those of the rows and then the objectives, where a solver's file gives them
 */
public record Answer(
    Solution solution, List<VariableState> states, double @Nullable [] activities) {
  public static Answer of(Solution solution) {
    return new Answer(solution, List.of(), null);
  }
}
