package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Polyline;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Slopes;
import dev.taut.lang.typing.Type;
import dev.taut.lang.value.Symbols;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;

/** Compiles expressions whose type is a number. */
final class NumberCode {
  private NumberCode() {}

  static DoubleSupplier compile(Compiler compiler, Expression expression) {
    if (expression instanceof NumberLiteral literal) {
      double value = Double.parseDouble(literal.getText());
      return () -> value;
    } else if (expression instanceof Reference reference) {
      return reference(compiler, reference);
    } else if (expression instanceof Arithmetic chain) {
      return chain(compiler, chain, chain.getOperands().size());
    } else if (expression instanceof Signed signed) {
      DoubleSupplier operand = compiler.number(signed.getOperand());
      return signed.isNegative() ? () -> -operand.getAsDouble() : operand;
    } else if (expression instanceof Conditional conditional) {
      return conditional(compiler, conditional, compiler::number);
    } else if (expression instanceof Iterated iterated) {
      return Memo.ofNumber(compiler.trace(() -> iterated(compiler, iterated, compiler::number)));
    } else if (expression instanceof Slopes slopes) {
      return PiecewiseTerms.slopes(compiler, slopes);
    } else if (expression instanceof Polyline polyline) {
      return PiecewiseTerms.points(compiler, polyline);
    }
    return Functions.number(compiler, (Call) expression);
  }

  private static DoubleSupplier reference(Compiler compiler, Reference reference) {
    Entity<?> entity = compiler.run.entity(reference.getTarget());
    if (entity instanceof ParameterEntity && compiler.isWatched()) {
      LongSupplier watched = compiler.parameter(reference);
      return () -> Symbols.number(watched.getAsLong());
    }
    Locator locator = compiler.locator(reference);
    if (entity instanceof ParameterEntity parameter) {
      return () -> Symbols.number(parameter.value(locator.key(), reference));
    }
    String suffix = reference.getSuffix();
    return () -> ((Suffixed) entity).suffix(suffix, entity.slot(locator.key(), reference));
  }

  /** Compiles the first so many operands of a chain. */
  static DoubleSupplier chain(Compiler compiler, Arithmetic chain, int count) {
    DoubleSupplier[] operands = new DoubleSupplier[count];
    Arrays.setAll(operands, k -> compiler.number(chain.getOperands().get(k)));
    Operator[] operators = chain.getOperators().toArray(Operator[]::new);
    return count == 1
        ? operands[0]
        : () -> {
          double value = operands[0].getAsDouble();
          for (int k = 1; k < operands.length; k++) {
            value = Operations.apply(operators[k - 1], value, operands[k].getAsDouble(), chain);
          }
          return value;
        };
  }

  static DoubleSupplier conditional(
      Compiler compiler, Conditional conditional, Function<Expression, DoubleSupplier> branch) {
    BooleanSupplier test = compiler.condition(conditional.getCondition());
    DoubleSupplier then = branch.apply(conditional.getThen());
    DoubleSupplier otherwise =
        conditional.getElse() == null ? () -> 0 : branch.apply(conditional.getElse());
    return () -> test.getAsBoolean() ? then.getAsDouble() : otherwise.getAsDouble();
  }

  static DoubleSupplier iterated(
      Compiler compiler, Iterated iterated, Function<Expression, DoubleSupplier> compileBody) {
    Loop loop = compiler.loop(iterated.getDomain());
    DoubleSupplier body = compileBody.apply(iterated.getBody());
    Iteration kind = iterated.getOperator();
    if (kind == Iteration.MIN || kind == Iteration.MAX) {
      return extreme(loop, body, iterated);
    }
    if (kind == Iteration.SUM) {
      Sieve.byFactors(compiler, iterated.getBody(), loop);
    }
    Operator operator = kind == Iteration.SUM ? Operator.ADD : Operator.MULTIPLY;
    boolean storesTerms = compiler.is(iterated, Type.Kind.LINEAR);
    boolean[] isSizeChecked = {!storesTerms};
    return () -> {
      if (isSizeChecked[0]) {
        loop.start();
      } else {
        loop.startStoring();
        isSizeChecked[0] = true;
      }
      double value = operator == Operator.ADD ? 0 : 1;
      while (loop.next()) {
        value = Operations.apply(operator, value, body.getAsDouble(), iterated);
      }
      return value;
    };
  }

  private static DoubleSupplier extreme(Loop loop, DoubleSupplier body, Iterated iterated) {
    boolean isMaximum = iterated.getOperator() == Iteration.MAX;
    return () -> {
      loop.start();
      if (!loop.next()) {
        throw overNothing(iterated);
      }
      double best = body.getAsDouble();
      while (loop.next()) {
        best = isMaximum ? Math.max(best, body.getAsDouble()) : Math.min(best, body.getAsDouble());
      }
      return best;
    };
  }

  static ModelError overNothing(Iterated iterated) {
    return Run.error(iterated, "`" + iterated.getOperator() + "` over an empty set is undefined");
  }
}
