package dev.taut.lang.always;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact fraction in lowest terms, with a positive denominator. */
record Ratio(BigInteger above, BigInteger below) {
  static final Ratio ZERO = new Ratio(BigInteger.ZERO, BigInteger.ONE);
  static final Ratio ONE = new Ratio(BigInteger.ONE, BigInteger.ONE);
  private static final int MOST_BITS = 2000;

  /** The shortest decimal that reads as this finite number. */
  static Ratio of(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value);
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() < 0
        ? reduced(decimal.unscaledValue().multiply(power), BigInteger.ONE)
        : reduced(decimal.unscaledValue(), power);
  }

  Ratio plus(Ratio other) {
    return reduced(
        above.multiply(other.below).add(other.above.multiply(below)), below.multiply(other.below));
  }

  Ratio times(Ratio other) {
    return reduced(above.multiply(other.above), below.multiply(other.below));
  }

  Ratio negated() {
    return new Ratio(above.negate(), below);
  }

  Ratio inverse() {
    return reduced(below, above);
  }

  /** What is left after the greatest whole number that fits. */
  Ratio fraction() {
    return reduced(above.mod(below), below);
  }

  int sign() {
    return above.signum();
  }

  @Override
  public String toString() {
    return below.equals(BigInteger.ONE) ? above.toString() : above + "/" + below;
  }

  private static Ratio reduced(BigInteger above, BigInteger below) {
    if (below.signum() == 0 || above.bitLength() + below.bitLength() > MOST_BITS) {
      throw new Intractable();
    }
    BigInteger common = below.signum() < 0 ? above.gcd(below).negate() : above.gcd(below);
    return new Ratio(above.divide(common), below.divide(common));
  }
}
