package dev.taut.lang.trace;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A ray along which the objective improves without end, with the rows that fail to stop it. */
final class RayCore implements Obstacle {
  private final Tape tape;
  private final double[] ray;
  private final int sign;
  private final TapedRow objective;
  private final List<TapedRow> rows = new ArrayList<>();

  RayCore(Tracer tracer, Problem problem, double[] ray) {
    this.tape = tracer.tape();
    this.ray = ray;
    this.sign = problem.sense().sign();
    this.objective = tracer.objective();
    SparseMatrix matrix = problem.byColumn();
    BitSet touched = new BitSet();
    for (int column = 0; column < ray.length; column++) {
      for (int k = matrix.start(column); ray[column] != 0 && k < matrix.end(column); k++) {
        touched.set(matrix.index(k));
      }
    }
    touched.stream().forEach(row -> rows.add(tracer.row(row)));
  }

  @Override
  public Tape tape() {
    return tape;
  }

  @Override
  public long effort() {
    return tape.size() / 100;
  }

  @Override
  public boolean isGoneAt(double[] values) {
    return sign * along(objective, values) >= 0
        || rows.stream()
            .anyMatch(
                row -> {
                  double move = along(row, values);
                  return move != 0 && Double.isFinite(values[move > 0 ? row.upper() : row.lower()]);
                });
  }

  /** What one step along the ray gains. */
  @Override
  public Optional<Size> sizeAt(double[] values) {
    double[] weights = new double[values.length];
    objective.weigh(weights, sign, true, column -> ray[column]);
    weights[objective.lower()] -= sign;
    tape.sweep(values, weights);
    return Optional.of(new Size(Math.max(0, -sign * along(objective, values)), weights));
  }

  private double along(TapedRow row, double[] values) {
    double sum = 0;
    double largest = 0;
    for (int k = 0; k < row.columns().length; k++) {
      double term = row.columns()[k] < 0 ? 0 : ray[row.columns()[k]] * values[row.entries()[k]];
      sum += term;
      largest = Math.max(largest, Math.abs(term));
    }
    return Math.abs(sum) <= Tolerances.PROOF * largest ? 0 : sum;
  }
}
