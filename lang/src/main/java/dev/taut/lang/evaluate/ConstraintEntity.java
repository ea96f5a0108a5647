package dev.taut.lang.evaluate;

import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.runtime.forms.Implication;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.simplex.VariableState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A constraint, whose members are consecutive rows of the matrix. The row of an implication has no
 * limits, and only gives the value of its first consequence.
 */
public final class ConstraintEntity extends RowEntity<Inequality[]> {
  private final ConstraintDeclaration constraint;
  private int firstRow = -1;

  ConstraintEntity(Run run, ConstraintDeclaration constraint) {
    super(run, constraint);
    this.constraint = constraint;
  }

  @Override
  Inequality[] compile(Compiler compiler) {
    return Stream.concat(
            Stream.of(
                new Inequality(
                    compiler, constraint, constraint.getSides(), constraint.getRelations().get(0))),
            constraint.getConsequences().stream()
                .map(
                    part ->
                        new Inequality(
                            compiler, constraint, part.getSides(), part.getRelations().get(0))))
        .toArray(Inequality[]::new);
  }

  @Override
  void build(Inequality[] parts) {
    int start = run.matrix.terms.size;
    Inequality plain = parts.length == 1 ? parts[0] : imply(parts);
    if (plain != null) {
      plain.push();
    }
    merge(start);
    Guard.requireFits(
        Math.max(run.matrix.terms.size, run.matrix.rows()),
        constraint,
        "rows or terms, with those before it");
    int row =
        plain == null
            ? run.matrix.addRow(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            : run.matrix.addRow(plain.lower, plain.upper);
    firstRow = firstRow < 0 ? row : firstRow;
  }

  /** Makes the implication. If the data alone decides the condition, gives the part that holds. */
  private @Nullable Inequality imply(Inequality[] parts) {
    LinearForm condition = parts[0].take(run.constructs);
    if (condition.size() > 1
        || (condition.size() == 1 && !run.binaries.get(condition.columns()[0]))) {
      throw Run.error(
          constraint.getSides().get(0),
          "the condition before `==>` must be on one binary variable, as in `on = 1`");
    }
    boolean holdsAtZero = parts[0].allows(0);
    if (condition.size() == 0) {
      return holdsAtZero ? parts[1] : parts.length > 2 ? parts[2] : null;
    }
    if (holdsAtZero == parts[0].allows(condition.coefficients()[0])) {
      throw Run.error(
          constraint.getSides().get(0), "this condition is " + holdsAtZero + " at both 0 and 1");
    }
    List<Implication.Branch> branches = new ArrayList<>();
    for (int k = 1; k < parts.length; k++) {
      LinearForm form = parts[k].take(run.constructs);
      branches.add(
          new Implication.Branch(
              holdsAtZero == (k == 1) ? 0 : 1, form, parts[k].lower, parts[k].upper));
    }
    run.constructs.add(new Implication(condition.columns()[0], branches), constraint);
    run.matrix.terms.push(branches.get(0).form());
    return null;
  }

  int row(int slot) {
    return firstRow + slot;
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
  public @Nullable VariableState state(int slot) {
    return run.matrix.rowState(firstRow + slot);
  }

  @Override
  public double dual(int slot) {
    return run.matrix.dual(firstRow + slot);
  }
}
