package dev.taut.lang.evaluate;

import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.runtime.simplex.VariableState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** An objective, whose members stay outside the matrix. */
public final class ObjectiveEntity extends RowEntity<DoubleSupplier> {
  private final ObjectiveDeclaration objective;
  private final List<Form> forms = new ArrayList<>();

  /**
   * A linear form over the ids of variables' members, with its place among the objectives and rows.
   */
  public record Form(
      int[] ids, double[] coefficients, double constant, int number, int rowsBefore) {}

  ObjectiveEntity(Run run, ObjectiveDeclaration objective) {
    super(run, objective);
    this.objective = objective;
  }

  public List<Form> forms() {
    return forms;
  }

  @Override
  DoubleSupplier compile(Compiler compiler) {
    return compiler.linear(objective.getValue());
  }

  @Override
  void build(DoubleSupplier value) {
    Terms terms = run.matrix.terms;
    int start = terms.size;
    double constant = value.getAsDouble();
    if (!Double.isFinite(constant)) {
      throw Run.error(objective.getValue(), "the objective's constant is infinite");
    }
    merge(start);
    forms.add(
        new Form(
            Arrays.copyOfRange(terms.ids, start, terms.size),
            Arrays.copyOfRange(terms.coefficients, start, terms.size),
            constant,
            run.matrix.newObjective(),
            run.matrix.rows()));
    run.guard.store(terms.size - start);
    terms.size = start;
  }

  @Override
  public double lower(int slot) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int slot) {
    return Double.POSITIVE_INFINITY;
  }

  /** As in glpsol, the value that statements read leaves out the constant. */
  @Override
  public double value(int slot) {
    Form form = forms.get(slot);
    double sum = 0;
    for (int k = 0; k < form.ids().length; k++) {
      sum += form.coefficients()[k] * run.matrix.value(form.ids()[k]);
    }
    return run.matrix.objective(form.number()).orElse(sum);
  }

  @Override
  public @Nullable VariableState state(int slot) {
    return run.matrix.hasBasis() ? VariableState.BASIC : null;
  }

  @Override
  public double dual(int slot) {
    return 0;
  }
}
