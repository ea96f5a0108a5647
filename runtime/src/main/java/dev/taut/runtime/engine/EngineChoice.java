package dev.taut.runtime.engine;

import java.util.Locale;

/** The engine that solves what presolve leaves. Later versions may add more. */
public enum EngineChoice {
  /** Whichever is expected to be fastest and can take the problem. */
  AUTO,
  /** The bundled HiGHS library. Members of sets need finite bounds, declared or implied. */
  HIGHS,
  /** Taut's own simplex and branch and bound, in pure Java. */
  BUILTIN,
  /** Lotfi's Reduce, which drops rows and columns from a dense tableau. For small LPs. */
  REDUCE,
  /** Ahmed's Extended Reduce, which also sets aside rows that tie for a pivot. For small LPs. */
  EXTENDED_REDUCE,
  /** Thompson and Sethi's simplex, which updates only the candidate rows. For small LPs. */
  THOMPSON_SETHI;

  /** The name on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
