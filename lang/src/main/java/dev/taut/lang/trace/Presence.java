package dev.taut.lang.trace;

import dev.taut.lang.evaluate.Compiler;
import dev.taut.lang.evaluate.Loop;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Expression;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A test on the rows of a constraint: whether, for some values of the indices of these nested sums,
 * a condition holds or a number is not zero.
 *
 * @param test null if it is enough that the innermost sum has a term
 */
public record Presence(List<Braces> sums, @Nullable Expression test) {
  /** The compiler must have the constraint's indices in scope. */
  BooleanSupplier compile(Compiler compiler) {
    List<Loop> loops = sums.stream().map(compiler::loop).toList();
    BooleanSupplier holds = test == null ? () -> true : compiler.condition(test);
    return () -> exists(loops, 0, holds);
  }

  private static boolean exists(List<Loop> loops, int depth, BooleanSupplier holds) {
    if (depth == loops.size()) {
      return holds.getAsBoolean();
    }
    Loop loop = loops.get(depth);
    for (loop.start(); loop.next(); ) {
      if (exists(loops, depth + 1, holds)) {
        return true;
      }
    }
    return false;
  }
}
