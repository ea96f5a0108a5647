package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.Disjunction;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.Negation;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.typing.Type.Kind;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Compiles logical expressions. */
final class Conditions {
  private Conditions() {}

  static BooleanSupplier compile(Compiler compiler, Expression expression) {
    if (expression instanceof Negation negation) {
      return not(compiler.condition(negation.getOperand()));
    } else if (expression instanceof Conjunction all) {
      return untilOneIs(false, compiler, all.getOperands());
    } else if (expression instanceof Disjunction any) {
      return untilOneIs(true, compiler, any.getOperands());
    } else if (expression instanceof Iterated iterated) {
      DoubleSupplier truth = Memo.ofNumber(compiler.trace(() -> quantified(compiler, iterated)));
      return () -> truth.getAsDouble() != 0;
    }
    Relation relation = (Relation) expression;
    BooleanSupplier test =
        switch (relation.getOperator()) {
          case IN -> membership(compiler, relation);
          case WITHIN -> inclusion(compiler, relation);
          case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, UNEQUAL -> comparison(compiler, relation);
        };
    return relation.isNegated() ? not(test) : test;
  }

  private static BooleanSupplier untilOneIs(
      boolean decisive, Compiler compiler, List<Expression> written) {
    BooleanSupplier[] operands =
        written.stream().map(compiler::condition).toArray(BooleanSupplier[]::new);
    return () -> {
      for (BooleanSupplier operand : operands) {
        if (operand.getAsBoolean() == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }

  /** Whether a relation holds, given the sign of a comparison. */
  static IntPredicate relation(Relator operator) {
    return switch (operator) {
      case BELOW -> order -> order < 0;
      case AT_MOST -> order -> order <= 0;
      case EQUAL -> order -> order == 0;
      case AT_LEAST -> order -> order >= 0;
      case ABOVE -> order -> order > 0;
      case UNEQUAL -> order -> order != 0;
      case IN, WITHIN -> throw new IllegalArgumentException(operator + " is no comparison");
    };
  }

  private static BooleanSupplier not(BooleanSupplier test) {
    return () -> !test.getAsBoolean();
  }

  private static DoubleSupplier quantified(Compiler compiler, Iterated iterated) {
    Loop loop = compiler.loop(iterated.getDomain());
    BooleanSupplier body = compiler.condition(iterated.getBody());
    boolean decisive = iterated.getOperator() == Iteration.EXISTS;
    return () -> {
      for (loop.start(); loop.next(); ) {
        if (body.getAsBoolean() == decisive) {
          return decisive ? 1 : 0;
        }
      }
      return decisive ? 0 : 1;
    };
  }

  private static BooleanSupplier membership(Compiler compiler, Relation relation) {
    Supplier<long[]> tuple = compiler.tuple(relation.getLeft());
    Predicate<long[]> contains = compiler.set(relation.getRight()).contains();
    return () -> contains.test(tuple.get());
  }

  private static BooleanSupplier inclusion(Compiler compiler, Relation relation) {
    Supplier<TupleSet> subset = compiler.set(relation.getLeft()).tuples();
    Predicate<long[]> contains = compiler.set(relation.getRight()).contains();
    return () -> {
      TupleSet tuples = subset.get();
      for (int position = 0; position < tuples.size(); position++) {
        compiler.run.guard.step();
        if (!contains.test(tuples.tuple(position))) {
          return false;
        }
      }
      return true;
    };
  }

  private static BooleanSupplier comparison(Compiler compiler, Relation relation) {
    IntPredicate holds = relation(relation.getOperator());
    if (compiler.is(relation.getLeft(), Kind.NUMBER)
        && compiler.is(relation.getRight(), Kind.NUMBER)) {
      DoubleSupplier left = compiler.number(relation.getLeft());
      DoubleSupplier right = compiler.number(relation.getRight());
      return () -> {
        double x = left.getAsDouble();
        double y = right.getAsDouble();
        return holds.test(x == y ? 0 : x < y ? -1 : 1);
      };
    }
    LongSupplier left = compiler.symbol(relation.getLeft());
    LongSupplier right = compiler.symbol(relation.getRight());
    if (holds.test(-1) == holds.test(1)) {
      boolean wantsEqual = holds.test(0);
      return () -> (left.getAsLong() == right.getAsLong()) == wantsEqual;
    }
    Symbols symbols = compiler.run.symbols;
    return () -> holds.test(symbols.compare(left.getAsLong(), right.getAsLong()));
  }
}
