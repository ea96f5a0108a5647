package dev.taut.lang.evaluate;

import dev.taut.lang.value.TupleSet;
import org.jspecify.annotations.Nullable;

/** A dummy index while the model runs. */
final class Index {
  /** Empty for an entry that is a set alone. */
  final String name;

  /** Counts up in the order of compilation, so an outer index has a lower one. */
  final int serial;

  long value;

  /** The set that the value came from, and its position there, which saves looking it up again. */
  @Nullable TupleSet source;

  int position;

  Index(String name, int serial) {
    this.name = name;
    this.serial = serial;
  }

  /** The position of the value in a set of single symbols, or -1. */
  int positionIn(TupleSet set) {
    return set == source ? position : set.find(value);
  }
}
