package dev.taut.lang.explain;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes numbers, rows and bounds as a modeller would. */
final class Wording {
  private static final MathContext SHOWN = new MathContext(10);
  private static final MathContext WITHOUT_NOISE = new MathContext(13);
  private static final int BOUND_DIGITS = 7;

  private final Problem problem;
  private final int maxTerms;

  /** Longer sums are cut short. */
  Wording(Problem problem, int maxTerms) {
    this.problem = problem;
    this.maxTerms = maxTerms;
  }

  static String code(String text) {
    return "`" + text + "`";
  }

  static String number(double value) {
    return Decimals.format(
        isPlain(value) ? value : new BigDecimal(value).round(SHOWN).doubleValue());
  }

  /** A derived bound, rounded away from the feasible side so that it stays true. */
  static String outward(double value, int sign) {
    MathContext safe =
        new MathContext(BOUND_DIGITS, sign > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
    return Decimals.format(
        isPlain(value)
            ? value
            : new BigDecimal(value).round(WITHOUT_NOISE).round(safe).doubleValue());
  }

  private static boolean isPlain(double value) {
    return Double.isInfinite(value) || value % 1 == 0;
  }

  static String relation(int sign) {
    return sign > 0 ? " <= " : " >= ";
  }

  /** "a, b and c", or "a, b and 7 more" if the items are the first of a larger total. */
  static String list(List<String> items, int total) {
    List<String> all = new ArrayList<>(items);
    if (total > items.size()) {
      all.add((total - items.size()) + " more");
    }
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }

  static <T> String listSome(List<T> items, int most, Function<T, String> text) {
    int shown = items.size() == most + 1 ? most + 1 : most;
    return list(items.stream().limit(shown).map(text).toList(), items.size());
  }

  String fact(Fact fact) {
    String value =
        fact.inference() == null ? number(fact.value()) : outward(fact.value(), fact.sign());
    String limit = relation(fact.sign()) + value;
    return switch (fact.subject()) {
      case COLUMN -> problem.columnName(fact.index()) + limit;
      case ROW -> problem.rowName(fact.index()) + ": " + sum(fact.index()) + limit;
      case OBJECTIVE ->
          problem.objectiveName()
              + relation(fact.sign())
              + number(fact.value() + problem.objectiveConstant());
      case NOTHING -> "a contradiction";
    };
  }

  String row(int row) {
    return problem.rowName(row)
        + ": "
        + between(problem.rowLower(row), sum(row), problem.rowUpper(row));
  }

  String column(int column) {
    return between(
            problem.columnLower(column), problem.columnName(column), problem.columnUpper(column))
        + (problem.isInteger(column) ? ", integer" : "");
  }

  String set(int index) {
    SosSet set = problem.sets().get(index);
    List<Integer> members = set.columns().boxed().toList();
    return "sos"
        + set.type()
        + " "
        + set.name()
        + ": "
        + listSome(members, maxTerms, problem::columnName);
  }

  private static String between(double lower, String middle, double upper) {
    if (lower == upper) {
      return middle + " = " + number(upper);
    }
    if (Double.isInfinite(upper)) {
      return middle + (Double.isInfinite(lower) ? ", without limits" : " >= " + number(lower));
    }
    return (Double.isInfinite(lower) ? "" : number(lower) + " <= ")
        + middle
        + " <= "
        + number(upper);
  }

  private String sum(int row) {
    SparseMatrix matrix = problem.byRow();
    int shown = Math.min(matrix.length(row), maxTerms);
    StringBuilder text = new StringBuilder(shown == 0 ? "0" : "");
    for (int k = matrix.start(row); k < matrix.start(row) + shown; k++) {
      double value = matrix.value(k);
      text.append(k == matrix.start(row) ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + "));
      text.append(Math.abs(value) == 1 ? "" : number(Math.abs(value)) + " * ");
      text.append(problem.columnName(matrix.index(k)));
    }
    return text + (shown < matrix.length(row) ? " + ... (" + matrix.length(row) + " terms)" : "");
  }
}
