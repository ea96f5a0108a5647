package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The derivative of an LP's optimum in every data value. At an optimum it is the derivative of the
 * Lagrangian, {@code cost * x + duals * (sides - A x) + reducedCosts * (bounds - x)}, with the
 * point and the prices held still. So one backward sweep gives them all. Where the tape cannot
 * follow a value, the matrix is built again around it, and the Lagrangian's difference is taken.
 */
final class Lagrangian {
  /** A smaller effect, relative to the optimum, is what rounding left of terms that cancel. */
  private static final double NOISE = 1e-12;

  private static final double STEP = 1e-5;

  /** The nonzeros that may be built again, in all. */
  private static final double EFFORT = 1e7;

  /** The slope is not a number if it could not be found. */
  record Slope(Datum datum, double slope) {
    double effect() {
      return Math.abs(datum.value() * slope);
    }
  }

  private record Priced(TapedRow row, double price) {}

  private final Problem problem;
  private final Solution optimum;
  private final double size;

  Lagrangian(Problem problem, Solution optimum) {
    this.problem = problem;
    this.optimum = optimum;
    this.size = Math.abs(problem.objectiveValue(optimum.values()));
  }

  /** The tracer needs only the columns that are not zero. The largest effects come first. */
  List<Slope> slopes(Tracer tracer, Retrial.Rebuild rebuild, Budget budget) {
    // A derived M stands for the limits that it came from, and may have taken their price.
    boolean hasHiddenLimits = false;
    for (int row = 0; row < problem.rows(); row++) {
      hasHiddenLimits |= optimum.dual(row) != 0 && tracer.mayHoldDerivedBound(row);
    }
    List<Priced> terms = new ArrayList<>();
    for (int row = 0; row < problem.rows(); row++) {
      if (optimum.dual(row) != 0 || (hasHiddenLimits && isTight(row))) {
        terms.add(new Priced(tracer.row(row), optimum.dual(row)));
      }
    }
    for (int column = 0; column < problem.columns(); column++) {
      if ((boundPrice(column) != 0 || hasHiddenLimits) && tracer.hasDataInBounds(column)) {
        terms.add(new Priced(tracer.bounds(column), boundPrice(column)));
      }
    }
    TapedRow objective = tracer.objective();
    Tape tape = tracer.tape();
    double[] weights = new double[tape.size()];
    objective.weigh(weights, 1, true, column -> -optimum.value(column));
    terms.forEach(
        term -> term.row.weigh(weights, term.price, isAtLower(term.price), optimum::value));
    tape.sweep(tape.values(), weights);

    double buildsLeft = EFFORT / (problem.size().nonzeros() + 2000.0);
    List<Slope> slopes = new ArrayList<>();
    for (Datum datum : tape.data()) {
      double slope = hasHiddenLimits ? Double.NaN : weights[tape.nodeOf(datum)];
      if (!Double.isFinite(slope)) {
        buildsLeft -= 2;
        slope =
            buildsLeft < 0 || budget.isSpent() ? Double.NaN : difference(datum, rebuild, budget);
      }
      if (!(Math.abs(slope * (datum.value() == 0 ? 1 : datum.value())) <= NOISE * size)) {
        slopes.add(new Slope(datum, slope));
      }
    }
    slopes.sort(
        Comparator.comparingDouble((Slope s) -> -s.effect())
            .thenComparingDouble(s -> -Math.abs(s.slope)));
    return slopes;
  }

  /** Whether a limit is met without a price, or more are met than there are columns. */
  static boolean isDegenerate(Problem problem, Solution optimum) {
    int met = 0;
    boolean isFree = false;
    for (int line = -problem.rows(); line < problem.columns(); line++) {
      int row = -1 - line;
      double value = line < 0 ? optimum.activity(problem.byRow(), row) : optimum.value(line);
      double lower = line < 0 ? problem.rowLower(row) : problem.columnLower(line);
      double upper = line < 0 ? problem.rowUpper(row) : problem.columnUpper(line);
      if (isAt(value, lower) || isAt(value, upper)) {
        met++;
        double price = line < 0 ? optimum.dual(row) : optimum.reducedCost(line);
        isFree |= lower < upper && Math.abs(price) <= Tolerances.REPORTED_ZERO;
      }
    }
    return isFree || met > problem.columns();
  }

  /** Not a number where the two sides disagree: there the matrix has changed its form. */
  private double difference(Datum datum, Retrial.Rebuild rebuild, Budget budget) {
    double step = STEP * (datum.value() == 0 ? 1 : Math.abs(datum.value()));
    double here = valueIn(problem);
    double up =
        rebuild.with(datum, datum.value() + step, budget).map(this::valueIn).orElse(Double.NaN)
            - here;
    double down =
        here
            - rebuild
                .with(datum, datum.value() - step, budget)
                .map(this::valueIn)
                .orElse(Double.NaN);
    double noise = NOISE * (1 + size);
    if (Math.abs(up) + Math.abs(down) <= noise) {
      return 0;
    }
    return Math.abs(up - down) <= 0.01 * Math.abs(up) + noise
        ? (up + down) / (2 * step)
        : Double.NaN;
  }

  private double valueIn(Problem other) {
    if (other.rows() != problem.rows() || other.columns() != problem.columns()) {
      return Double.NaN;
    }
    double sum = other.objectiveValue(optimum.values());
    for (int row = 0; row < other.rows(); row++) {
      double dual = optimum.dual(row);
      double side = isAtLower(dual) ? other.rowLower(row) : other.rowUpper(row);
      sum +=
          dual == 0 || Double.isInfinite(side)
              ? 0
              : dual * (side - optimum.activity(other.byRow(), row));
    }
    for (int column = 0; column < other.columns(); column++) {
      double price = boundPrice(column);
      double bound = isAtLower(price) ? other.columnLower(column) : other.columnUpper(column);
      sum += price == 0 ? 0 : price * (bound - optimum.value(column));
    }
    return sum;
  }

  /** A fixed integer has a price too, but moving its bounds a little would not move it. */
  private double boundPrice(int column) {
    double price = optimum.reducedCost(column);
    double bound = isAtLower(price) ? problem.columnLower(column) : problem.columnUpper(column);
    return !problem.isInteger(column) && isAt(optimum.value(column), bound) ? price : 0;
  }

  private boolean isAtLower(double price) {
    return problem.sense().sign() * price > 0;
  }

  private boolean isTight(int row) {
    double activity = optimum.activity(problem.byRow(), row);
    return isAt(activity, problem.rowLower(row)) || isAt(activity, problem.rowUpper(row));
  }

  private static boolean isAt(double value, double limit) {
    return Math.abs(value - limit) <= Tolerances.EQUALITY * (1 + Math.abs(value));
  }
}
