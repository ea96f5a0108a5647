package dev.taut.lang.evaluate;

import dev.taut.lang.value.TupleSet;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells whether a costly expression must be computed again, or its indices have not moved. */
final class Memo {
  private final Index[] indices;
  private final long[] values;
  private final boolean isVolatile;
  private boolean isValid;
  private double number;
  private @Nullable TupleSet set;

  private Memo(Uses uses) {
    indices = uses.indices.toArray(Index[]::new);
    values = new long[indices.length];
    isVolatile = uses.isVolatile;
  }

  static DoubleSupplier ofNumber(Compiler.Traced<DoubleSupplier> traced) {
    Memo memo = new Memo(traced.uses());
    DoubleSupplier code = traced.code();
    return () -> {
      if (!memo.isCurrent()) {
        memo.number = code.getAsDouble();
        memo.remember();
      }
      return memo.number;
    };
  }

  static Supplier<TupleSet> ofSet(Compiler.Traced<Supplier<TupleSet>> traced) {
    Memo memo = new Memo(traced.uses());
    Supplier<TupleSet> code = traced.code();
    return () -> {
      if (memo.set == null || !memo.isCurrent()) {
        memo.set = code.get();
        memo.remember();
      }
      return memo.set;
    };
  }

  private boolean isCurrent() {
    for (int k = 0; k < indices.length; k++) {
      if (indices[k].value != values[k]) {
        return false;
      }
    }
    return isValid;
  }

  private void remember() {
    for (int k = 0; k < indices.length; k++) {
      values[k] = indices[k].value;
    }
    isValid = !isVolatile;
  }
}
