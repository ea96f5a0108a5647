package dev.taut.runtime.analysis.deep;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a point that meets some limits, integers and sets of a problem, and proves it if there
 * is none. It is a depth-first branch and bound that keeps its tree.
 */
final class CaseSearch {
  private static final int MAX_DEPTH = 600;

  /** A refutation, a point of the whole problem, or neither if a limit ended the search. */
  record Outcome(@Nullable Refutation refutation, double @Nullable [] point) {
    static final Outcome OPEN = new Outcome(null, null);
  }

  private final Problem problem;
  private final Part part;
  private final Simplex simplex;
  private final Certificates certificates;
  private final Budget budget;

  /** By {@link Fact#slot} of the simplex's variables, which are the columns and then the rows. */
  private final double[] limits;

  private Conflict active = new Conflict(List.of(), List.of(), List.of());
  private long nodesLeft;

  /** Later searches may use any subset of the scope. */
  CaseSearch(Problem problem, Conflict scope, Certificates certificates, Budget budget) {
    this.problem = problem;
    this.part = partFor(problem, scope);
    this.simplex = new Simplex(part.problem());
    this.certificates = certificates;
    this.budget = budget;
    this.limits = new double[2 * (simplex.columns() + simplex.rows())];
    Arrays.fill(limits, Double.NaN);
  }

  private static Part partFor(Problem problem, Conflict scope) {
    BitSet rows = new BitSet();
    BitSet columns = new BitSet();
    scope.limits().forEach(f -> (f.subject() == Subject.ROW ? rows : columns).set(f.index()));
    SparseMatrix matrix = problem.byRow();
    rows.stream()
        .flatMap(row -> IntStream.range(matrix.start(row), matrix.end(row)))
        .forEach(k -> columns.set(matrix.index(k)));
    scope.integers().forEach(columns::set);
    scope.sets().forEach(s -> problem.sets().get(s).columns().forEach(columns::set));
    return Part.of(problem, rows.stream().toArray(), columns.stream().toArray());
  }

  Outcome search(Conflict conflict, long nodes) {
    double[] wanted = new double[limits.length];
    Arrays.setAll(wanted, slot -> slot % 2 == 1 ? POSITIVE_INFINITY : NEGATIVE_INFINITY);
    for (Fact limit : conflict.limits()) {
      wanted[Fact.slot(variable(limit.subject(), limit.index()), limit.sign())] = limit.value();
    }
    for (int variable = 0; 2 * variable < limits.length; variable++) {
      setLimits(variable, wanted[2 * variable], wanted[2 * variable + 1]);
    }
    active = conflict;
    nodesLeft = nodes;
    Fact gap = Parity.contradiction(problem, conflict);
    return gap != null ? refuted(gap) : explore(0);
  }

  /** Searches again, under the limits as they stand. */
  Outcome searchAgain(long nodes) {
    nodesLeft = nodes;
    return explore(0);
  }

  /** A direction in which the relaxation improves without end, if it has one. */
  double @Nullable [] improvingRay() {
    for (int column = 0; column < simplex.columns(); column++) {
      simplex.setCost(column, -problem.sense().sign() * problem.cost(part.columns()[column]));
    }
    double[] ray = simplex.solve(budget) == LpStatus.UNBOUNDED ? simplex.unboundedRay() : null;
    simplex.clearCosts();
    if (ray == null) {
      return null;
    }
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(1);
    return spread(c -> Math.abs(ray[c]) > Tolerances.ROUNDING * largest ? ray[c] / largest : 0);
  }

  /** Runs the action with the columns held within the range, unless that crosses their bounds. */
  <T> T within(
      int[] columns, double lower, double upper, Supplier<T> action, Function<Fact, T> crossed) {
    double[] saved = new double[2 * columns.length];
    for (int k = 0; k < columns.length; k++) {
      System.arraycopy(limits, 2 * part.localColumn(columns[k]), saved, 2 * k, 2);
      if (saved[2 * k] > upper || saved[2 * k + 1] < lower) {
        int sign = saved[2 * k] > upper ? Fact.UPPER : Fact.LOWER;
        Fact assumed = Fact.given(Subject.COLUMN, columns[k], sign, sign > 0 ? upper : lower);
        return crossed.apply(Inference.clash(assumed, limit(Subject.COLUMN, columns[k], -sign)));
      }
    }
    for (int k = 0; k < columns.length; k++) {
      int variable = part.localColumn(columns[k]);
      setLimits(variable, Math.max(lower, saved[2 * k]), Math.min(upper, saved[2 * k + 1]));
    }
    T result = action.get();
    for (int k = 0; k < columns.length; k++) {
      setLimits(part.localColumn(columns[k]), saved[2 * k], saved[2 * k + 1]);
    }
    return result;
  }

  private Outcome explore(int depth) {
    if (nodesLeft-- <= 0 || depth > MAX_DEPTH || budget.isSpent()) {
      return Outcome.OPEN;
    }
    LpStatus status = simplex.solve(budget);
    if (status != LpStatus.OPTIMAL) {
      return status == LpStatus.INFEASIBLE ? farkas() : Outcome.OPEN;
    }
    for (int set : active.sets()) {
      SetCut cut = SetCut.of(problem, set, column -> value(part.localColumn(column)) != 0);
      if (cut != null) {
        return either(
            () -> branch(cut.zeroInHead(), 0, 0, depth),
            () -> branch(cut.zeroInTail(), 0, 0, depth),
            (head, tail) -> new Refutation.SetCases(set, cut.position(), head, tail));
      }
    }
    int column = mostFractional();
    if (column < 0) {
      return new Outcome(null, spread(this::value));
    }
    double floor = Math.floor(value(part.localColumn(column)));
    int[] columns = {column};
    Supplier<Outcome> down = () -> branch(columns, NEGATIVE_INFINITY, floor, depth);
    Supplier<Outcome> up = () -> branch(columns, floor + 1, POSITIVE_INFINITY, depth);
    // Going towards zero first keeps the search from running off along a free column.
    return floor >= 0
        ? either(down, up, (d, u) -> new Refutation.IntegerCases(column, floor, d, u))
        : either(up, down, (u, d) -> new Refutation.IntegerCases(column, floor, d, u));
  }

  private Outcome branch(int[] columns, double lower, double upper, int depth) {
    return within(columns, lower, upper, () -> explore(depth + 1), CaseSearch::refuted);
  }

  private static Outcome either(
      Supplier<Outcome> first,
      Supplier<Outcome> second,
      BiFunction<Refutation, Refutation, Refutation> cases) {
    Outcome one = first.get();
    Outcome other = one.point != null ? one : second.get();
    if (one.refutation != null && other.refutation != null) {
      return new Outcome(cases.apply(one.refutation, other.refutation), null);
    }
    return other.point != null ? other : Outcome.OPEN;
  }

  private int mostFractional() {
    int best = -1;
    double bestFraction = 0;
    for (int column : active.integers()) {
      double value = value(part.localColumn(column));
      double fraction = Math.abs(value - Math.rint(value));
      if (fraction > bestFraction && fraction * leverage(column) > Tolerances.INTEGRALITY) {
        best = column;
        bestFraction = fraction;
      }
    }
    return best;
  }

  /** Beside a big-M, a tiny fraction does real work. */
  private double leverage(int column) {
    SparseMatrix matrix = problem.byColumn();
    double largest = 1;
    for (int k = matrix.start(column); k < matrix.end(column); k++) {
      largest = Math.max(largest, Math.abs(matrix.value(k)));
    }
    return largest;
  }

  private Outcome farkas() {
    double[] ray = Arrays.stream(simplex.farkasRay()).map(y -> -y).toArray();
    Fact contradiction =
        certificates.refute(new Certificates.Weights(part.rows(), ray), this::limit);
    return contradiction == null ? Outcome.OPEN : refuted(contradiction);
  }

  private static Outcome refuted(Fact contradiction) {
    return new Outcome(new Refutation.Contradiction(contradiction), null);
  }

  private double value(int column) {
    double value = simplex.value(column);
    double clean = Math.abs(value) < Tolerances.ROUNDING ? 0 : value;
    return Math.max(limits[2 * column], Math.min(limits[2 * column + 1], clean));
  }

  private double[] spread(IntToDoubleFunction local) {
    double[] whole = new double[problem.columns()];
    for (int column = 0; column < simplex.columns(); column++) {
      whole[part.columns()[column]] = local.applyAsDouble(column);
    }
    return whole;
  }

  private Fact limit(Subject subject, int index, int sign) {
    return Fact.given(subject, index, sign, limits[Fact.slot(variable(subject, index), sign)]);
  }

  private int variable(Subject subject, int index) {
    return subject == Subject.ROW
        ? simplex.columns() + part.localRow(index)
        : part.localColumn(index);
  }

  private void setLimits(int variable, double lower, double upper) {
    if (limits[2 * variable] == lower && limits[2 * variable + 1] == upper) {
      return;
    }
    limits[2 * variable] = lower;
    limits[2 * variable + 1] = upper;
    if (variable < simplex.columns()) {
      simplex.setColumnBounds(variable, lower, upper);
    } else {
      simplex.setRowBounds(variable - simplex.columns(), lower, upper);
    }
  }
}
