package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.problem.Problem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Two cases that cover a set, and both exclude a point that breaks it. */
record SetCut(int position, int[] zeroInHead, int[] zeroInTail) {
  /** Null if the nonzero columns keep the set. */
  static @Nullable SetCut of(Problem problem, int set, IntPredicate isNonzero) {
    int type = problem.sets().get(set).type();
    int[] members = problem.sets().get(set).columns().toArray();
    int[] nonzero =
        IntStream.range(0, members.length).filter(p -> isNonzero.test(members[p])).toArray();
    if (nonzero.length == 0 || nonzero[nonzero.length - 1] - nonzero[0] < type) {
      return null;
    }
    int position = (nonzero[0] + nonzero[nonzero.length - 1]) / 2;
    return new SetCut(
        position,
        Arrays.copyOfRange(members, position + 1, members.length),
        Arrays.copyOf(members, position + 2 - type));
  }
}
