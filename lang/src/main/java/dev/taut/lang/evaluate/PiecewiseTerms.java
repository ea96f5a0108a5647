package dev.taut.lang.evaluate;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.Listed;
import dev.taut.lang.taut.Polyline;
import dev.taut.lang.taut.Slopes;
import dev.taut.lang.typing.Builtin;
import dev.taut.runtime.forms.Curve;
import dev.taut.runtime.forms.CurveTerm;
import dev.taut.runtime.forms.Extreme;
import dev.taut.runtime.forms.LinearForm;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Compiles curves, and {@code abs}, {@code min} and {@code max} of variables. Like any linear code,
 * theirs pushes the terms and returns the constant.
 */
final class PiecewiseTerms {
  private PiecewiseTerms() {}

  static DoubleSupplier call(Compiler compiler, Call call) {
    Builtin function = Builtin.named(call.getFunction()).orElseThrow();
    if (function == Builtin.ABS) {
      return applied(compiler, () -> Curve.ABS, call.getArguments().get(0), call);
    }
    List<Supplier<LinearForm>> arguments =
        call.getArguments().stream().map(argument -> form(compiler, argument)).toList();
    int sign = function == Builtin.MAX ? 1 : -1;
    return () -> extreme(compiler.run, sign, arguments.stream().map(Supplier::get).toList(), call);
  }

  static DoubleSupplier iterated(Compiler compiler, Iterated iterated) {
    Loop loop = compiler.loop(iterated.getDomain());
    Supplier<LinearForm> body = form(compiler, iterated.getBody());
    int sign = iterated.getOperator() == Iteration.MAX ? 1 : -1;
    return () -> {
      List<LinearForm> forms = new ArrayList<>();
      for (loop.startStoring(); loop.next(); ) {
        forms.add(body.get());
      }
      if (forms.isEmpty()) {
        throw NumberCode.overNothing(iterated);
      }
      return extreme(compiler.run, sign, forms, iterated);
    };
  }

  static DoubleSupplier slopes(Compiler compiler, Slopes written) {
    Supplier<List<Double>> breakpoints =
        listed(compiler, written.getBreakpoints(), item -> compiler.number(item)::getAsDouble);
    Supplier<List<Double>> slopes =
        listed(compiler, written.getSlopes(), item -> compiler.number(item)::getAsDouble);
    List<Expression> operands = Entry.itemsOf(written.getArgument());
    DoubleSupplier zero = operands.size() == 2 ? compiler.number(operands.get(1)) : () -> 0;
    return applied(
        compiler,
        () -> curveOf(array(breakpoints.get()), array(slopes.get()), zero.getAsDouble(), written),
        operands.get(0),
        written);
  }

  static DoubleSupplier points(Compiler compiler, Polyline written) {
    Supplier<List<double[]>> points =
        listed(
            compiler,
            written.getPoints(),
            item -> {
              DoubleSupplier x = compiler.number(Entry.itemsOf(item).get(0));
              DoubleSupplier y = compiler.number(Entry.itemsOf(item).get(1));
              return () -> new double[] {x.getAsDouble() + 0.0, y.getAsDouble()};
            });
    return applied(
        compiler, () -> curveThrough(points.get(), written), written.getArgument(), written);
  }

  private static Curve curveOf(double[] breakpoints, double[] slopes, double zero, Slopes written) {
    if (slopes.length != breakpoints.length + 1) {
      throw Run.error(
          written,
          "there must be one more slope than breakpoints, not "
              + Spelling.count(slopes.length, "slope")
              + " for "
              + Spelling.count(breakpoints.length, "breakpoint"));
    }
    for (int k = 1; k < breakpoints.length; k++) {
      if (breakpoints[k] < breakpoints[k - 1]) {
        throw Run.error(
            written,
            "the breakpoints must not fall, but "
                + Operations.show(breakpoints[k])
                + " follows "
                + Operations.show(breakpoints[k - 1]));
      }
    }
    if (Double.isInfinite(zero) || Arrays.stream(slopes).anyMatch(Double::isInfinite)) {
      throw Run.error(written, "the slopes, and the point where the term is zero, must be finite");
    }
    return Curve.ofSlopes(breakpoints, slopes, zero);
  }

  private static Curve curveThrough(List<double[]> given, Polyline written) {
    List<double[]> points = new ArrayList<>();
    for (double[] point : given) {
      double[] last = points.isEmpty() ? null : points.get(points.size() - 1);
      if (Double.isInfinite(point[0]) || Double.isInfinite(point[1])) {
        throw Run.error(written, "the point " + show(point) + " is not finite");
      } else if (last == null || point[0] > last[0]) {
        points.add(point);
      } else if (point[0] < last[0] || point[1] != last[1]) {
        throw Run.error(
            written,
            "each point must lie to the right of the one before, but "
                + show(point)
                + " follows "
                + show(last));
      }
    }
    if (points.isEmpty()) {
      throw Run.error(written, "`piecewise` needs at least one point");
    }
    return Curve.through(
        points.stream().mapToDouble(point -> point[0]).toArray(),
        points.stream().mapToDouble(point -> point[1]).toArray());
  }

  private static DoubleSupplier applied(
      Compiler compiler, Supplier<Curve> curves, Expression argument, Expression written) {
    Supplier<LinearForm> forms = form(compiler, argument);
    return () -> {
      Curve curve = curves.get();
      LinearForm form = forms.get();
      if (form.size() > 0) {
        compiler.run.guard.store(curve.xs().length + form.size());
        compiler.run.constructs.push(id -> new CurveTerm(id, curve, form), written);
        return 0;
      }
      double slack = Tolerances.FEASIBILITY * Math.max(1, Math.abs(form.constant()));
      if (form.constant() < curve.from() - slack || form.constant() > curve.to() + slack) {
        throw Run.error(
            argument,
            Operations.show(form.constant())
                + " is outside the points, which go from "
                + Operations.show(curve.from())
                + " to "
                + Operations.show(curve.to()));
      }
      return curve.at(form.constant());
    };
  }

  /** Of several constants, only the best can matter. */
  private static double extreme(Run run, int sign, List<LinearForm> all, Expression written) {
    double best =
        all.stream()
            .filter(form -> form.size() == 0)
            .mapToDouble(form -> sign * form.constant())
            .max()
            .orElse(Double.NEGATIVE_INFINITY);
    List<LinearForm> forms = new ArrayList<>(all.stream().filter(form -> form.size() > 0).toList());
    if (forms.isEmpty() || best == Double.POSITIVE_INFINITY) {
      return sign * best;
    }
    if (Double.isFinite(best)) {
      forms.add(LinearForm.constant(sign * best));
    }
    if (forms.size() == 1) {
      run.matrix.terms.push(forms.get(0));
      return forms.get(0).constant();
    }
    run.guard.store(forms.stream().mapToInt(LinearForm::size).sum());
    run.constructs.push(id -> new Extreme(id, sign, forms), written);
    return 0;
  }

  private static Supplier<LinearForm> form(Compiler compiler, Expression expression) {
    DoubleSupplier code = compiler.linear(expression);
    return () -> compiler.run.constructs.take(code, expression);
  }

  private static <T> Supplier<List<T>> listed(
      Compiler compiler, List<Listed> items, Function<Expression, Supplier<T>> compile) {
    List<Consumer<List<T>>> parts = new ArrayList<>();
    for (Listed item : items) {
      Loop loop = compiler.loop(item.getDomain());
      Supplier<T> value = compile.apply(item.getValue());
      parts.add(
          list -> {
            for (loop.startStoring(); loop.next(); ) {
              list.add(value.get());
            }
          });
    }
    return () -> {
      List<T> list = new ArrayList<>();
      parts.forEach(part -> part.accept(list));
      return list;
    };
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static String show(double[] point) {
    return "(" + Operations.show(point[0]) + ", " + Operations.show(point[1]) + ")";
  }
}
