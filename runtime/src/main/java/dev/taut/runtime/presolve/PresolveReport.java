package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Size;
import java.util.List;

/** The sizes before and after presolve, and the effect of each rule that had one. */
@Internal
public record PresolveReport(Size before, Size after, List<Effect> effects) {
  public PresolveReport {
    effects = List.copyOf(effects);
  }

  /**
   * What one rule removed.
   *
   * @param nonzeros negative if the rule filled in more entries than it removed
   * @param changes the bounds, sides and coefficients that it tightened
   */
  public record Effect(String rule, int rows, int columns, int nonzeros, int sets, int changes) {}
}
