package dev.taut.lang.trace;

import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.engine.Elastic;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The rows of the conflicts found so far, with the bounds of their columns: a small model. */
final class ConflictCore implements Obstacle {
  /** With integers, even a small model can be hard. An open question counts as a yes. */
  private static final double SECONDS_PER_LOOK = 0.5;

  private final Tracer tracer;
  private final Problem problem;
  private final Budget budget;
  private final BitSet hasRow = new BitSet();
  private final BitSet integers = new BitSet();
  private final BitSet sets = new BitSet();
  private final List<TapedRow> rows = new ArrayList<>();
  private final List<TapedRow> bounds = new ArrayList<>();
  private final Map<Integer, Integer> localColumns = new HashMap<>();
  private long effort;

  ConflictCore(Tracer tracer, Problem problem, Conflict conflict, Budget budget) {
    this.tracer = tracer;
    this.problem = problem;
    this.budget = budget;
    add(conflict);
  }

  @Override
  public Tape tape() {
    return tracer.tape();
  }

  @Override
  public long effort() {
    return effort;
  }

  @Override
  public boolean learn(Problem changed, Verdict proof) {
    return changed.rows() == problem.rows()
        && changed.columns() == problem.columns()
        && changed.sets().size() == problem.sets().size()
        && proof instanceof Verdict.Infeasible found
        && add(found.conflict());
  }

  @Override
  public boolean isGoneAt(double[] values) {
    return at(values)
        .filter(
            core ->
                Solver.attempt(core, budget.limitedTo(SECONDS_PER_LOOK))
                    .filter(result -> result.status() == Status.INFEASIBLE)
                    .isEmpty())
        .isPresent();
  }

  /** The least total by which the rows must be broken. Its duals give the Lagrangian. */
  @Override
  public Optional<Size> sizeAt(double[] values) {
    double[] weights = new double[values.length];
    for (TapedRow range : bounds) {
      if (values[range.lower()] > values[range.upper()]) {
        weights[range.lower()]++;
        weights[range.upper()]--;
        tape().sweep(values, weights);
        return Optional.of(new Size(values[range.lower()] - values[range.upper()], weights));
      }
    }
    SolveResult result =
        at(values)
            .flatMap(core -> Solver.attempt(Elastic.ofAllRows(core.relaxation()).problem(), budget))
            .orElse(null);
    Solution least = result == null ? null : result.solution().orElse(null);
    if (result == null || least == null || !least.hasPrices()) {
      return Optional.empty();
    }
    for (int row = 0; row < rows.size(); row++) {
      double dual = least.dual(row);
      rows.get(row)
          .weigh(
              weights,
              dual,
              dual > 0,
              j -> localColumns.containsKey(j) ? least.value(local(j)) : 0);
    }
    for (int column = 0; column < bounds.size(); column++) {
      double price = least.reducedCost(column);
      bounds.get(column).weigh(weights, price, price > 0, none -> 0);
    }
    tape().sweep(values, weights);
    return Optional.of(new Size(result.objective().orElse(0), weights));
  }

  private boolean add(Conflict conflict) {
    int before = rows.size() + bounds.size() + integers.cardinality() + sets.cardinality();
    for (Fact limit : conflict.limits()) {
      if (limit.subject() == Fact.Subject.COLUMN) {
        local(limit.index());
      } else if (!hasRow.get(limit.index())) {
        hasRow.set(limit.index());
        TapedRow row = tracer.row(limit.index());
        rows.add(row);
        for (int k = 0; k < row.columns().length; k++) {
          if (row.columns()[k] >= 0 && tape().value(row.entries()[k]) != 0) {
            local(row.columns()[k]);
            effort++;
          }
        }
      }
    }
    conflict.integers().forEach(column -> integers.set(local(column)));
    conflict.sets().forEach(sets::set);
    sets.stream().forEach(set -> problem.sets().get(set).columns().forEach(this::local));
    return rows.size() + bounds.size() + integers.cardinality() + sets.cardinality() > before;
  }

  private int local(int column) {
    if (!localColumns.containsKey(column)) {
      localColumns.put(column, bounds.size());
      bounds.add(tracer.bounds(column));
    }
    return Objects.requireNonNull(localColumns.get(column));
  }

  /** The small model for these values; empty if they make a number that no model can hold. */
  private Optional<Problem> at(double[] values) {
    ProblemBuilder builder = Problem.builder();
    try {
      for (int column = 0; column < bounds.size(); column++) {
        double lower = values[bounds.get(column).lower()];
        double upper = values[bounds.get(column).upper()];
        if (integers.get(column)) {
          builder.addIntegerColumn("c" + column, lower, upper, 0);
        } else {
          builder.addColumn("c" + column, lower, upper, 0);
        }
      }
      for (int row = 0; row < rows.size(); row++) {
        addRow(builder, "r" + row, rows.get(row), values);
      }
    } catch (IllegalArgumentException notANumber) {
      return Optional.empty();
    }
    sets.stream()
        .mapToObj(problem.sets()::get)
        .forEach(
            set ->
                builder.addSet(
                    SosSet.inOrder(
                        set.name(), set.type(), set.columns().map(this::local).toArray())));
    return Optional.of(builder.build());
  }

  private void addRow(ProblemBuilder builder, String name, TapedRow row, double[] values) {
    Map<Integer, Double> entries = new TreeMap<>();
    boolean reachesOutside = false;
    for (int k = 0; k < row.columns().length; k++) {
      double entry = values[row.entries()[k]];
      Integer column = entry == 0 ? null : localColumns.get(row.columns()[k]);
      if (column != null) {
        entries.merge(column, entry, Double::sum);
      }
      // A term that a zero had removed is back, and nothing is known of its column.
      reachesOutside |= entry != 0 && column == null;
    }
    builder.addRow(
        name,
        reachesOutside ? Double.NEGATIVE_INFINITY : values[row.lower()],
        reachesOutside ? Double.POSITIVE_INFINITY : values[row.upper()],
        entries.keySet().stream().mapToInt(column -> column).toArray(),
        entries.values().stream().mapToDouble(entry -> entry).toArray());
  }
}
