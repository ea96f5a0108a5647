package dev.taut.runtime.engine;

import java.util.Locale;

/** The engine that solves what presolve leaves. Later versions may add more. */
public enum EngineChoice {
  /** Whichever is expected to be fastest and can take the problem. */
  AUTO,
  /** The bundled HiGHS library. Members of sets need finite bounds, declared or implied. */
  HIGHS,
  /** Taut's own simplex and branch and bound, in pure Java. */
  BUILTIN;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
