package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in which the declared rows, columns and sets come first, and the helpers of its
 * constructs after them. Most problems have no constructs.
 */
public final class Formulation {
  /** What the helpers are made for. */
  enum Style {
    FASTEST,
    WITHOUT_SETS,
    FOR_PROOFS
  }

  /**
   * A construct with what it is part of.
   *
   * @param owner the name of that row, variable or objective
   * @param row the declared row, or -1
   */
  public record Owned(Construct construct, Supplier<String> owner, int row) {}

  private final Problem base;
  private final int declaredColumns;
  private final List<Owned> constructs;
  private final String dot;
  private final Style style;
  private final boolean isRelaxed;
  private final boolean helpersAreLinear;
  private final @Nullable ImpliedBounds bounds;
  private final Helpers helpers;
  private final List<Choice> choices = new ArrayList<>();
  private final Map<Integer, Integer> termOfColumn = new HashMap<>();
  private final int[] ordinals;
  private final int[] firstRows;
  private final Problem problem;

  private Formulation(
      Problem base, int declaredColumns, List<Owned> constructs, String dot, Style style) {
    this(base, declaredColumns, constructs, dot, style, false);
  }

  private Formulation(
      Problem base,
      int declaredColumns,
      List<Owned> constructs,
      String dot,
      Style style,
      boolean isRelaxed) {
    this.isRelaxed = isRelaxed;
    this.base = base;
    this.declaredColumns = declaredColumns;
    this.constructs = List.copyOf(constructs);
    this.dot = dot;
    this.style = style;
    List<Construct> all = constructs.stream().map(Owned::construct).toList();
    bounds = all.isEmpty() || style == Style.FOR_PROOFS ? null : new ImpliedBounds(base, all);
    helpers = new Helpers(base, style, bounds, this::allowSet);
    ordinals = new int[all.size()];
    firstRows = new int[all.size()];
    Pushes pushes = bounds == null ? new Pushes(base.columns()) : new Pushes(base, all);
    Map<String, Integer> counts = new HashMap<>();
    for (int k = 0; k < all.size(); k++) {
      termOfColumn.put(all.get(k).result, k);
      ordinals[k] =
          counts.merge(constructs.get(k).owner().get() + dot + all.get(k).word(), 1, Integer::sum);
      firstRows[k] = base.rows() + helpers.rows.size();
      helpers.startConstruct(k);
      choices.add(all.get(k).state(helpers, pushes));
    }
    Problem stated =
        all.isEmpty() ? base : helpers.problem(this::rowName, this::columnName, this::setName);
    helpersAreLinear =
        stated.sets().size() == base.sets().size()
            && IntStream.range(base.columns(), stated.columns()).noneMatch(stated::isInteger);
    problem = isRelaxed ? stated.relaxation() : stated;
  }

  /** A problem without constructs. */
  public static Formulation of(Problem problem) {
    return of(problem, problem.columns(), List.of(), ".");
  }

  /**
   * Chooses the forms that solve fastest.
   *
   * @param base the declared problem, and after its columns a free one for each term
   * @param dot what joins the parts of a helper's name, so that it is no declared one
   */
  public static Formulation of(
      Problem base, int declaredColumns, List<Owned> constructs, String dot) {
    return new Formulation(base, declaredColumns, constructs, dot, Style.FASTEST);
  }

  /** A dot for the names of helpers, which is in no name of the problem. */
  public static String freeDot(Problem problem) {
    List<String> names =
        Stream.concat(
                IntStream.range(0, problem.rows()).mapToObj(problem::rowName),
                IntStream.range(0, problem.columns()).mapToObj(problem::columnName))
            .toList();
    return Stream.iterate(".", dot -> dot + "_")
        .filter(dot -> names.stream().noneMatch(name -> name.contains(dot)))
        .findFirst()
        .orElseThrow();
  }

  /** The same with no sets among its helpers. Throws {@link MissingBound} if one is needed. */
  public Formulation withoutSets() {
    return new Formulation(base, declaredColumns, constructs, dot, Style.WITHOUT_SETS);
  }

  /**
   * The same with helpers that take no bound for granted, and hold each term exactly. Otherwise an
   * M that came from a row could prove that very row redundant. The helpers' names describe them.
   */
  public Formulation forProofs() {
    return constructs.isEmpty()
        ? this
        : new Formulation(base, declaredColumns, constructs, dot, Style.FOR_PROOFS);
  }

  /**
   * The same rows and columns, without integrality and sets. Terms may then be off their curves.
   */
  public Formulation relaxation() {
    return new Formulation(base, declaredColumns, constructs, dot, style, true);
  }

  /**
   * The same in either sense. That can take other helpers, since the terms are pushed otherwise.
   */
  public Formulation withSense(Sense sense) {
    return new Formulation(
        base.withSense(sense), declaredColumns, constructs, dot, style, isRelaxed);
  }

  public Problem problem() {
    return problem;
  }

  public int declaredRows() {
    return base.rows();
  }

  public int declaredColumns() {
    return declaredColumns;
  }

  public int declaredSets() {
    return base.sets().size();
  }

  public List<Owned> constructs() {
    return constructs;
  }

  public Choice choice(int construct) {
    return choices.get(construct);
  }

  public String describe(int construct) {
    return constructs.get(construct).construct().describe(this::describeColumn);
  }

  /** A sentence for each kind and form among some constructs, with the first as its example. */
  public List<String> summary(Collection<Integer> positions) {
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    positions.forEach(
        k ->
            alike
                .computeIfAbsent(
                    constructs.get(k).construct().word() + choice(k), absent -> new ArrayList<>())
                .add(k));
    return alike.values().stream()
        .map(
            all ->
                "`"
                    + describe(all.get(0))
                    + "`"
                    + (all.size() == 1 ? " is" : " and " + (all.size() - 1) + " more like it are")
                    + " stated with "
                    + choice(all.get(0)).text())
        .toList();
  }

  /** A declared column's name, or what a helper stands for. */
  public String describeColumn(int column) {
    if (column < declaredColumns) {
      return base.columnName(column);
    }
    Function<Names, String> probe = helpers.probeTexts.get(column);
    if (probe != null) {
      return "(" + probe.apply(this::describeColumn) + ")";
    }
    if (column < base.columns()) {
      return describe(constructOfColumn(column));
    }
    Helpers.Role role = helpers.columns.get(column - base.columns());
    return "(" + role.name() + " of " + title(role.construct()) + ")";
  }

  /** The first of a construct's helper rows. */
  public int firstRow(int construct) {
    return firstRows[construct];
  }

  public int constructOfRow(int helper) {
    return helpers.rows.get(helper - base.rows()).construct();
  }

  /** Whether a helper row demands something, and does not just name a term or a part of one. */
  public boolean restricts(int helper) {
    Helpers.Role role = helpers.rows.get(helper - base.rows());
    return constructs.get(role.construct()).construct().restricts()
        && !role.name().equals(Helpers.PROBE);
  }

  public int constructOfColumn(int helper) {
    return helper < base.columns()
        ? Objects.requireNonNull(termOfColumn.get(helper))
        : helpers.columns.get(helper - base.columns()).construct();
  }

  public int constructOfSet(int helper) {
    return helpers.sets.get(helper - base.sets().size()).construct();
  }

  /**
   * For proofs, the columns that equal the parts of each construct: a curve's argument; an
   * extreme's arguments, then its lead over each; for each branch, whether it fires, and its form.
   */
  public Map<Integer, List<Integer>> probes() {
    return Collections.unmodifiableMap(helpers.probes);
  }

  /**
   * A term that nothing presses on may be off in a solver's point. This gives each its true value.
   */
  public Solution settle(Solution solution) {
    if (constructs.isEmpty() || (isRelaxed && !helpersAreLinear)) {
      return solution;
    }
    double[] values = solution.values();
    constructs.forEach(owned -> owned.construct().settle(values));
    return new Solution(values, solution.duals(), solution.reducedCosts());
  }

  private String rowName(int row) {
    return row < base.rows() ? base.rowName(row) : name(helpers.rows.get(row - base.rows()));
  }

  private String setName(int set) {
    return name(helpers.sets.get(set - base.sets().size()));
  }

  private String columnName(int column) {
    if (column < declaredColumns || style == Style.FOR_PROOFS) {
      return describeColumn(column);
    }
    return column < base.columns()
        ? stem(constructOfColumn(column))
        : name(helpers.columns.get(column - base.columns()));
  }

  private String name(Helpers.Role role) {
    return style == Style.FOR_PROOFS
        ? title(role.construct())
        : stem(role.construct()) + dot + role.name();
  }

  /** What a construct goes by in a proof. */
  private String title(int construct) {
    Owned owned = constructs.get(construct);
    return owned.construct().isStatement() ? owned.owner().get() : describe(construct);
  }

  /** Such as {@code smooth[3].abs}, and {@code smooth[3].abs2} for that row's second. */
  private String stem(int construct) {
    Owned owned = constructs.get(construct);
    return owned.owner().get()
        + dot
        + owned.construct().word()
        + (ordinals[construct] > 1 ? ordinals[construct] : "");
  }

  private void allowSet(int construct, LinearForm unbounded) {
    if (style == Style.WITHOUT_SETS) {
      throw new MissingBound(
          "binaries cannot state `"
              + describe(construct)
              + "`, because "
              + culprit(unbounded).orElse("a bound is missing"),
          construct);
    }
  }

  /** The variable through which a form has no upper bound. */
  private Optional<String> culprit(LinearForm form) {
    for (int k = 0; k < form.size(); k++) {
      int column = form.columns()[k];
      double coefficient = form.coefficients()[k];
      Integer term = termOfColumn.get(column);
      if (Double.isFinite(Objects.requireNonNull(bounds).least(column, -coefficient))) {
        continue;
      }
      if (term == null) {
        return Optional.of(
            "`"
                + base.columnName(column)
                + "` has no "
                + (coefficient > 0 ? "upper" : "lower")
                + " bound");
      }
      List<LinearForm> inner = constructs.get(term).construct().arguments();
      return Stream.of(coefficient, -coefficient)
          .flatMap(
              sign -> inner.stream().flatMap(argument -> culprit(argument.times(sign)).stream()))
          .findFirst();
    }
    return Optional.empty();
  }
}
