package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.value.NumberText;

/** The arithmetic of MathProg, where a result that is not a number is an error. */
final class Operations {
  private Operations() {}

  static double apply(Operator operator, double x, double y, Expression where) {
    double result =
        switch (operator) {
          case ADD -> x + y;
          case SUBTRACT -> x - y;
          case LESS -> x < y ? 0 : x - y;
          case MULTIPLY -> x * y;
          case DIVIDE -> x / y;
          case QUOTIENT -> truncate(x / y);
          case REMAINDER -> remainder(x, y);
          case POWER -> x == 0 && y == 0 ? Double.NaN : Math.pow(x, y);
        };
    return Double.isFinite(result) ? result : unusual(operator, result, x, y, where);
  }

  private static double unusual(
      Operator operator, double result, double x, double y, Expression where) {
    if (y == 0 && (operator == Operator.DIVIDE || operator == Operator.QUOTIENT)) {
      throw Run.error(where, "division by zero");
    }
    if (operator == Operator.MULTIPLY && (x == 0 || y == 0)) {
      return 0;
    }
    if (!Double.isNaN(result) && (Double.isInfinite(x) || Double.isInfinite(y))) {
      return result;
    }
    String operation = "`" + show(x) + " " + operator.getLiteral() + " " + show(y) + "`";
    throw Run.error(
        where,
        operation
            + (Double.isNaN(result) || x == 0 ? " is undefined" : " is too large for a number"));
  }

  static String show(double number) {
    return Double.isFinite(number) ? NumberText.format(number) : Double.toString(number);
  }

  static double truncate(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** The remainder has the sign of the divisor, and a divisor of zero leaves the dividend. */
  private static double remainder(double x, double y) {
    if (y == 0) {
      return x;
    }
    double rest = x % y;
    return rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest;
  }
}
