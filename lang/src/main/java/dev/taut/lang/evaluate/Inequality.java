package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Relator;
import dev.taut.runtime.forms.LinearForm;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The compiled sides of a constraint, or of one part of an implication. */
final class Inequality {
  private final Declaration constraint;
  private final DoubleSupplier[] sides;
  private final boolean hasLower;
  private final boolean hasUpper;
  private final Terms terms;

  /** The limits that the last {@link #push} found. */
  double lower;

  double upper;

  Inequality(Compiler compiler, Declaration constraint, List<Expression> sides, Relator first) {
    this.constraint = constraint;
    this.sides = sides.stream().map(compiler::linear).toArray(DoubleSupplier[]::new);
    this.hasLower = first != Relator.AT_MOST;
    this.hasUpper = first != Relator.AT_LEAST;
    this.terms = compiler.run.matrix.terms;
  }

  /** Pushes the terms of all sides, and moves the constants into the limits. */
  void push() {
    double left = sides[0].getAsDouble();
    int middle = terms.size;
    double right = sides[1].getAsDouble();
    if (sides.length == 2) {
      terms.scale(middle, -1);
      lower = (hasLower ? right - left : Double.NEGATIVE_INFINITY) + 0.0;
      upper = (hasUpper ? right - left : Double.POSITIVE_INFINITY) + 0.0;
    } else {
      double last = sides[2].getAsDouble();
      lower = (hasUpper ? left : last) - right + 0.0;
      upper = (hasUpper ? last : left) - right + 0.0;
    }
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new ModelError(
          Code.EVALUATION_ERROR,
          Places.ofName(constraint),
          "no number lies beyond an infinite side");
    }
  }

  /** Like {@link #push}, but gives the terms and leaves the stack as it was. */
  LinearForm take(Constructs constructs) {
    return constructs.take(
        () -> {
          push();
          return 0;
        },
        constraint);
  }

  boolean allows(double activity) {
    return lower <= activity && activity <= upper;
  }
}
