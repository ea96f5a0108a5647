package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A row that holds at one value of a binary column, and perhaps another for the other value. */
public final class Implication extends Construct {
  private final int binary;
  private final List<Branch> branches;

  /** While the binary has the value {@code when}, the form lies within the limits. */
  public record Branch(int when, LinearForm form, double lower, double upper) {
    public String describe(Names names) {
      String text = form.describe(names);
      if (Double.isInfinite(upper) || lower == upper) {
        return text + (lower == upper ? " = " : " >= ") + LinearForm.show(lower);
      }
      return (Double.isInfinite(lower) ? "" : LinearForm.show(lower) + " <= ")
          + text
          + " <= "
          + LinearForm.show(upper);
    }
  }

  /** There are one or two branches. */
  public Implication(int binary, List<Branch> branches) {
    super(NO_COLUMN);
    this.binary = binary;
    this.branches = List.copyOf(branches);
  }

  public int binary() {
    return binary;
  }

  public List<Branch> branches() {
    return branches;
  }

  @Override
  public List<LinearForm> arguments() {
    return Stream.concat(Stream.of(LinearForm.of(binary)), branches.stream().map(Branch::form))
        .toList();
  }

  @Override
  public Construct over(int[] newColumns) {
    return new Implication(
        newColumns[binary],
        branches.stream()
            .map(old -> new Branch(old.when, old.form.over(newColumns), old.lower, old.upper))
            .toList());
  }

  @Override
  public boolean restricts() {
    return true;
  }

  @Override
  public String describe(Names names) {
    return names.name(binary)
        + " = "
        + branches.get(0).when
        + " ==> "
        + branches.stream()
            .map(branch -> branch.describe(names))
            .collect(Collectors.joining(" else "));
  }

  @Override
  String word() {
    return "if";
  }

  /** A bound that each branch implies holds at all times. */
  @Override
  void imply(ImpliedBounds bounds) {
    if (branches.size() == 2) {
      Map<Integer, double[]> other = ranges(branches.get(1), bounds);
      ranges(branches.get(0), bounds)
          .forEach(
              (column, range) -> {
                double[] second = other.get(column);
                if (second != null) {
                  bounds.restrict(
                      column, Math.min(range[0], second[0]), Math.max(range[1], second[1]));
                }
              });
    }
  }

  private static Map<Integer, double[]> ranges(Branch branch, ImpliedBounds bounds) {
    Map<Integer, double[]> ranges = new HashMap<>();
    bounds.suppose(
        branch.form,
        branch.lower,
        branch.upper,
        (column, lower, upper) ->
            ranges.merge(
                column,
                new double[] {lower, upper},
                (a, b) -> new double[] {Math.max(a[0], b[0]), Math.min(a[1], b[1])}));
    return ranges;
  }

  @Override
  void push(Pushes pushes) {
    branches.forEach(
        branch ->
            pushes.add(branch.form, Double.isFinite(branch.upper), Double.isFinite(branch.lower)));
  }

  @Override
  Choice state(Helpers helpers, Pushes pushes) {
    Choice choice = Choice.ALWAYS_HOLDS;
    for (int k = 0; k < branches.size(); k++) {
      Branch branch = branches.get(k);
      String role = k == 0 ? "then" : "else";
      LinearForm on = LinearForm.of(binary);
      LinearForm fires =
          helpers.probe(
              branch.when == 1 ? on : on.times(-1).plus(1),
              names -> names.name(binary) + " = " + branch.when);
      LinearForm form = helpers.probe(branch.form);
      if (Double.isFinite(branch.upper)) {
        choice = choice.and(helpers.whenever(role + "_max", fires, form.plus(-branch.upper)));
      }
      if (Double.isFinite(branch.lower)) {
        choice =
            choice.and(helpers.whenever(role + "_min", fires, form.times(-1).plus(branch.lower)));
      }
    }
    return choice;
  }
}
