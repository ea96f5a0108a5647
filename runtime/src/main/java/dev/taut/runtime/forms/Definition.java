package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.List;

/** A declared variable that stands for a linear form. */
public final class Definition extends Construct {
  private final LinearForm form;

  public Definition(int variable, LinearForm form) {
    super(variable);
    this.form = form;
  }

  public int variable() {
    return result;
  }

  @Override
  public List<LinearForm> arguments() {
    return List.of(form);
  }

  @Override
  public Construct over(int[] newColumns) {
    return new Definition(newColumns[result], form.over(newColumns));
  }

  @Override
  public boolean restricts() {
    return false;
  }

  @Override
  public String describe(Names names) {
    return names.name(result) + " = " + form.describe(names);
  }

  @Override
  String word() {
    return "def";
  }

  @Override
  void settle(double[] values) {
    values[result] = form.valueAt(values);
  }

  @Override
  void imply(ImpliedBounds bounds) {
    bounds.restrict(form.plus(-1, LinearForm.of(result)), 0, 0);
  }

  @Override
  void push(Pushes pushes) {
    pushes.add(form, pushes.isDown(result), pushes.isUp(result));
  }

  @Override
  Choice state(Helpers helpers, Pushes pushes) {
    helpers.equate("row", LinearForm.of(result), form);
    return Choice.EQUATION;
  }
}
