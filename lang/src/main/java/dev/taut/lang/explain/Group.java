package dev.taut.lang.explain;

import dev.taut.lang.taut.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * The rows, columns or sets that share a finding: those of one declaration, or all of a matrix
 * file.
 */
record Group(Kind kind, @Nullable Declaration declaration, int first, int count) {
  /** Such as "rows of `cap`". */
  String plural() {
    if (declaration == null) {
      return kind == Kind.COLUMN ? "columns" : kind.noun + "s";
    }
    return kind.noun + "s of " + Wording.code(declaration.getName());
  }

  /** Such as "12 of 40 rows of `cap`". */
  String share(int some) {
    return (some == count ? "all " : some + " of ") + count + " " + plural();
  }
}
