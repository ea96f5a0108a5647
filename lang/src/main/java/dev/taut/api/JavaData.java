package dev.taut.api;

import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.data.GivenSet;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.value.Symbols;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a model the values of Java collections. */
final class JavaData {
  private static final Place PLACE = Place.wholeFile("(data from Java)");

  private final ModelData data;

  JavaData(ModelData data) {
    this.data = data;
  }

  static List<?> asTuple(Object tuple) {
    return tuple instanceof List<?> list ? List.copyOf(list) : List.of(tuple);
  }

  void set(String name, List<?> subscripts, List<List<?>> tuples) {
    GivenSet set =
        data.give(
            data.find(name, SetDeclaration.class, PLACE),
            symbols(name, subscripts, subscripts.size()),
            PLACE);
    tuples.forEach(tuple -> set.add(symbols(name, tuple, set.tuples().dimension()), 0, 0));
  }

  void parameter(String name, Map<List<?>, Object> values) {
    GivenParameter parameter = data.give(data.find(name, ParameterDeclaration.class, PLACE), PLACE);
    values.forEach(
        (subscripts, value) ->
            parameter.put(
                symbols(name, subscripts, parameter.subscripts().dimension()),
                symbol(name, value),
                0,
                0));
  }

  long[] symbols(String name, List<?> tuple, int length) {
    if (tuple.size() != length) {
      throw new ModelError(
          Code.DATA_ERROR,
          PLACE,
          "`"
              + name
              + "` needs "
              + Spelling.count(length, "component")
              + ", but "
              + tuple
              + " has "
              + tuple.size());
    }
    return tuple.stream().mapToLong(value -> symbol(name, value)).toArray();
  }

  private long symbol(String name, @Nullable Object value) {
    if (value instanceof String string) {
      return data.symbols().ofString(string);
    }
    if (value instanceof Number number && !Double.isNaN(number.doubleValue())) {
      return Symbols.ofNumber(number.doubleValue());
    }
    throw new ModelError(
        Code.DATA_ERROR, PLACE, "`" + name + "` takes numbers and strings, not " + value);
  }
}
