package dev.taut.runtime.presolve;

import static dev.taut.runtime.presolve.rule.RuleName.AGGREGATION;
import static dev.taut.runtime.presolve.rule.RuleName.BOUND_TIGHTENING;
import static dev.taut.runtime.presolve.rule.RuleName.DOUBLETON_EQUATION;
import static dev.taut.runtime.presolve.rule.RuleName.DUAL_FIXING;
import static dev.taut.runtime.presolve.rule.RuleName.FIXED_COLUMN;
import static dev.taut.runtime.presolve.rule.RuleName.FORCING_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.INTEGER_BOUNDS;
import static dev.taut.runtime.presolve.rule.RuleName.REDUNDANT_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SETS_IN_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SET_MEMBERS;
import static dev.taut.runtime.presolve.rule.RuleName.SINGLETON_ROW;

import dev.taut.runtime.presolve.rule.RuleName;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The rules of each method. */
final class MethodRules {
  private MethodRules() {}

  static Set<RuleName> of(Method method, boolean linear) {
    return switch (method) {
      case NONE -> EnumSet.noneOf(RuleName.class);
      case FULL -> full(linear);
      case KLEIN_HOLM -> basicsAnd();
      case WILLIAMS, EXTENDED_WILLIAMS ->
          basicsAnd(SINGLETON_ROW, FORCING_ROW, DUAL_FIXING, BOUND_TIGHTENING);
      case BRADLEY -> basicsAnd(SINGLETON_ROW, FORCING_ROW, DOUBLETON_EQUATION, AGGREGATION);
      case CROWDER -> basicsAnd(INTEGER_BOUNDS);
      case INTEGER -> basicsAnd(SINGLETON_ROW, INTEGER_BOUNDS, DUAL_FIXING, SETS_IN_ROW);
    };
  }

  /** In an LP, a bound that the rows imply only adds degenerate vertices. */
  private static Set<RuleName> full(boolean linear) {
    Set<RuleName> rules = EnumSet.allOf(RuleName.class);
    if (linear) {
      rules.remove(BOUND_TIGHTENING);
    }
    return rules;
  }

  /** Every method clears away what it has fixed or emptied. */
  private static Set<RuleName> basicsAnd(RuleName... more) {
    Set<RuleName> rules = EnumSet.of(FIXED_COLUMN, REDUNDANT_ROW, SET_MEMBERS);
    rules.addAll(Arrays.asList(more));
    return rules;
  }
}
