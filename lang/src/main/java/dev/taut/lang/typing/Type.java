package dev.taut.lang.typing;

/**
 * The type of an expression.
 *
 * @param dimension the length of a tuple, or of a set's tuples; 0 for a set that fits any
 */
public record Type(Kind kind, int dimension) {
  public static final Type NUMBER = new Type(Kind.NUMBER, 1);
  public static final Type SYMBOL = new Type(Kind.SYMBOL, 1);
  public static final Type LOGICAL = new Type(Kind.LOGICAL, 1);
  public static final Type LINEAR = new Type(Kind.LINEAR, 1);

  /** The type of what has an error already. It fits everywhere, so that one error stays one. */
  static final Type UNKNOWN = new Type(Kind.UNKNOWN, 0);

  /** Numbers and symbols convert to each other, and both to conditions and linear forms. */
  public enum Kind {
    NUMBER,
    SYMBOL,
    LOGICAL,
    LINEAR,
    TUPLE,
    SET,
    UNKNOWN
  }

  static Type set(int dimension) {
    return new Type(Kind.SET, dimension);
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  boolean isScalar() {
    return kind == Kind.NUMBER || kind == Kind.SYMBOL || kind == Kind.UNKNOWN;
  }

  String describe() {
    return switch (kind) {
      case NUMBER -> "a number";
      case SYMBOL -> "a symbol";
      case LOGICAL -> "a condition";
      case LINEAR -> "an expression with variables";
      case TUPLE -> "a tuple";
      case SET -> "a set";
      case UNKNOWN -> "unknown";
    };
  }
}
