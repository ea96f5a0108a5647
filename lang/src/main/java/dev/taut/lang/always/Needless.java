package dev.taut.lang.always;

import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import java.util.List;

/** Why rows of a constraint are redundant for all data that the declarations allow. */
public sealed interface Needless {
  ConstraintDeclaration constraint();

  /** Every row follows from the declared ranges of these variables and parameters. */
  record ByRanges(ConstraintDeclaration constraint, List<Declaration> ranges, boolean restatesBound)
      implements Needless {}

  /**
   * Every row follows from a row of another constraint, with these declared ranges.
   *
   * @param isSame whether the two rows differ only by a positive factor
   */
  record ByOther(
      ConstraintDeclaration constraint,
      ConstraintDeclaration other,
      List<Declaration> ranges,
      boolean isSame)
      implements Needless {}

  /**
   * Rows that differ only in the indices of these entries of the domain are the same.
   *
   * @param subscripts the positions of those indices among a row's subscripts
   * @param isFiltered whether the domain's condition mentions one of them
   */
  record Repeats(
      ConstraintDeclaration constraint,
      List<Expression> entries,
      List<Integer> subscripts,
      boolean isFiltered)
      implements Needless {}
}
