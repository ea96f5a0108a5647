package dev.taut.runtime.units;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;

/** Chooses units. A line keeps the user's unit while its size, as an exponent, is in a range. */
record UnitChoice(int least, int most) {
  /** Within this range, the solvers' absolute tolerances are neither coarse nor lost in noise. */
  static final UnitChoice SPARING = new UnitChoice(-5, 14);

  /** Enough for presolve and the analysis, whose tolerances are finer. */
  static final UnitChoice RELUCTANT = new UnitChoice(-12, 20);

  static final UnitChoice THOROUGH = new UnitChoice(0, 0);

  /** Large costs only make the tolerance on prices finer, so they may be larger by this much. */
  private static final int COST_MARGIN = 8;

  private static final int LEAST_PLAIN = -10;
  private static final int MOST_PLAIN_ENTRY = 10;
  private static final int MOST_PLAIN_LIMIT = 24;

  /** Keeps every scaled number far from overflow and underflow, so that scaling is exact. */
  private static final int LARGEST_SHIFT = 200;

  /** The sizes of columns are a guess, so they count only if they make the numbers plainer. */
  Units choose(Problem problem) {
    Units ofRows = withRows(problem, new int[problem.columns()]);
    int[] columns = ColumnSizes.of(problem);
    Arrays.setAll(columns, j -> limited(columns[j] < least ? columns[j] : excess(columns[j])));
    if (Arrays.stream(columns).allMatch(exponent -> exponent == 0)) {
      return ofRows;
    }
    Units ofAll = withRows(problem, columns);
    return awkwardness(problem, ofAll) <= awkwardness(problem, ofRows) ? ofAll : ofRows;
  }

  private int excess(int size) {
    return Math.max(0, size - most);
  }

  /** Integer terms are exact, so a row is measured by its continuous terms if it has any. */
  Units withRows(Problem problem, int[] columns) {
    SparseMatrix matrix = problem.byRow();
    Exponents terms = new Exponents();
    Exponents wholeTerms = new Exponents();
    int[] rows = new int[problem.rows()];
    for (int row = 0; row < rows.length; row++) {
      terms.clear();
      wholeTerms.clear();
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        int column = matrix.index(k);
        (problem.isInteger(column) ? wholeTerms : terms)
            .add(Math.getExponent(matrix.value(k)) + columns[column]);
      }
      rows[row] = limited((terms.isEmpty() ? wholeTerms : terms).excess(least, most));
    }
    terms.clear();
    for (int column = 0; column < columns.length; column++) {
      if (problem.cost(column) != 0) {
        terms.add(Math.getExponent(problem.cost(column)) + columns[column]);
      }
    }
    return new Units(rows, columns, limited(terms.excess(least, most + COST_MARGIN)));
  }

  /** The sum of the squares of how far each number's exponent is from the plain ones. */
  private static double awkwardness(Problem problem, Units units) {
    SparseMatrix matrix = problem.byRow();
    double sum = 0;
    for (int row = 0; row < problem.rows(); row++) {
      double unit = units.row(row);
      sum += ofLimit(problem.rowLower(row) / unit) + ofLimit(problem.rowUpper(row) / unit);
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        sum += of(matrix.value(k) * units.column(matrix.index(k)) / unit, MOST_PLAIN_ENTRY);
      }
    }
    for (int column = 0; column < problem.columns(); column++) {
      double unit = units.column(column);
      sum += ofLimit(problem.columnLower(column) / unit);
      sum += ofLimit(problem.columnUpper(column) / unit);
      sum += ofLimit(problem.cost(column) * unit / units.objective());
    }
    return sum;
  }

  /** A huge limit does less harm than a tiny one, which a solver would not see. */
  private static double ofLimit(double limit) {
    return of(limit, MOST_PLAIN_LIMIT) * (Math.abs(limit) < 1 ? 4 : 0.25);
  }

  private static double of(double number, int mostPlain) {
    if (number == 0 || Double.isInfinite(number)) {
      return 0;
    }
    int exponent = Math.getExponent(number);
    int excess = Math.max(0, Math.max(LEAST_PLAIN - exponent, exponent - mostPlain));
    return (double) excess * excess;
  }

  private static int limited(int exponent) {
    return Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, exponent));
  }
}
