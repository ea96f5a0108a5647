package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.typing.Builtin;
import dev.taut.lang.value.BadValue;
import dev.taut.lang.value.Dates;
import dev.taut.lang.value.TupleSet;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Compiles calls of the built-in functions. */
final class Functions {
  /** More places than this cannot change a double. */
  private static final int MOST_PLACES = 17;

  private Functions() {}

  static DoubleSupplier number(Compiler compiler, Call call) {
    Builtin function = Builtin.named(call.getFunction()).orElseThrow();
    List<Expression> written = call.getArguments();
    switch (function) {
      case CARD -> {
        Supplier<TupleSet> set = compiler.set(written.get(0)).tuples();
        return () -> set.get().size();
      }
      case ORD -> {
        return OrderedSets.ord(compiler, call);
      }
      case LENGTH -> {
        Supplier<String> text = compiler.text(written.get(0));
        return () -> text.get().length();
      }
      case STR2TIME -> {
        Supplier<String> text = compiler.text(written.get(0));
        Supplier<String> format = compiler.text(written.get(1));
        return () -> at(call, () -> Dates.parse(text.get(), format.get()));
      }
      case IRAND224, UNIFORM, UNIFORM01, NORMAL, NORMAL01 -> compiler.markVolatile();
      default -> {}
    }
    DoubleSupplier[] arguments =
        written.stream().map(compiler::number).toArray(DoubleSupplier[]::new);
    double[] values = new double[arguments.length];
    Random random = compiler.run.random;
    return () -> {
      boolean isFinite = true;
      for (int k = 0; k < values.length; k++) {
        values[k] = arguments[k].getAsDouble();
        isFinite &= Double.isFinite(values[k]);
      }
      double result = apply(function, values, random);
      if (Double.isNaN(result) || (isFinite && Double.isInfinite(result))) {
        String shown =
            Arrays.stream(values).mapToObj(Operations::show).collect(Collectors.joining(", "));
        throw Run.error(
            call,
            "`"
                + call.getFunction()
                + "("
                + shown
                + ")` is "
                + (result > 0 ? "too large for a number" : "undefined"));
      }
      return result;
    };
  }

  private static double apply(Builtin function, double[] x, Random random) {
    return switch (function) {
      case ABS -> Math.abs(x[0]);
      case ATAN -> x.length == 1 ? Math.atan(x[0]) : Math.atan2(x[0], x[1]);
      case CEIL -> Math.ceil(x[0]);
      case COS -> Math.cos(x[0]);
      case EXP -> Math.exp(x[0]);
      case FLOOR -> Math.floor(x[0]);
      case GMTIME -> (double) Instant.now().getEpochSecond();
      case IRAND224 -> random.nextInt(1 << 24);
      case LOG -> Math.log(x[0]);
      case LOG10 -> Math.log10(x[0]);
      case MAX -> fold(x, Math::max);
      case MIN -> fold(x, Math::min);
      case NORMAL -> x[0] + x[1] * random.nextGaussian();
      case NORMAL01 -> random.nextGaussian();
      case ROUND -> atPlaces(x, value -> Math.floor(value + 0.5));
      case SIN -> Math.sin(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case TAN -> Math.tan(x[0]);
      case TRUNC -> atPlaces(x, Operations::truncate);
      case UNIFORM -> x[0] < x[1] ? x[0] + (x[1] - x[0]) * random.nextDouble() : Double.NaN;
      case UNIFORM01 -> random.nextDouble();
      case CARD,
          LENGTH,
          STR2TIME,
          SUBSTR,
          TIME2STR,
          FIRST,
          LAST,
          MEMBER,
          NEXT,
          NEXTW,
          ORD,
          PREV,
          PREVW ->
          throw new IllegalArgumentException(function + " does not work on numbers");
    };
  }

  private static double fold(double[] values, DoubleBinaryOperator operator) {
    double result = values[0];
    for (double value : values) {
      result = operator.applyAsDouble(result, value);
    }
    return result;
  }

  private static double atPlaces(double[] x, DoubleUnaryOperator rounding) {
    double places = x.length == 1 ? 0 : x[1];
    if (places != Math.rint(places)) {
      return Double.NaN;
    }
    double scale = Math.pow(10, places);
    if (places > MOST_PLACES || !Double.isFinite(x[0] * scale)) {
      return x[0];
    }
    double rounded = rounding.applyAsDouble(x[0] * scale);
    return rounded == 0 ? 0 : rounded / scale;
  }

  static Supplier<String> text(Compiler compiler, Call call) {
    List<Expression> written = call.getArguments();
    if (call.getFunction().equals("time2str")) {
      DoubleSupplier time = compiler.number(written.get(0));
      Supplier<String> format = compiler.text(written.get(1));
      return () -> at(call, () -> Dates.format(time.getAsDouble(), format.get()));
    }
    Supplier<String> source = compiler.text(written.get(0));
    DoubleSupplier from = compiler.number(written.get(1));
    DoubleSupplier count = written.size() == 2 ? null : compiler.number(written.get(2));
    return () -> {
      String text = source.get();
      double start = from.getAsDouble() - 1;
      double end = count == null ? text.length() : start + count.getAsDouble();
      if (!(0 <= start && start <= end && end <= text.length())
          || start != Math.rint(start)
          || end != Math.rint(end)) {
        throw Run.error(
            call,
            "'"
                + text
                + "' has no characters "
                + Operations.show(start + 1)
                + " to "
                + Operations.show(end));
      }
      return text.substring((int) start, (int) end);
    };
  }

  private static <T> T at(Call call, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadValue bad) {
      throw Run.error(call, bad.reason());
    }
  }
}
