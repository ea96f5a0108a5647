package dev.taut.ide.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * Sums up several problems. Shares have arithmetic means, as in the thesis. Ratios have geometric
 * ones, over the problems on which both the run and its yardstick finished.
 */
final class Means {
  private record Pair(Line run, Line yardstick) {}

  private Means() {}

  /** One table of each kind; none for a single problem. */
  static List<Table> of(List<Outcome> outcomes) {
    List<Table> means = new ArrayList<>();
    for (Table.Kind kind : Table.Kind.values()) {
      Map<String, List<Pair>> byLabel = new LinkedHashMap<>();
      // The longest table goes first, since it has all the runs in their order.
      outcomes.stream()
          .flatMap(outcome -> outcome.tables.stream())
          .filter(table -> table.kind() == kind)
          .sorted((one, other) -> other.lines().size() - one.lines().size())
          .forEach(table -> pairUp(table, byLabel));
      if (outcomes.size() > 1 && !byLabel.isEmpty()) {
        means.add(new Table(kind, byLabel.values().stream().map(Means::summary).toList()));
      }
    }
    return means;
  }

  private static void pairUp(Table table, Map<String, List<Pair>> byLabel) {
    for (Line line : table.lines()) {
      byLabel
          .computeIfAbsent(line.label(), label -> new ArrayList<>())
          .add(new Pair(line, table.lines().get(0)));
    }
  }

  private static Line summary(List<Pair> pairs) {
    Line mean = new Line();
    for (Measure field : List.of(Measure.METHOD, Measure.ENGINE, Measure.CLASSIFIER)) {
      if (pairs.get(0).run.has(field)) {
        mean.put(field, pairs.get(0).run.show(field));
      }
    }
    for (Measure field : List.of(Measure.SIZE_REMOVED, Measure.NONZEROS_REMOVED, Measure.DECIDED)) {
      mean.put(field, average(pairs, pair -> pair.run.number(field)));
    }
    if (pairs.stream().anyMatch(pair -> pair.run.has(Measure.AGREES))) {
      mean.put(Measure.AGREES, pairs.stream().anyMatch(pair -> pair.run.disagrees()) ? 0 : 1);
    }
    List<Pair> comparable =
        pairs.stream()
            .filter(pair -> pair.run.isFinished() && pair.yardstick.isFinished())
            .toList();
    return mean.put(Measure.PROBLEMS, pairs.size())
        .put(
            Measure.FINISHED, (double) pairs.stream().filter(pair -> pair.run.isFinished()).count())
        .put(Measure.ITERATION_RATIO, ratio(comparable, Measure.ITERATIONS, 1))
        .put(Measure.NODE_RATIO, ratio(comparable, Measure.NODES, 1))
        .put(Measure.TIME_RATIO, ratio(comparable, Measure.TOTAL_SECONDS, 0));
  }

  /** The shift keeps a count of zero from ruling the mean. */
  private static double ratio(List<Pair> pairs, Measure field, int shift) {
    ToDoubleFunction<Pair> logarithm =
        pair -> Math.log((pair.run.number(field) + shift) / (pair.yardstick.number(field) + shift));
    return Math.exp(average(pairs, logarithm).orElse(Double.NaN));
  }

  private static OptionalDouble average(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().mapToDouble(value).filter(Double::isFinite).average();
  }
}
