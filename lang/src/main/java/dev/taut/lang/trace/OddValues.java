package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.lang.trace.Neighbours.Line;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds values that break the pattern of their neighbours by a power of ten, or by their sign. */
public final class OddValues {
  /** Neighbours make a pattern if the largest is at most this many times the smallest. */
  private static final double STEADY = 2.5;

  /** How far from the neighbours' median the value may land, once the slip is undone. */
  private static final double CLOSE = 1.6;

  /** Nearly all values are right, so a slip must explain one many times better. */
  private static final double LEAST_ODDS = 100;

  /** A value, those beside it, and what the slip would have been made from. */
  public record Odd(Datum datum, double[] beside, double meant, double odds) {}

  record Found(int position, double[] beside, double meant, double odds) {}

  private OddValues() {}

  static List<Found> in(Neighbours table) {
    List<Found> found = new ArrayList<>();
    spikes(table).stream().forEach(position -> judge(table, position).ifPresent(found::add));
    return found;
  }

  /** A cheap first look: the values that are far from two others that agree. */
  private static BitSet spikes(Neighbours table) {
    BitSet spikes = new BitSet();
    for (int axis = 0; axis < table.axes() && table.size() > 3; axis++) {
      TupleSet.Slices lines = table.along(axis);
      for (int line = 0; line < lines.keys().size(); line++) {
        int start = lines.starts()[line];
        int end = lines.starts()[line + 1];
        for (int at = start; end - start > 3 && at < end; at++) {
          double value = table.value(lines.positions()[at]);
          double one = table.value(lines.positions()[at == start ? at + 2 : at - 1]);
          double other = table.value(lines.positions()[at == end - 1 ? at - 2 : at + 1]);
          if (value != 0 && isWithin(one, other, STEADY) && !isWithin(value, one, STEADY)) {
            spikes.set(lines.positions()[at]);
          }
        }
      }
    }
    return spikes;
  }

  private static Optional<Found> judge(Neighbours table, int position) {
    double value = table.value(position);
    List<Line> lines = table.lines(position);
    for (Line line : lines) {
      double[] near = line.near();
      double least = Arrays.stream(near).min().orElse(0);
      double most = Arrays.stream(near).max().orElse(0);
      if (near.length < (line.isSeries() ? 3 : 4) || !isWithin(least, most, STEADY)) {
        continue;
      }
      double usual = Expectation.median(near);
      int places = (int) Math.round(Math.log10(Math.abs(usual / value)));
      double meant = usual * value < 0 ? -value : Slips.shifted(value, places);
      if (meant != value && isWithin(meant, usual, CLOSE) && !hasCompany(value, lines)) {
        Expectation expected = table.expectation(position);
        double odds = expected.density(meant) / expected.density(value);
        if (odds >= LEAST_ODDS) {
          return Optional.of(new Found(position, near, meant, odds));
        }
      }
    }
    return Optional.empty();
  }

  /** A value that is in step with its own series is a level of its own, and no slip. */
  private static boolean hasCompany(double value, List<Line> lines) {
    return lines.stream()
        .anyMatch(
            line ->
                Arrays.stream(line.near()).filter(x -> isWithin(x, value, CLOSE)).count() * 2
                    >= line.near().length);
  }

  private static boolean isWithin(double a, double b, double factor) {
    return a / b <= factor && a / b >= 1 / factor;
  }
}
