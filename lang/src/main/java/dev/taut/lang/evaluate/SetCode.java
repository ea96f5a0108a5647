package dev.taut.lang.evaluate;

import dev.taut.lang.value.TupleSet;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A compiled set expression. A test for membership often needs no set to be built. */
public record SetCode(Supplier<TupleSet> tuples, Predicate<long[]> contains) {
  static SetCode of(Supplier<TupleSet> tuples) {
    return new SetCode(
        tuples,
        tuple -> {
          TupleSet set = tuples.get();
          return set.size() > 0 && set.find(tuple) >= 0;
        });
  }
}
