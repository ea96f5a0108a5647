package dev.taut.runtime.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void writesShortForms() {
    assertThat(DoubleStream.of(3, -0.0, 0.1, -12.25, 1.5e-7, 1e30).mapToObj(Decimals::format))
        .containsExactly("3", "0", "0.1", "-12.25", "1.5e-7", "1e30");
  }

  @Test
  void everyNumberReadsBackAsItself() {
    Random random = new Random(1);
    DoubleStream edges =
        DoubleStream.iterate(0x1p-100, x -> x < 0x1p70, x -> 2 * x)
            .flatMap(x -> DoubleStream.of(x, Math.nextUp(x), Math.nextDown(x)));
    DoubleStream spread =
        random.doubles(100_000).map(x -> (x - 0.5) * Math.pow(10, random.nextInt(60) - 35));
    assertThat(
            DoubleStream.concat(edges, spread)
                .filter(x -> Double.parseDouble(Decimals.format(x)) != x))
        .isEmpty();
  }
}
