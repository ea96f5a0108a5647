package dev.taut.lang.compile;

import com.google.common.collect.Lists;
import dev.taut.lang.data.Layer;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import java.util.List;

/** One variant of a model's data. */
public record Scenario(List<Layer> layers) {
  public static final int MOST = 100_000;

  /**
   * Every way to take one layer from each axis. The last axis moves fastest.
   *
   * @throws ModelError if there are too many
   */
  public static List<Scenario> grid(List<? extends List<? extends Layer>> axes) {
    if (axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST) {
      throw new ModelError(
          Code.LIMIT_EXCEEDED,
          Place.wholeFile("--vary"),
          "the grid has more than " + Limits.format(MOST) + " scenarios");
    }
    return Lists.<Layer>cartesianProduct(axes).stream().map(Scenario::new).toList();
  }

  public String name() {
    return Layer.describe(layers);
  }
}
