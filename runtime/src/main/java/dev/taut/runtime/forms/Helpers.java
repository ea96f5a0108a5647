package dev.taut.runtime.forms;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The helper rows, columns and sets, as one construct after another adds them to a problem. */
final class Helpers {
  /** With a larger M, a solver's tolerance on a binary lets whole units through. */
  private static final double LARGEST_M = 1e6;

  static final String PROBE = "argument";

  /** Whom a row, column or set helps, and as what. */
  record Role(int construct, String name) {}

  final List<Role> rows = new ArrayList<>();
  final List<Role> columns = new ArrayList<>();
  final List<Role> sets = new ArrayList<>();

  /** For proofs: by construct, the columns that equal its parts. */
  final Map<Integer, List<Integer>> probes = new TreeMap<>();

  /** How those of them that are helpers are written. */
  final Map<Integer, Function<Names, String>> probeTexts = new HashMap<>();

  private final Problem base;
  private final Formulation.Style style;
  private final @Nullable ImpliedBounds bounds;
  private final BiConsumer<Integer, LinearForm> onSet;
  private final List<double[]> columnBounds = new ArrayList<>();
  private final List<double[]> rowSides = new ArrayList<>();
  private final List<LinearForm> rowForms = new ArrayList<>();
  private final List<SosSet> members = new ArrayList<>();
  private final BitSet binaries = new BitSet();
  private final boolean prefersSets;
  private int construct;

  /**
   * The consumer hears of each construct that needs a set, with the form that has no upper bound.
   */
  Helpers(
      Problem base,
      Formulation.Style style,
      @Nullable ImpliedBounds bounds,
      BiConsumer<Integer, LinearForm> onSet) {
    this.base = base;
    this.style = style;
    this.bounds = bounds;
    this.onSet = onSet;
    prefersSets =
        style == Formulation.Style.FASTEST
            && IntStream.range(0, base.columns()).noneMatch(base::isInteger);
  }

  void startConstruct(int position) {
    construct = position;
  }

  /** A set needs far fewer rows than its binaries, but engines are better at mixed integers. */
  boolean prefersSets() {
    return prefersSets;
  }

  boolean isForProofs() {
    return style == Formulation.Style.FOR_PROOFS;
  }

  /**
   * The bounds that hold whatever values the terms take. A form that is linear within them need not
   * enforce them, and so takes no share of the dual of the row that implies them.
   */
  ImpliedBounds plainBounds() {
    return Objects.requireNonNull(bounds).withoutTerms();
  }

  double greatest(LinearForm form) {
    return bounds == null ? Double.POSITIVE_INFINITY : bounds.greatest(form);
  }

  /** The form's upper bound, or infinity if that lies too far past a point to make an M. */
  double reach(LinearForm form, double point) {
    double greatest = greatest(form);
    return greatest - point <= LARGEST_M || style == Formulation.Style.WITHOUT_SETS
        ? greatest
        : Double.POSITIVE_INFINITY;
  }

  void requireSets(LinearForm unbounded) {
    onSet.accept(construct, unbounded);
  }

  /** For proofs, a column that equals the form, so that its bounds can be proved. Else the form. */
  LinearForm probe(LinearForm form) {
    if (isForProofs() && form.isColumn()) {
      probes.computeIfAbsent(construct, absent -> new ArrayList<>()).add(form.columns()[0]);
      return form;
    }
    return probe(form, form::describe);
  }

  /** The same, but the column is always a helper, which a set can have. */
  LinearForm probe(LinearForm form, Function<Names, String> text) {
    if (!isForProofs()) {
      return form;
    }
    int column = column(PROBE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    probeTexts.put(column, text);
    equate(PROBE, LinearForm.of(column), form);
    return probe(LinearForm.of(column));
  }

  int column(String role, double lower, double upper) {
    columns.add(new Role(construct, role));
    columnBounds.add(new double[] {lower, upper});
    return base.columns() + columns.size() - 1;
  }

  int binary(String role) {
    int column = column(role, 0, 1);
    binaries.set(column);
    return column;
  }

  void equate(String role, LinearForm left, LinearForm right) {
    row(role, left.plus(-1, right), 0, 0);
  }

  void atMostZero(String role, LinearForm form) {
    row(role, form, Double.NEGATIVE_INFINITY, 0);
  }

  void set(String role, int type, int... inOrder) {
    sets.add(new Role(construct, role));
    members.add(SosSet.inOrder(role, type, inOrder));
  }

  /** Keeps the excess at most zero while {@code fires}, which is 0 or 1, is 1. */
  Choice whenever(String role, LinearForm fires, LinearForm excess) {
    double big = reach(excess, 0);
    if (big < Double.POSITIVE_INFINITY) {
      boolean isNeeded = big > Tolerances.ROUNDING * Math.abs(excess.constant());
      atMostZero(role, isNeeded ? excess.plus(big, fires.plus(-1)) : excess);
      return isNeeded ? Choice.BIG_M : Choice.ALWAYS_HOLDS;
    }
    requireSets(excess);
    int switched = fires.columns()[0];
    if (fires.constant() != 0) {
      switched = column(role + "_on", 0, 1);
      equate(role + "_switch", LinearForm.of(switched), fires);
    }
    int slack = column(role + "_slack", 0, Double.POSITIVE_INFINITY);
    atMostZero(role, excess.plus(-1, LinearForm.of(slack)));
    set(role + "_set", 1, switched, slack);
    return Choice.SOS1;
  }

  void row(String role, LinearForm form, double lower, double upper) {
    rows.add(new Role(construct, role));
    rowForms.add(form);
    rowSides.add(new double[] {lower - form.constant(), upper - form.constant()});
  }

  /** The problem with its helpers. The names are those of all its rows, columns and sets. */
  Problem problem(Names rowNames, Names columnNames, Names setNames) {
    int first = base.columns();
    int width = first + columns.size();
    BitSet integers = (BitSet) binaries.clone();
    IntStream.range(0, first).filter(base::isInteger).forEach(integers::set);
    double[] costs = new double[width];
    Arrays.setAll(costs, column -> column < first ? base.cost(column) : 0);
    List<SosSet> all = new ArrayList<>(base.sets());
    members.forEach(
        set ->
            all.add(
                SosSet.inOrder(setNames.name(all.size()), set.type(), set.columns().toArray())));
    return new Problem(
        base.name(),
        lines(base.rows(), base::rowLower, base::rowUpper, rowSides, rowNames),
        lines(first, base::columnLower, base::columnUpper, columnBounds, columnNames),
        integers,
        matrix(width),
        new Objective(base.objectiveName(), base.sense(), costs, base.objectiveConstant()),
        all);
  }

  private static Lines lines(
      int first,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper,
      List<double[]> more,
      Names names) {
    return Lines.of(
        first + more.size(),
        k -> k < first ? lower.applyAsDouble(k) : more.get(k - first)[0],
        k -> k < first ? upper.applyAsDouble(k) : more.get(k - first)[1],
        names);
  }

  private SparseMatrix matrix(int width) {
    int height = base.rows() + rowForms.size();
    int[] starts = new int[height + 1];
    int[] indices =
        new int[base.byRow().nonzeros() + rowForms.stream().mapToInt(LinearForm::size).sum()];
    double[] values = new double[indices.length];
    double[] sums = new double[width];
    int size = 0;
    for (int row = 0; row < height; row++) {
      LinearForm form =
          row < base.rows() ? LinearForm.ofRow(base.byRow(), row) : rowForms.get(row - base.rows());
      for (int k = 0; k < form.size(); k++) {
        sums[form.columns()[k]] = Inexact.sum(sums[form.columns()[k]], form.coefficients()[k]);
      }
      for (int column : form.columns()) {
        if (sums[column] != 0) {
          indices[size] = column;
          values[size++] = sums[column];
          sums[column] = 0;
        }
      }
      starts[row + 1] = size;
    }
    return new SparseMatrix(height, starts, indices, values);
  }
}
