package dev.taut.lang.always;

import dev.taut.lang.taut.Relator;
import java.util.List;

/** Conditions as terms. A comparison is that of one polynomial with zero. */
final class Guards {
  static final String NONNEGATIVE = ">=";
  static final String POSITIVE = ">";
  static final String ZERO = "=";
  static final String NONZERO = "<>";
  private static final String NOT = "!";

  private Guards() {}

  static Term compare(Polynomial left, Relator relator, Polynomial right) {
    Polynomial excess = left.minus(right);
    return switch (relator) {
      case AT_LEAST -> of(NONNEGATIVE, excess);
      case ABOVE -> of(POSITIVE, excess);
      case AT_MOST -> of(NONNEGATIVE, excess.negated());
      case BELOW -> of(POSITIVE, excess.negated());
      case EQUAL -> of(ZERO, withoutSign(excess));
      case UNEQUAL -> of(NONZERO, withoutSign(excess));
      default -> throw new Intractable();
    };
  }

  static Term isWhole(Polynomial value) {
    Ratio constant = value.coefficient(Monomial.ONE);
    return of("%", value.without(Monomial.ONE).plus(Polynomial.of(constant.fraction())));
  }

  /** That not all of these hold. */
  static Term not(List<Term> guards) {
    Term first = guards.isEmpty() ? all(guards) : guards.get(0);
    return switch (guards.size() == 1 ? first.head : "") {
      case NONNEGATIVE -> of(POSITIVE, compared(first).negated());
      case POSITIVE -> of(NONNEGATIVE, compared(first).negated());
      case ZERO -> Term.of(NONZERO, first.parts);
      case NONZERO -> Term.of(ZERO, first.parts);
      case NOT -> first.parts.get(0);
      default -> Term.of(NOT, List.of(all(guards)));
    };
  }

  static Term all(List<Term> guards) {
    return guards.size() == 1 ? guards.get(0) : Term.of("&&", guards.stream().sorted().toList());
  }

  /** What a comparison compares with zero. */
  static Polynomial compared(Term comparison) {
    return comparison.parts.get(0).asPolynomial();
  }

  /** The polynomials that are not negative where the guard holds. */
  static List<Polynomial> slacks(Term guard) {
    return switch (guard.head) {
      case NONNEGATIVE, POSITIVE -> List.of(compared(guard));
      case ZERO -> List.of(compared(guard), compared(guard).negated());
      default -> List.of();
    };
  }

  private static Term of(String head, Polynomial value) {
    return Term.of(head, List.of(value.asTerm()));
  }

  private static Polynomial withoutSign(Polynomial value) {
    return value.isZero() || value.coefficient(value.coefficients().firstKey()).sign() > 0
        ? value
        : value.negated();
  }
}
