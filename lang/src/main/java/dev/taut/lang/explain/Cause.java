package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Expression;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why one claim holds, in the user's terms.
 *
 * @param row the row that is redundant or that fixes the column; -1 if there is none
 * @param data the values behind it, the likeliest cause first
 * @param limits how many of the first are limits, or zeros that are to blame; the rest say little
 * @param isZero whether the first of them is a zero that explains it
 * @param condition that of an {@code if}, which is false and so leaves the row empty
 */
record Cause(
    Nature nature,
    int row,
    List<Datum> data,
    int limits,
    boolean isZero,
    @Nullable Expression condition) {
  /** From the likeliest to be a mistake to the least. */
  enum Nature {
    /** A whole constraint can never bind. */
    IDLE(10),
    /** A limit leaves variables no room. */
    LIMIT(20),
    /** Some rows of a constraint can never bind. */
    SLACK(30),
    /** Zeros in the data take the terms out of rows. */
    SPARSE(40),
    /** An equation gives a variable its value. */
    CONSTANT(50);

    /** That of a root with one member. Larger ones take the nine ranks before it. */
    final int rank;

    Nature(int rank) {
      this.rank = rank;
    }
  }

  /** What is equal for claims with the same cause. Empty if no data is behind this one. */
  Optional<Object> key() {
    if (isZero) {
      return Optional.of(data.get(0));
    } else if (condition != null) {
      return Optional.of(Places.text(condition));
    }
    return data.isEmpty() ? Optional.empty() : Optional.of(Set.copyOf(data));
  }
}
