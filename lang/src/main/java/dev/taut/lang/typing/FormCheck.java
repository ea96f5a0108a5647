package dev.taut.lang.typing;

import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Listed;
import dev.taut.lang.taut.Polyline;
import dev.taut.lang.taut.Slopes;
import java.util.List;
import java.util.stream.Stream;

/** Checks what Taut adds to MathProg's expressions: curves, and functions on ordered sets. */
final class FormCheck {
  private final Types types;
  private final ExpressionCheck check;

  FormCheck(Types types, ExpressionCheck check) {
    this.types = types;
    this.check = check;
  }

  Type slopes(Slopes slopes) {
    for (Listed item :
        Stream.concat(slopes.getBreakpoints().stream(), slopes.getSlopes().stream()).toList()) {
      check.domain(item.getDomain());
      check.scalar(item.getValue());
    }
    List<Expression> operands = Entry.itemsOf(slopes.getArgument());
    if (operands.size() > 2) {
      types.report(
          slopes.getArgument(), "after `>>` comes `x`, or `(x, z)` for a term that is zero at z");
    }
    operands.stream().skip(1).forEach(check::scalar);
    return check.linear(operands.get(0)) ? Type.LINEAR : Type.NUMBER;
  }

  Type polyline(Polyline polyline) {
    for (Listed item : polyline.getPoints()) {
      check.domain(item.getDomain());
      List<Expression> coordinates = Entry.itemsOf(item.getValue());
      coordinates.forEach(check::scalar);
      if (coordinates.size() != 2) {
        types.report(item.getValue(), "a point of `piecewise` is a pair, `(x, y)`");
      }
    }
    return check.linear(polyline.getArgument()) ? Type.LINEAR : Type.NUMBER;
  }

  void ordered(Call call) {
    Expression set = Declarations.orderedSet(call);
    for (Expression argument : call.getArguments()) {
      if (argument.equals(set)) {
        check.set(argument, 1);
      } else {
        check.scalar(argument);
      }
    }
    if (set == null) {
      types.report(
          call,
          "`"
              + call.getFunction()
              + "` needs the set as its second argument, unless the first is an index that runs over one");
    }
  }
}
