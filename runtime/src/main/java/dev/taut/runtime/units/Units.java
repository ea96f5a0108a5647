package dev.taut.runtime.units;

import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;

/**
 * A unit for each row, each column and the objective: a scaled number times its unit is the user's.
 * Units are powers of two, so the scaled problem is the same problem, to the last bit. They are
 * held as exponents. An integer column has the unit 1.
 */
public record Units(int[] rows, int[] columns, int objectiveExponent) {
  private static final int LARGEST_LIFT = 30;

  /** Changes only the lines whose numbers are too small or too large for absolute tolerances. */
  public static Units of(Problem problem) {
    return UnitChoice.SPARING.choose(problem);
  }

  /** Changes only the lines that are far off. Most models keep all their units. */
  public static Units ofAwkward(Problem problem) {
    return UnitChoice.RELUCTANT.choose(problem);
  }

  /** Like {@link #of}, but the columns keep their units. */
  public static Units ofRows(Problem problem) {
    return UnitChoice.SPARING.withRows(problem, new int[problem.columns()]);
  }

  /** Raises each row that has an entry of this size or less, as far as is bearable. */
  public static Units lifting(Problem problem, double least) {
    Units units = none(problem);
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        int exponent = Math.getExponent(matrix.value(k)) - Math.getExponent(least) - 1;
        units.rows[row] = Math.min(units.rows[row], Math.max(exponent, -LARGEST_LIFT));
      }
    }
    return units;
  }

  /** Brings every line near 1. */
  public static Units thorough(Problem problem) {
    return UnitChoice.THOROUGH.choose(problem);
  }

  /** The user's own units. */
  public static Units none(Problem problem) {
    return new Units(new int[problem.rows()], new int[problem.columns()], 0);
  }

  public double row(int row) {
    return power(rows[row]);
  }

  public double column(int column) {
    return power(columns[column]);
  }

  public double objective() {
    return power(objectiveExponent);
  }

  public boolean changesNothing() {
    return objectiveExponent == 0 && isZero(rows) && isZero(columns);
  }

  public boolean changesColumns() {
    return !isZero(columns);
  }

  public boolean isSameAs(Units other) {
    return objectiveExponent == other.objectiveExponent
        && Arrays.equals(rows, other.rows)
        && Arrays.equals(columns, other.columns);
  }

  /** The units that undo these. */
  public Units inverse() {
    return new Units(negated(rows), negated(columns), -objectiveExponent);
  }

  /** The units of some rows and columns. */
  public Units of(int[] someRows, int[] someColumns) {
    return new Units(
        Arrays.stream(someRows).map(row -> rows[row]).toArray(),
        Arrays.stream(someColumns).map(column -> columns[column]).toArray(),
        objectiveExponent);
  }

  /** The problem in these units. */
  public Problem scale(Problem problem) {
    if (changesNothing()) {
      return problem;
    }
    double[] costs = new double[columns.length];
    Arrays.setAll(costs, j -> problem.cost(j) * column(j) / objective());
    double constant = problem.objectiveConstant() / objective();
    return problem
        .withMatrix(problem.byRow().scaled(i -> 1 / row(i), this::column))
        .withRows(
            Lines.of(
                rows.length,
                i -> problem.rowLower(i) / row(i),
                i -> problem.rowUpper(i) / row(i),
                problem.rowNames()))
        .withColumns(
            Lines.of(
                columns.length,
                j -> problem.columnLower(j) / column(j),
                j -> problem.columnUpper(j) / column(j),
                problem.columnNames()))
        .withObjective(new Objective(problem.objectiveName(), problem.sense(), costs, constant));
  }

  /** A point or a ray of the scaled problem, in the user's units. */
  public double[] restore(double[] scaled) {
    double[] values = new double[scaled.length];
    Arrays.setAll(values, j -> scaled[j] * column(j));
    return values;
  }

  public Solution restore(Solution scaled) {
    if (changesNothing()) {
      return scaled;
    }
    double[] duals = scaled.duals();
    double[] reducedCosts = scaled.reducedCosts();
    return new Solution(
        restore(scaled.values()),
        duals == null ? null : prices(duals, rows),
        reducedCosts == null ? null : prices(reducedCosts, columns));
  }

  private double[] prices(double[] scaled, int[] exponents) {
    double[] prices = new double[scaled.length];
    Arrays.setAll(prices, k -> scaled[k] * power(objectiveExponent - exponents[k]));
    return prices;
  }

  private static double power(int exponent) {
    return Double.longBitsToDouble((exponent + (long) Double.MAX_EXPONENT) << 52);
  }

  private static int[] negated(int[] exponents) {
    return Arrays.stream(exponents).map(exponent -> -exponent).toArray();
  }

  private static boolean isZero(int[] exponents) {
    for (int exponent : exponents) {
      if (exponent != 0) {
        return false;
      }
    }
    return true;
  }
}
