package dev.taut.lang.compile;

/** What the {@code generate} setting can ask a build for. */
public enum Product {
  MPS,
  LP,
  REDUCED,
  SOLUTION,
  RESULTS
}
