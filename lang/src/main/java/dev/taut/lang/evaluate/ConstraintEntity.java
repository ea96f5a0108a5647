package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Relator;
import java.util.function.DoubleSupplier;

/** A constraint, whose members are consecutive rows of the matrix. */
public final class ConstraintEntity extends RowEntity<DoubleSupplier[]> {
  private final ConstraintDeclaration constraint;
  private final boolean hasLower;
  private final boolean hasUpper;
  private int firstRow = -1;

  ConstraintEntity(Run run, ConstraintDeclaration constraint) {
    super(run, constraint);
    this.constraint = constraint;
    this.hasLower = constraint.getRelations().get(0) != Relator.AT_MOST;
    this.hasUpper = constraint.getRelations().get(0) != Relator.AT_LEAST;
  }

  @Override
  DoubleSupplier[] compile(Compiler compiler) {
    return constraint.getSides().stream().map(compiler::linear).toArray(DoubleSupplier[]::new);
  }

  @Override
  void build(DoubleSupplier[] sides) {
    Terms terms = run.matrix.terms;
    int start = terms.size;
    double left = sides[0].getAsDouble();
    int middle = terms.size;
    double right = sides[1].getAsDouble();
    double lower;
    double upper;
    if (sides.length == 2) {
      terms.scale(middle, -1);
      lower = hasLower ? right - left : Double.NEGATIVE_INFINITY;
      upper = hasUpper ? right - left : Double.POSITIVE_INFINITY;
    } else {
      double last = sides[2].getAsDouble();
      lower = (hasUpper ? left : last) - right;
      upper = (hasUpper ? last : left) - right;
    }
    if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
      throw new ModelError(
          Code.EVALUATION_ERROR,
          Places.ofName(constraint),
          "no number lies beyond an infinite side");
    }
    merge(start);
    Guard.requireFits(
        Math.max(terms.size, run.matrix.rows()), constraint, "rows or terms, with those before it");
    int row = run.matrix.addRow(lower + 0.0, upper + 0.0);
    firstRow = firstRow < 0 ? row : firstRow;
  }

  @Override
  public double lower(int slot) {
    return run.matrix.rowLower(firstRow + slot);
  }

  @Override
  public double upper(int slot) {
    return run.matrix.rowUpper(firstRow + slot);
  }

  @Override
  public double value(int slot) {
    return run.matrix.activity(firstRow + slot);
  }

  @Override
  public double dual(int slot) {
    return run.matrix.dual(firstRow + slot);
  }
}
