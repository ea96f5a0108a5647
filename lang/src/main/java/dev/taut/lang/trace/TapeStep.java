package dev.taut.lang.trace;

import java.util.function.DoubleBinaryOperator;

/** An operation on the {@link Tape}: its value, and its derivative in each operand. */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
enum TapeStep {
  CONSTANT((a, b) -> a, (a, b) -> 0, (a, b) -> 0),
  DATUM((a, b) -> a, (a, b) -> 0, (a, b) -> 0),
  /** The first operand. The second chose it, in a condition or a subscript, or was rounded. */
  CHOSEN_BY((a, b) -> a, (a, b) -> 1, (a, b) -> 0),
  /** The first operand, which depends on the second in a way that cannot be followed. */
  SOMEHOW_FROM((a, b) -> a, (a, b) -> 1, (a, b) -> Double.NaN),
  ADD((a, b) -> a + b, (a, b) -> 1, (a, b) -> 1),
  SUBTRACT((a, b) -> a - b, (a, b) -> 1, (a, b) -> -1),
  MULTIPLY((a, b) -> a == 0 || b == 0 ? 0 : a * b, (a, b) -> b, (a, b) -> a),
  DIVIDE((a, b) -> a / b, (a, b) -> 1 / b, (a, b) -> -a / b / b),
  POWER(
      Math::pow,
      (a, b) -> b == 0 ? 0 : b * Math.pow(a, b - 1),
      (a, b) -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a)),
  MAX(Math::max, (a, b) -> a >= b ? 1 : 0, (a, b) -> a >= b ? 0 : 1),
  MIN(Math::min, (a, b) -> a <= b ? 1 : 0, (a, b) -> a <= b ? 0 : 1),
  ATAN(Math::atan2, (a, b) -> b / (a * a + b * b), (a, b) -> -a / (a * a + b * b)),
  ABS((a, b) -> Math.abs(a), (a, b) -> Math.signum(a), (a, b) -> 0),
  CEIL((a, b) -> Math.ceil(a), (a, b) -> 0, (a, b) -> 0),
  FLOOR((a, b) -> Math.floor(a), (a, b) -> 0, (a, b) -> 0),
  EXP((a, b) -> Math.exp(a), (a, b) -> Math.exp(a), (a, b) -> 0),
  LOG((a, b) -> Math.log(a), (a, b) -> 1 / a, (a, b) -> 0),
  LOG10((a, b) -> Math.log10(a), (a, b) -> 1 / (a * Math.log(10)), (a, b) -> 0),
  SQRT((a, b) -> Math.sqrt(a), (a, b) -> 0.5 / Math.sqrt(a), (a, b) -> 0),
  SIN((a, b) -> Math.sin(a), (a, b) -> Math.cos(a), (a, b) -> 0),
  COS((a, b) -> Math.cos(a), (a, b) -> -Math.sin(a), (a, b) -> 0),
  TAN((a, b) -> Math.tan(a), (a, b) -> 1 / (Math.cos(a) * Math.cos(a)), (a, b) -> 0);

  private final DoubleBinaryOperator value;
  private final DoubleBinaryOperator byFirst;
  private final DoubleBinaryOperator bySecond;

  TapeStep(
      DoubleBinaryOperator value, DoubleBinaryOperator byFirst, DoubleBinaryOperator bySecond) {
    this.value = value;
    this.byFirst = byFirst;
    this.bySecond = bySecond;
  }

  double value(double first, double second) {
    return value.applyAsDouble(first, second);
  }

  double byFirst(double first, double second) {
    return byFirst.applyAsDouble(first, second);
  }

  double bySecond(double first, double second) {
    return bySecond.applyAsDouble(first, second);
  }

  /** Whether a change of the second operand may matter in a way that the tape does not show. */
  boolean hidesSecond() {
    return this == CHOSEN_BY || this == SOMEHOW_FROM;
  }
}
