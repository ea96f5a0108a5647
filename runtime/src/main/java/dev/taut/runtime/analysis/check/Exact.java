package dev.taut.runtime.analysis.check;

import static java.lang.Double.POSITIVE_INFINITY;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products of doubles, without rounding. It stays a double for as long as that is exact,
 * and then becomes {@code mantissa * 2^exponent}. Infinities absorb, and zero times one is zero.
 */
final class Exact {
  static final Exact ZERO = new Exact(0, null, 0);
  static final Exact INFINITY = of(POSITIVE_INFINITY);

  /** Above this size, the error of a product cannot be lost to underflow. */
  private static final double SAFE_PRODUCT = 0x1p-900;

  private final double small;
  private final @Nullable BigInteger mantissa;
  private final int exponent;

  private Exact(double small, @Nullable BigInteger mantissa, int exponent) {
    this.small = small;
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  static Exact of(double value) {
    if (Double.isNaN(value)) {
      throw new ArithmeticException("not a number");
    }
    return value == 0 ? ZERO : new Exact(value, null, 0);
  }

  Exact plus(Exact other) {
    if (isInfinite() || other.isInfinite()) {
      return of(small + other.small);
    }
    if (mantissa == null && other.mantissa == null) {
      double sum = small + other.small;
      if (sum - small == other.small && sum - other.small == small) {
        return of(sum);
      }
    }
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int least = Math.min(exponent(), other.exponent());
    BigInteger first = mantissa().shiftLeft(exponent() - least);
    return new Exact(0, first.add(other.mantissa().shiftLeft(other.exponent() - least)), least);
  }

  Exact plus(double value) {
    return plus(of(value));
  }

  Exact minus(Exact other) {
    return plus(other.times(-1));
  }

  Exact times(double factor) {
    if (factor == 0 || signum() == 0) {
      return ZERO;
    }
    if (isInfinite() || !Double.isFinite(factor)) {
      return of(signum() * factor * POSITIVE_INFINITY);
    }
    double product = small * factor;
    if (mantissa == null
        && Math.abs(product) > SAFE_PRODUCT
        && Math.fma(small, factor, -product) == 0) {
      return of(product);
    }
    Exact other = of(factor);
    return new Exact(0, mantissa().multiply(other.mantissa()), exponent() + other.exponent());
  }

  Exact min(Exact other) {
    return isInfinite() || other.isInfinite()
        ? (small < other.small ? this : other)
        : (minus(other).signum() < 0 ? this : other);
  }

  int signum() {
    return mantissa == null ? (int) Math.signum(small) : mantissa.signum();
  }

  boolean isInfinite() {
    return Double.isInfinite(small);
  }

  /** The absolute value, roughly. It only scales tolerances. */
  double size() {
    if (mantissa == null) {
      return Math.abs(small);
    }
    int dropped = Math.max(0, mantissa.bitLength() - 60);
    double leading = (double) mantissa.shiftRight(dropped).longValue();
    return Math.min(Double.MAX_VALUE, Math.abs(Math.scalb(leading, exponent + dropped)));
  }

  private BigInteger mantissa() {
    return mantissa != null ? mantissa : BigInteger.valueOf((long) Math.scalb(small, -exponent()));
  }

  private int exponent() {
    return mantissa != null ? exponent : Math.getExponent(small) - 52;
  }
}
