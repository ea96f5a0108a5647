package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Declarations;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.eclipse.emf.ecore.EObject;

/** A variable. Each member that anything refers to has an id, and later perhaps a column. */
public final class VariableEntity extends Entity<VariableEntity.Body> implements Suffixed {
  private final VariableDeclaration variable;
  private int[] ids = new int[2];

  /** The lower and upper bound of each member, or of all if they are shared. */
  private double[] bounds = new double[2];

  private boolean areBoundsShared;
  private boolean isAnyKeyValid;

  /** The compiled bounds, and whether they are the same for all members. */
  record Body(List<DoubleSupplier> bounds, boolean isConstant) {}

  VariableEntity(Run run, VariableDeclaration variable) {
    super(run, variable);
    this.variable = variable;
  }

  public int id(int slot) {
    return ids[slot];
  }

  @Override
  Body compile(Compiler compiler) {
    Expression lower = Declarations.value(variable, Trait.AT_LEAST, Trait.EQUAL);
    Expression upper = Declarations.value(variable, Trait.AT_MOST);
    Compiler.Traced<List<DoubleSupplier>> traced =
        compiler.trace(
            () ->
                List.of(
                    lower == null ? () -> Double.NEGATIVE_INFINITY : compiler.number(lower),
                    upper == null ? () -> Double.POSITIVE_INFINITY : compiler.number(upper)));
    return new Body(traced.code(), traced.uses().isConstant());
  }

  @Override
  int create(long key, EObject reference) {
    if (!isAnyKeyValid) {
      double[] own = withMember(key, reference, this::computeBounds);
      areBoundsShared = frame().body().isConstant();
      isAnyKeyValid = areBoundsShared && isFullGrid();
      int at = areBoundsShared ? 0 : 2 * size();
      if (at == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * at);
      }
      System.arraycopy(own, 0, bounds, at, 2);
    }
    int slot = add(key);
    if (slot == ids.length) {
      ids = Arrays.copyOf(ids, 2 * slot);
    }
    ids[slot] = run.matrix.newId();
    return slot;
  }

  private double[] computeBounds(Body body) {
    double lower = body.bounds().get(0).getAsDouble();
    double upper =
        Declarations.has(variable, Trait.EQUAL) ? lower : body.bounds().get(1).getAsDouble();
    if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw new ModelError(
          Code.EVALUATION_ERROR,
          Places.ofName(variable),
          "no number lies beyond an infinite bound");
    }
    return new double[] {lower, upper};
  }

  @Override
  public double lower(int slot) {
    return bounds[areBoundsShared ? 0 : 2 * slot];
  }

  @Override
  public double upper(int slot) {
    return bounds[areBoundsShared ? 1 : 2 * slot + 1];
  }

  @Override
  public double value(int slot) {
    return run.matrix.value(ids[slot]);
  }

  @Override
  public double dual(int slot) {
    return run.matrix.reducedCost(ids[slot]);
  }

  @Override
  public boolean hasStatus(int slot) {
    return run.matrix.hasPrices() && run.matrix.column(ids[slot]) >= 0;
  }
}
