package dev.taut.runtime.presolve;

import static dev.taut.runtime.presolve.rule.RuleName.AGGREGATION;
import static dev.taut.runtime.presolve.rule.RuleName.BOUND_TIGHTENING;
import static dev.taut.runtime.presolve.rule.RuleName.CLIQUES;
import static dev.taut.runtime.presolve.rule.RuleName.CLIQUES_IN_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.COEFFICIENT_TIGHTENING;
import static dev.taut.runtime.presolve.rule.RuleName.DOMINATED_COLUMNS;
import static dev.taut.runtime.presolve.rule.RuleName.DOMINATED_ROWS;
import static dev.taut.runtime.presolve.rule.RuleName.DOUBLETON_EQUATION;
import static dev.taut.runtime.presolve.rule.RuleName.DUAL_FIXING;
import static dev.taut.runtime.presolve.rule.RuleName.DUAL_SUBSTITUTION;
import static dev.taut.runtime.presolve.rule.RuleName.FIXED_COLUMN;
import static dev.taut.runtime.presolve.rule.RuleName.FORCING_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.FREE_COLUMN_SINGLETON;
import static dev.taut.runtime.presolve.rule.RuleName.GCD_REDUCTION;
import static dev.taut.runtime.presolve.rule.RuleName.IMPLIED_INTEGERS;
import static dev.taut.runtime.presolve.rule.RuleName.INTEGER_BOUNDS;
import static dev.taut.runtime.presolve.rule.RuleName.PARALLEL_ROWS;
import static dev.taut.runtime.presolve.rule.RuleName.PROBING;
import static dev.taut.runtime.presolve.rule.RuleName.REDUNDANT_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SETS_IN_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SET_MEMBERS;
import static dev.taut.runtime.presolve.rule.RuleName.SHADOW_PRICES;
import static dev.taut.runtime.presolve.rule.RuleName.SINGLETON_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SLACK_COLUMN;

import dev.taut.runtime.presolve.rule.RuleName;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The rules of each method. */
final class MethodRules {
  private MethodRules() {}

  static Set<RuleName> of(Method method, boolean linear) {
    Set<RuleName> rules =
        switch (method) {
          case NONE -> EnumSet.noneOf(RuleName.class);
          case FULL, EXHAUSTIVE -> EnumSet.allOf(RuleName.class);
          case KLEIN_HOLM -> basicsAnd(DOMINATED_COLUMNS, DOMINATED_ROWS, BOUND_TIGHTENING);
          case WILLIAMS -> williams();
          case EXTENDED_WILLIAMS -> with(williams(), DOMINATED_COLUMNS);
          case COMBINED -> with(williams(), DOMINATED_COLUMNS, DOMINATED_ROWS);
          case BRADLEY ->
              basicsAnd(
                  SINGLETON_ROW,
                  FORCING_ROW,
                  DUAL_FIXING,
                  DOUBLETON_EQUATION,
                  FREE_COLUMN_SINGLETON,
                  PARALLEL_ROWS,
                  AGGREGATION);
          case CROWDER -> basicsAnd(INTEGER_BOUNDS, COEFFICIENT_TIGHTENING);
          case INTEGER ->
              basicsAnd(SINGLETON_ROW, INTEGER_BOUNDS, DUAL_FIXING, SETS_IN_ROW, DOMINATED_ROWS);
        };
    if (linear) {
      rules.removeAll(
          EnumSet.of(
              INTEGER_BOUNDS,
              COEFFICIENT_TIGHTENING,
              GCD_REDUCTION,
              PROBING,
              CLIQUES,
              CLIQUES_IN_ROW,
              DUAL_SUBSTITUTION,
              IMPLIED_INTEGERS));
      if (method == Method.FULL || method == Method.EXHAUSTIVE) {
        // In an LP, a bound that the rows imply only adds degenerate vertices.
        rules.remove(BOUND_TIGHTENING);
      }
    }
    return rules;
  }

  private static Set<RuleName> williams() {
    return basicsAnd(
        SINGLETON_ROW, FORCING_ROW, DUAL_FIXING, SHADOW_PRICES, SLACK_COLUMN, BOUND_TIGHTENING);
  }

  /** Every method clears away what it has fixed or emptied. */
  private static Set<RuleName> basicsAnd(RuleName... more) {
    return with(EnumSet.of(FIXED_COLUMN, REDUNDANT_ROW, SET_MEMBERS), more);
  }

  private static Set<RuleName> with(Set<RuleName> rules, RuleName... more) {
    rules.addAll(Arrays.asList(more));
    return rules;
  }
}
