package dev.taut.lang.always;

import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.VariableDeclaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A value that is not taken apart: an index, a member of a declaration, an operation on other
 * terms, or a polynomial in brackets. Terms with the same text have the same value.
 */
final class Term implements Comparable<Term> {
  private static final int LONGEST = 10_000;
  private static final AtomicLong FRESH = new AtomicLong();

  final String head;
  final List<Term> parts;
  final @Nullable Declaration declaration;
  final @Nullable Polynomial bracketed;

  /** How deeply sums are nested in it. */
  final int height;

  private final String text;

  private Term(String head, List<Term> parts, @Nullable Declaration declaration) {
    this.head = head;
    this.parts = parts;
    this.declaration = declaration;
    this.bracketed = null;
    int highest = 0;
    for (Term part : parts) {
      highest = Math.max(highest, part.height);
    }
    this.height = highest;
    this.text = limited(parts.isEmpty() ? head : head.concat(parts.toString()));
  }

  Term(Polynomial bracketed) {
    this.head = "()";
    this.parts = List.of();
    this.declaration = null;
    this.bracketed = bracketed;
    this.height = bracketed.height();
    this.text = limited(bracketed.toString());
  }

  /** No head of an operation is a name, so none can be taken for a declaration. */
  static Term of(String operation, List<Term> parts) {
    return new Term(operation, parts, null);
  }

  static Term index(String name) {
    return of("$".concat(name), List.of());
  }

  static Term freshIndex() {
    return index(Long.toString(FRESH.incrementAndGet()));
  }

  static Term member(Declaration declaration, List<Term> subscripts) {
    return new Term(declaration.getName(), subscripts, declaration);
  }

  boolean isVariable() {
    return declaration instanceof VariableDeclaration;
  }

  /** Whether it has an index of a closed monomial, and so no meaning outside it. */
  boolean hasSummedIndex() {
    return text.contains("$#");
  }

  Polynomial asPolynomial() {
    return bracketed != null ? bracketed : Polynomial.of(Monomial.of(this, 1), Ratio.ONE);
  }

  /** Replaces indices. */
  Term with(Map<Term, Term> values) {
    if (bracketed != null) {
      return bracketed.with(values).asTerm();
    } else if (parts.isEmpty()) {
      return values.getOrDefault(this, this);
    }
    List<Term> replaced = new ArrayList<>();
    for (Term part : parts) {
      replaced.add(part.with(values));
    }
    return new Term(head, replaced, declaration);
  }

  /** Visits this term and all within it, in the order of the text. */
  void visit(Consumer<Term> visitor) {
    visitor.accept(this);
    for (Term part : bracketed == null ? parts : bracketed.terms()) {
      part.visit(visitor);
    }
  }

  @Override
  public int compareTo(Term other) {
    return text.compareTo(other.text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term term && text.equals(term.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  private static String limited(String text) {
    if (text.length() > LONGEST) {
      throw new Intractable();
    }
    return text;
  }
}
