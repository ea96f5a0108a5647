package dev.taut.runtime.presolve.rule;

import java.util.Locale;

/** Every rule, in the order in which those of one kind are tried. */
public enum RuleName {
  SET_MEMBERS,
  SINGLETON_ROW,
  REDUNDANT_ROW,
  FORCING_ROW,
  INTEGER_BOUNDS,
  SETS_IN_ROW,
  DOUBLETON_EQUATION,
  FIXED_COLUMN,
  DUAL_FIXING,
  FORCING_COLUMN,
  FREE_COLUMN_SINGLETON,
  PARALLEL_ROWS,
  PARALLEL_COLUMNS,
  COEFFICIENT_TIGHTENING,
  GCD_REDUCTION,
  SHADOW_PRICES,
  AGGREGATION,
  DOMINATED_COLUMNS,
  DOMINATED_ROWS,
  DEPENDENT_EQUATIONS,
  SLACK_COLUMN,
  BOUND_TIGHTENING,
  CLIQUES_IN_ROW,
  PROBING,
  CLIQUES,
  DUAL_SUBSTITUTION,
  SPARSIFICATION,
  IMPLIED_INTEGERS;

  /** The name in reports, such as {@code singleton-row}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An instance for one run. */
  public Rule create() {
    return switch (this) {
      case SET_MEMBERS -> new SetMembers();
      case SINGLETON_ROW -> new SingletonRow();
      case REDUNDANT_ROW -> new RedundantRow();
      case FORCING_ROW -> new ForcingRow();
      case INTEGER_BOUNDS -> new IntegerBounds();
      case SETS_IN_ROW -> new SetsInRow();
      case DOUBLETON_EQUATION -> new DoubletonEquation();
      case FIXED_COLUMN -> new FixedColumn();
      case DUAL_FIXING -> new DualFixing();
      case FORCING_COLUMN -> new ForcingColumn();
      case FREE_COLUMN_SINGLETON -> new FreeColumnSingleton();
      case PARALLEL_ROWS -> new ParallelRows();
      case PARALLEL_COLUMNS -> new ParallelColumns();
      case COEFFICIENT_TIGHTENING -> new CoefficientTightening();
      case GCD_REDUCTION -> new GcdReduction();
      case SHADOW_PRICES -> new ShadowPrices();
      case AGGREGATION -> new Aggregation();
      case DOMINATED_COLUMNS -> new DominatedColumns();
      case DOMINATED_ROWS -> new DominatedRows();
      case DEPENDENT_EQUATIONS -> new DependentEquations();
      case SLACK_COLUMN -> new SlackColumn();
      case BOUND_TIGHTENING -> new BoundTightening();
      case PROBING -> new Probing();
      case CLIQUES -> new Cliques();
      case CLIQUES_IN_ROW -> new CliquesInRow();
      case DUAL_SUBSTITUTION -> new DualSubstitution();
      case IMPLIED_INTEGERS -> new ImpliedIntegers();
      case SPARSIFICATION -> new Sparsification();
    };
  }
}
