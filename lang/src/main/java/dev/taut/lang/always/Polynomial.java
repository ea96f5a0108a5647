package dev.taut.lang.always;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A sum of closed monomials, each with a coefficient other than zero. */
record Polynomial(SortedMap<Monomial, Ratio> coefficients) {
  static final Polynomial ZERO = new Polynomial(new TreeMap<>());
  static final Polynomial ONE = of(Ratio.ONE);
  private static final int MOST_MONOMIALS = 100;

  static Polynomial of(Ratio constant) {
    return of(Monomial.ONE, constant);
  }

  static Polynomial of(Monomial closed, Ratio coefficient) {
    SortedMap<Monomial, Ratio> sum = new TreeMap<>();
    add(sum, closed, coefficient);
    return new Polynomial(sum);
  }

  Ratio coefficient(Monomial monomial) {
    return coefficients.getOrDefault(monomial, Ratio.ZERO);
  }

  boolean isZero() {
    return coefficients.isEmpty();
  }

  boolean isConstant() {
    return coefficients.size() == (coefficients.containsKey(Monomial.ONE) ? 1 : 0);
  }

  Polynomial plus(Polynomial other) {
    SortedMap<Monomial, Ratio> sum = new TreeMap<>(coefficients);
    other.coefficients.forEach((monomial, coefficient) -> add(sum, monomial, coefficient));
    return new Polynomial(sum);
  }

  Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  Polynomial without(Monomial monomial) {
    SortedMap<Monomial, Ratio> rest = new TreeMap<>(coefficients);
    rest.remove(monomial);
    return new Polynomial(rest);
  }

  Polynomial negated() {
    return times(Ratio.ONE.negated());
  }

  Polynomial times(Ratio factor) {
    SortedMap<Monomial, Ratio> sum = new TreeMap<>();
    coefficients.forEach((monomial, coefficient) -> add(sum, monomial, coefficient.times(factor)));
    return new Polynomial(sum);
  }

  /** The factor is open, and its indices may occur here: that is how a sum is made. */
  Polynomial times(Monomial open) {
    if (open.equals(Monomial.ONE)) {
      return this;
    }
    SortedMap<Monomial, Ratio> sum = new TreeMap<>();
    coefficients.forEach(
        (monomial, coefficient) -> add(sum, monomial.opened().times(open).closed(), coefficient));
    return new Polynomial(sum);
  }

  Polynomial times(Polynomial other) {
    Polynomial product = ZERO;
    for (Map.Entry<Monomial, Ratio> term : other.coefficients.entrySet()) {
      product = product.plus(times(term.getKey().opened()).times(term.getValue()));
    }
    return product;
  }

  Polynomial inverse() {
    if (coefficients.size() == 1 && coefficients.firstKey().isPlain()) {
      Monomial only = coefficients.firstKey();
      return of(Monomial.ONE.over(only), coefficient(only).inverse());
    }
    return of(Monomial.of(asTerm(), -1), Ratio.ONE);
  }

  Term asTerm() {
    if (coefficients.size() == 1) {
      Monomial only = coefficients.firstKey();
      if (only.isPlain()
          && List.copyOf(only.powers.values()).equals(List.of(1))
          && coefficient(only).equals(Ratio.ONE)) {
        return only.powers.firstKey();
      }
    }
    return new Term(this);
  }

  /** Replaces indices that are not summed over. */
  Polynomial with(Map<Term, Term> values) {
    SortedMap<Monomial, Ratio> sum = new TreeMap<>();
    coefficients.forEach(
        (monomial, coefficient) -> add(sum, monomial.opened().with(values).closed(), coefficient));
    return new Polynomial(sum);
  }

  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    coefficients.keySet().forEach(monomial -> terms.addAll(monomial.terms()));
    return terms;
  }

  int height() {
    int height = 0;
    for (Monomial monomial : coefficients.keySet()) {
      height = Math.max(height, monomial.height());
    }
    return height;
  }

  @Override
  public String toString() {
    return coefficients.toString();
  }

  private static void add(SortedMap<Monomial, Ratio> sum, Monomial monomial, Ratio coefficient) {
    if (sum.merge(monomial, coefficient, Ratio::plus).sign() == 0) {
      sum.remove(monomial);
    }
    if (sum.size() > MOST_MONOMIALS) {
      throw new Intractable();
    }
  }
}
