package dev.taut.runtime.analysis.certify;

import dev.taut.runtime.analysis.check.ProofChecker;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the simplex's multipliers into a step of proof on the whole problem. */
public final class Certificates {
  /** Costs times this make the simplex's tolerance on prices finer than a proof's. */
  public static final double EMPHASIS = 0x1p14;

  /** Smaller multipliers, relative to the largest, may be noise. Each cut-off gets a try. */
  private static final double[] NOISE = {Tolerances.ROUNDING, Tolerances.PROOF, 0};

  /** The limits that a proof may cite. A missing one is infinite. */
  @FunctionalInterface
  public interface Limits {
    Fact of(Subject subject, int index, int sign);
  }

  /** Multipliers of rows: positive for the upper side, negative for the lower. */
  public record Weights(int[] rows, double[] values) {}

  private final Problem problem;
  private final ProofChecker checker;
  private final double[] residuals;
  private final double[] sizes;
  private final List<Integer> touched = new ArrayList<>();

  private final Map<Integer, Fact> provedBounds = new HashMap<>();

  public Certificates(Problem problem) {
    this.problem = problem;
    this.checker = new ProofChecker(problem);
    this.residuals = new double[problem.columns()];
    this.sizes = new double[problem.columns()];
  }

  /** Lets later proofs cite this bound of a column in place of the declared one. */
  public void allow(Fact bound) {
    provedBounds.put(Fact.slot(bound.index(), bound.sign()), bound);
  }

  /** A verified proof that the subject stays within the value, if the weights make one. */
  public @Nullable Fact prove(Weights weights, Subject subject, int index, int sign, double value) {
    for (double noise : NOISE) {
      if (subject == Subject.ROW) {
        addRow(index, -sign);
      } else if (subject == Subject.COLUMN) {
        add(index, -sign);
      } else {
        IntStream.range(0, problem.columns()).forEach(c -> add(c, -sign * problem.cost(c)));
      }
      Fact fact = step(weights, noise, this::citable).conclude(subject, index, sign, value, false);
      if (checker.holds(fact)) {
        return fact;
      }
    }
    return null;
  }

  /** The contradiction that the weights make of the limits, if they do. */
  public @Nullable Fact refute(Weights weights, Limits limits) {
    for (double noise : NOISE) {
      Inference step = step(weights, noise, limits);
      if (checker.contradicts(step)) {
        return step.contradiction();
      }
    }
    return null;
  }

  /** Sums the weighted rows, and cites a bound for each column that does not cancel. */
  private Inference step(Weights weights, double noise, Limits limits) {
    double largest = 0;
    for (double value : weights.values) {
      largest = Math.max(largest, Math.abs(value));
    }
    List<Fact> summed = new ArrayList<>();
    DoubleStream.Builder multipliers = DoubleStream.builder();
    for (int k = 0; k < weights.rows.length; k++) {
      double weight = weights.values[k];
      if (Math.abs(weight) > noise * largest) {
        Fact side = limits.of(Subject.ROW, weights.rows[k], (int) Math.signum(weight));
        if (Double.isFinite(side.value())) {
          summed.add(side);
          multipliers.add(Math.abs(weight));
          addRow(weights.rows[k], weight);
        }
      }
    }
    List<Fact> bounds = new ArrayList<>();
    for (int column : touched) {
      if (Math.abs(residuals[column]) > Tolerances.PROOF / 2 * sizes[column]) {
        Fact bound = limits.of(Subject.COLUMN, column, residuals[column] > 0 ? -1 : 1);
        if (Double.isFinite(bound.value())) {
          bounds.add(bound);
        }
      }
      residuals[column] = 0;
      sizes[column] = 0;
    }
    touched.clear();
    return new Inference(summed, multipliers.build().toArray(), bounds);
  }

  public ProofChecker checker() {
    return checker;
  }

  public Fact stated(Subject subject, int index, int sign) {
    return subject == Subject.ROW
        ? Fact.side(problem, index, sign)
        : Fact.bound(problem, index, sign);
  }

  private Fact citable(Subject subject, int index, int sign) {
    Fact proved = subject == Subject.COLUMN ? provedBounds.get(Fact.slot(index, sign)) : null;
    return proved != null ? proved : stated(subject, index, sign);
  }

  private void addRow(int row, double factor) {
    SparseMatrix matrix = problem.byRow();
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      add(matrix.index(k), factor * matrix.value(k));
    }
  }

  private void add(int column, double term) {
    if (sizes[column] == 0) {
      touched.add(column);
    }
    residuals[column] += term;
    sizes[column] = Math.max(sizes[column], Math.abs(term));
  }
}
