package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Problem;
import java.util.List;

/** Which engines there are, and which of them {@code auto} tries first. */
final class Engines {
  private Engines() {}

  /** The engines to try on a problem, in order. */
  static List<EngineChoice> candidates(EngineChoice choice, Problem problem) {
    if (choice != EngineChoice.AUTO) {
      return List.of(choice);
    }
    return new SetsAsBinaries(problem).obstacle().isPresent()
        ? List.of(EngineChoice.BUILTIN)
        : List.of(EngineChoice.HIGHS, EngineChoice.BUILTIN);
  }

  static Engine create(EngineChoice choice) {
    return choice == EngineChoice.HIGHS ? new HighsEngine() : new BuiltinEngine();
  }
}
