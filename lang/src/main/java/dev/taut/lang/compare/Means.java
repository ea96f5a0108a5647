package dev.taut.lang.compare;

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
    for (Field field : List.of(Field.METHOD, Field.ENGINE, Field.CLASSIFIER)) {
      if (pairs.get(0).run.has(field)) {
        mean.put(field, pairs.get(0).run.show(field));
      }
    }
    for (Field field : List.of(Field.SIZE_REMOVED, Field.NONZEROS_REMOVED, Field.DECIDED)) {
      mean.put(field, average(pairs, pair -> pair.run.number(field)));
    }
    if (pairs.stream().anyMatch(pair -> pair.run.has(Field.AGREES))) {
      mean.put(Field.AGREES, pairs.stream().anyMatch(pair -> pair.run.disagrees()) ? 0 : 1);
    }
    List<Pair> comparable =
        pairs.stream()
            .filter(pair -> pair.run.isFinished() && pair.yardstick.isFinished())
            .toList();
    return mean.put(Field.PROBLEMS, pairs.size())
        .put(Field.FINISHED, (double) pairs.stream().filter(pair -> pair.run.isFinished()).count())
        .put(Field.ITERATION_RATIO, ratio(comparable, Field.ITERATIONS, 1))
        .put(Field.NODE_RATIO, ratio(comparable, Field.NODES, 1))
        .put(Field.TIME_RATIO, ratio(comparable, Field.TOTAL_SECONDS, 0));
  }

  /** The shift keeps a count of zero from ruling the mean. */
  private static double ratio(List<Pair> pairs, Field field, int shift) {
    ToDoubleFunction<Pair> logarithm =
        pair -> Math.log((pair.run.number(field) + shift) / (pair.yardstick.number(field) + shift));
    return Math.exp(average(pairs, logarithm).orElse(Double.NaN));
  }

  private static OptionalDouble average(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    return pairs.stream().mapToDouble(value).filter(Double::isFinite).average();
  }
}
