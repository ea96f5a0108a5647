package dev.taut.lang.trace;

import dev.taut.lang.trace.Neighbours.Line;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the values around one place lead a reader to expect there. It is a density over the sign and
 * the decimal logarithm: a mixture of one estimate for each line, in which the steadier lines count
 * for more.
 */
final class Expectation {
  /** For a value without neighbours. */
  static final Expectation NONE = new Expectation(List.of(), Line.EMPTY, Line.EMPTY);

  /** The density of repeating a neighbour exactly. */
  private static final double TIE = 30;

  private static final double LEAST_WIDTH = 0.02;
  private static final double OTHER_SIGN = 0.003;

  /** The weight of knowing nothing, beside lines that weigh up to 20. */
  private static final double IGNORANCE = 0.03;

  private final List<Estimate> estimates = new ArrayList<>();
  private final List<Line> lines;
  private final int mostDecimals;
  private final int sampled;

  Expectation(List<Line> lines, Line corners, Line sample) {
    this.lines = lines;
    lines.forEach(line -> estimates.add(new Estimate(line, 1)));
    sampled = sample.values().length;
    if (sampled > 0) {
      estimates.add(new Estimate(sample, 0.3));
    }
    mostDecimals =
        estimates.stream()
            .flatMapToDouble(estimate -> Arrays.stream(estimate.line.values()))
            .mapToInt(Expectation::decimals)
            .max()
            .orElse(0);
    if (corners.values().length > 0) {
      estimates.add(new Estimate(corners, 1));
    }
  }

  double density(double value) {
    double sum =
        IGNORANCE * (value == 0 ? 0.5 : bell(log(value) - 0.8, 1.4) * (value < 0 ? 0.03 : 1));
    double total = IGNORANCE;
    for (Estimate estimate : estimates) {
      sum += estimate.weight * estimate.density(value);
      total += estimate.weight;
    }
    boolean isFiner = sampled > 0 && decimals(value) > mostDecimals;
    return sum / total * (isFiner ? Math.max(0.03, 1.0 / (1 + sampled)) : 1);
  }

  /** The values beside it, along the line that says most. */
  Optional<double[]> beside() {
    return estimates.stream()
        .limit(Math.max(1, lines.size()))
        .max(Comparator.comparingDouble(estimate -> estimate.weight))
        .map(estimate -> estimate.line.near());
  }

  /** The lower one, of an even number. */
  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }

  private static int decimals(double value) {
    return value % 1 == 0 ? 0 : BigDecimal.valueOf(value).stripTrailingZeros().scale();
  }

  private static double log(double value) {
    return Math.log10(Math.abs(value));
  }

  /** Student's t with two degrees of freedom. Real data has outliers, so the tails are heavy. */
  private static double bell(double distance, double width) {
    double spread = 2 + distance * distance / (width * width);
    return 1 / (width * spread * Math.sqrt(spread));
  }

  /** A bell around each value of a line, and a spike on it as far as the line repeats itself. */
  private static final class Estimate {
    private final Line line;
    private final double width;
    private final double repeats;
    private final double weight;

    Estimate(Line line, double trust) {
      this.line = line;
      double[] values = line.values();
      double[] logs = Arrays.stream(values).filter(v -> v != 0).map(Expectation::log).toArray();
      double spread = 0;
      if (logs.length > 1 && line.isSeries()) {
        spread =
            1.5
                * median(
                    IntStream.range(1, logs.length)
                        .mapToDouble(k -> Math.abs(logs[k] - logs[k - 1]))
                        .toArray());
      } else if (logs.length > 1) {
        double middle = median(logs);
        spread = 0.8 * Arrays.stream(logs).map(x -> Math.abs(x - middle)).average().orElse(0);
      }
      width = Math.max(LEAST_WIDTH, Math.hypot(spread, 0.45 / Math.max(1, logs.length)));
      long distinct = Arrays.stream(values).distinct().count();
      repeats = (values.length - distinct + 0.03) / (values.length + 1);
      weight = trust * logs.length / (logs.length + 2.0) / (width + 0.03) + 0.01;
    }

    double density(double value) {
      double sum = 0;
      double total = 0;
      for (int k = 0; k < line.values().length; k++) {
        double other = line.values()[k];
        double share = line.isSeries() ? Math.pow(line.distance(k), -1.5) : 1;
        total += share;
        if (Math.abs(other - value) <= 1e-12 * Math.abs(value)) {
          sum += share * repeats * TIE;
        }
        if (other != 0 && value != 0) {
          double sign = (other < 0) == (value < 0) ? 1 : OTHER_SIGN;
          sum += share * (1 - repeats) * sign * bell(log(value) - log(other), width);
        }
      }
      return sum / total;
    }
  }
}
