package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Type;
import dev.taut.runtime.forms.Definition;
import dev.taut.runtime.forms.Gap;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.simplex.VariableState;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** A variable. Each member that anything refers to has an id, and later perhaps a column. */
public final class VariableEntity extends Entity<VariableEntity.Body> implements Suffixed {
  private final VariableDeclaration variable;
  private final boolean isBinary;
  private final boolean isInteger;
  private final @Nullable Attribute interval;

  /** What a defined variable stands for. */
  private final @Nullable Expression definition;

  private int[] ids = new int[2];

  /** The lower and upper bound of each member, or of all if they are shared. */
  private double[] bounds = new double[2];

  private boolean areBoundsShared;
  private boolean isAnyKeyValid;

  /** The compiled bounds, whether they are the same for all members, and any definition. */
  record Body(List<DoubleSupplier> bounds, boolean isConstant, @Nullable DoubleSupplier form) {}

  VariableEntity(Run run, VariableDeclaration variable) {
    super(run, variable);
    this.variable = variable;
    this.isBinary = Declarations.has(variable, Trait.BINARY);
    this.isInteger = Declarations.has(variable, Trait.INTEGER);
    this.interval = Declarations.attribute(variable, Trait.IN);
    Expression equal = Declarations.value(variable, Trait.EQUAL);
    this.definition = equal != null && run.types.of(equal).is(Type.Kind.LINEAR) ? equal : null;
  }

  /** Negative for a member that has none. */
  public int column(int slot) {
    return run.matrix.column(ids[slot]);
  }

  public int id(int slot) {
    return ids[slot];
  }

  @Override
  Body compile(Compiler compiler) {
    if (definition != null) {
      return new Body(List.of(), true, compiler.linear(definition));
    }
    Expression lower =
        interval != null
            ? interval.getInterval().getLower()
            : Declarations.value(variable, Trait.AT_LEAST, Trait.EQUAL);
    Expression upper =
        interval != null
            ? interval.getInterval().getUpper()
            : Declarations.value(variable, Trait.AT_MOST);
    Compiler.Traced<List<DoubleSupplier>> traced =
        compiler.trace(
            () ->
                List.of(
                    lower == null ? () -> Double.NEGATIVE_INFINITY : compiler.number(lower),
                    upper == null ? () -> Double.POSITIVE_INFINITY : compiler.number(upper)));
    return new Body(traced.code(), traced.uses().isConstant(), null);
  }

  @Override
  public boolean isComputed() {
    return definition != null;
  }

  @Override
  int create(long key, EObject reference) {
    if (definition != null) {
      return define(key, reference, definition);
    }
    double[] own = isAnyKeyValid ? bounds : withMember(key, reference, this::computeBounds);
    if (interval == null || interval.getZero() == null) {
      return addMember(key, own);
    }
    int mark = run.constructs.mark();
    int slot = addMember(key, Gap.hull(own[0], own[1]));
    isAnyKeyValid = false; // Each member needs its range, which the stored bounds no longer tell.
    Gap.between(ids[slot], own[0], own[1]).ifPresent(gap -> run.constructs.add(gap, interval));
    run.constructs.claim(mark, this, slot);
    return slot;
  }

  private int define(long key, EObject reference, Expression written) {
    int mark = run.constructs.mark();
    LinearForm form =
        withMember(
            key,
            reference,
            body -> run.constructs.take(Objects.requireNonNull(body.form()), written));
    if (Double.isInfinite(form.constant())) {
      throw Run.error(written, "a variable cannot be infinite");
    }
    int slot = addMember(key, new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
    run.guard.store(form.size());
    run.constructs.add(new Definition(ids[slot], form), written);
    run.constructs.claim(mark, this, slot);
    return slot;
  }

  private int addMember(long key, double[] own) {
    if (!isAnyKeyValid) {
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
    if (isBinary || (isInteger && lower(slot) >= 0 && upper(slot) <= 1)) {
      run.binaries.set(ids[slot]);
    }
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
  public @Nullable VariableState state(int slot) {
    return run.matrix.columnState(ids[slot]);
  }
}
