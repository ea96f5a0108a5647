package dev.taut.runtime.simplex;

/** An immutable record of which variables are basic, and on which bounds the others rest. */
public final class Basis {
  final byte[] moves;

  Basis(byte[] moves) {
    this.moves = moves;
  }
}
