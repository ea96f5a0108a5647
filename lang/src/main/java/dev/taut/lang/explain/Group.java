package dev.taut.lang.explain;

import dev.taut.lang.taut.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * The rows, columns or sets of one declaration. In a matrix file, all of them, or one family of
 * names, whose members need not be consecutive.
 *
 * @param name that of the declaration or family
 */
record Group(
    Kind kind, @Nullable Declaration declaration, @Nullable String name, int first, int count) {
  Group(Kind kind, @Nullable Declaration declaration, int first, int count) {
    this(kind, declaration, declaration == null ? null : declaration.getName(), first, count);
  }

  /** Such as "rows of `cap`". */
  String plural() {
    String nouns = declaration == null && kind == Kind.COLUMN ? "columns" : kind.noun + "s";
    return name == null ? nouns : nouns + " of " + Wording.code(name);
  }

  /** Such as "12 of 40 rows of `cap`". */
  String share(int some) {
    return (some == count ? "all " : some + " of ") + count + " " + plural();
  }
}
