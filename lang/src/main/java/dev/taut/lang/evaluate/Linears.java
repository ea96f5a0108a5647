package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Polyline;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.Slopes;
import dev.taut.lang.typing.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Compiles expressions with variables, to code that pushes the terms and returns the constant. */
final class Linears {
  private Linears() {}

  static DoubleSupplier compile(Compiler compiler, Expression expression) {
    Terms terms = compiler.run.matrix.terms;
    if (expression instanceof Reference reference) {
      VariableEntity variable = (VariableEntity) compiler.run.entity(reference.getTarget());
      Locator locator = compiler.locator(reference);
      return () -> {
        terms.push(variable.id(variable.slot(locator.key(), reference)));
        return 0;
      };
    } else if (expression instanceof Arithmetic chain) {
      Operator first = chain.getOperators().get(0);
      return first == Operator.ADD || first == Operator.SUBTRACT || first == Operator.LESS
          ? sum(compiler, chain, terms)
          : product(compiler, chain, terms);
    } else if (expression instanceof Signed signed) {
      DoubleSupplier operand = compiler.linear(signed.getOperand());
      return !signed.isNegative()
          ? operand
          : () -> {
            int start = terms.size;
            double constant = operand.getAsDouble();
            terms.scale(start, -1);
            return -constant;
          };
    } else if (expression instanceof Conditional conditional) {
      return NumberCode.conditional(compiler, conditional, compiler::linear);
    } else if (expression instanceof Call call) {
      return PiecewiseTerms.call(compiler, call);
    } else if (expression instanceof Slopes slopes) {
      return PiecewiseTerms.slopes(compiler, slopes);
    } else if (expression instanceof Polyline polyline) {
      return PiecewiseTerms.points(compiler, polyline);
    }
    Iterated iterated = (Iterated) expression;
    return iterated.getOperator() == Iteration.SUM
        ? NumberCode.iterated(compiler, iterated, compiler::linear)
        : PiecewiseTerms.iterated(compiler, iterated);
  }

  /**
   * glpsol meets the operands from right to left, and that order shows in the columns and in {@code
   * display}. The terms are turned round afterwards, so that a row reads as it was written.
   */
  private static DoubleSupplier sum(Compiler compiler, Arithmetic chain, Terms terms) {
    DoubleSupplier[] operands =
        chain.getOperands().stream().map(compiler::linear).toArray(DoubleSupplier[]::new);
    Operator[] operators = chain.getOperators().toArray(Operator[]::new);
    double[] constants = new double[operands.length];
    return () -> {
      int start = terms.size;
      for (int k = operands.length - 1; k >= 0; k--) {
        int own = terms.size;
        constants[k] = operands[k].getAsDouble();
        if (k > 0 && operators[k - 1] == Operator.SUBTRACT) {
          terms.scale(own, -1);
        }
        terms.reverse(own);
      }
      terms.reverse(start);
      double constant = constants[0];
      for (int k = 1; k < constants.length; k++) {
        constant = Operations.apply(operators[k - 1], constant, constants[k], chain);
      }
      return constant;
    };
  }

  /** One operand has variables. Division multiplies by the reciprocal, to round as glpsol does. */
  private static DoubleSupplier product(Compiler compiler, Arithmetic chain, Terms terms) {
    List<Expression> operands = chain.getOperands();
    int position = 0;
    while (!compiler.is(operands.get(position), Kind.LINEAR)) {
      position++;
    }
    List<DoubleSupplier> all = new ArrayList<>();
    if (position > 0) {
      all.add(NumberCode.chain(compiler, chain, position));
    }
    DoubleSupplier form = compiler.linear(operands.get(position));
    for (int k = position + 1; k < operands.size(); k++) {
      DoubleSupplier factor = compiler.number(operands.get(k));
      all.add(
          chain.getOperators().get(k - 1) == Operator.MULTIPLY
              ? factor
              : () -> Operations.apply(Operator.DIVIDE, 1, factor.getAsDouble(), chain));
    }
    DoubleSupplier[] factors = all.toArray(new DoubleSupplier[0]);
    return () -> {
      int start = terms.size;
      double constant = form.getAsDouble();
      for (DoubleSupplier code : factors) {
        double factor = code.getAsDouble();
        terms.scale(start, factor);
        constant = constant == 0 ? 0 : Operations.apply(Operator.MULTIPLY, constant, factor, chain);
      }
      return constant;
    };
  }
}
