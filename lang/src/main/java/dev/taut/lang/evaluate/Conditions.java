package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Chain;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Unary;
import dev.taut.lang.typing.Type.Kind;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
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
    if (expression instanceof Unary unary) {
      return not(compiler.condition(unary.getOperand()));
    } else if (expression instanceof Chain chain) {
      BooleanSupplier[] operands =
          chain.getOperands().stream().map(compiler::condition).toArray(BooleanSupplier[]::new);
      boolean decisive = !isConjunction(chain);
      return () -> {
        for (BooleanSupplier operand : operands) {
          if (operand.getAsBoolean() == decisive) {
            return decisive;
          }
        }
        return !decisive;
      };
    } else if (expression instanceof Iterated iterated) {
      DoubleSupplier truth = Memo.ofNumber(compiler.trace(() -> quantified(compiler, iterated)));
      return () -> truth.getAsDouble() != 0;
    }
    Relation relation = (Relation) expression;
    BooleanSupplier test =
        switch (relation.getOperator()) {
          case "in" -> membership(compiler, relation);
          case "within" -> inclusion(compiler, relation);
          default -> comparison(compiler, relation);
        };
    return relation.isNegated() ? not(test) : test;
  }

  static boolean isConjunction(Chain chain) {
    return chain.getOperators().get(0).equals("and") || chain.getOperators().get(0).equals("&&");
  }

  /** Whether a relation holds, given the sign of a comparison. */
  static IntPredicate relation(String operator) {
    boolean ifLess = operator.startsWith("<") || operator.equals("!=");
    boolean ifGreater = operator.contains(">") || operator.equals("!=");
    boolean ifEqual = operator.endsWith("=") && !operator.equals("!=");
    return order -> order == 0 ? ifEqual : order < 0 ? ifLess : ifGreater;
  }

  private static BooleanSupplier not(BooleanSupplier test) {
    return () -> !test.getAsBoolean();
  }

  private static DoubleSupplier quantified(Compiler compiler, Iterated iterated) {
    Loop loop = compiler.loop(iterated.getDomain());
    BooleanSupplier body = compiler.condition(iterated.getBody());
    boolean decisive = iterated.getOperator().equals("exists");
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
