package dev.taut.runtime.engine;

import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.units.Units;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Looks for a basis in one choice of units after another, until its vertex passes the check. */
final class Bases {
  static final String NONE_FOUND = "no basis was found for the optimum, so it has no ranges";

  private static final List<Function<Problem, Units>> UNITS = List.of(Units::of, Units::thorough);

  private Bases() {}

  static Optional<OptimalBasis> find(
      Problem problem, Function<Units, Optional<OptimalBasis>> search) {
    for (Function<Problem, Units> choice : UNITS) {
      Units units = choice.apply(problem);
      Optional<OptimalBasis> basis = search.apply(units).filter(found -> passes(found, units));
      if (basis.isPresent()) {
        return basis;
      }
    }
    return Optional.empty();
  }

  /** The units of columns are a guess, so a vertex must also pass in those of the user. */
  private static boolean passes(OptimalBasis basis, Units units) {
    Problem problem = basis.problem();
    return SolutionCheck.fault(units.scale(problem), units.inverse().restore(basis.solution()))
            .isEmpty()
        && (!units.changesColumns() || passes(basis, Units.ofRows(problem)));
  }
}
