package dev.taut.ide.feature;

import dev.taut.lang.table.Grid;
import dev.taut.lang.value.NumberText;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One declaration's results, filtered and summed here, so that a page never holds them all. */
public final class ResultView {
  private static final int MOST_RECORDS = 500;
  private static final int MOST_SERIES = 12;

  /** The hours of a leap year still fit. */
  private static final int MOST_BARS = 10_000;

  private static final int NONE = -1;

  private final Grid table;
  private final int indices;

  /** The positions of the indices along a chart and stacked in it, or -1. */
  public record Head(
      String name,
      List<String> fields,
      int indices,
      int size,
      int nonzeros,
      int across,
      int stack) {}

  /** Each filter has members, or parts of their names, with commas between them. */
  public record Query(List<String> filters, boolean zeros, int across, int stack) {}

  /**
   * The series are sums over the other indices, of all the records that the filters let through.
   */
  public record Excerpt(
      List<List<Object>> records,
      int matches,
      List<List<String>> members,
      List<Object> labels,
      List<Series> series) {}

  public record Series(String name, double[] values) {}

  public ResultView(Grid table) {
    this.table = table;
    indices = table.fields().indexOf("value");
  }

  /**
   * A first chart runs along the last index of numbers, such as years, and stacks the widest other.
   */
  public Head head() {
    List<Set<Object>> used = membersOf(k -> isNonzero(table.record(k).get(indices)));
    Comparator<Integer> width = Comparator.comparingInt(k -> used.get(k).size());
    List<Integer> all = IntStream.range(0, indices).boxed().toList();
    int across =
        all.stream()
            .filter(k -> used.get(k).size() > 1 && isNumeric(used.get(k)))
            .reduce((first, last) -> last)
            .orElse(indices - 1);
    int stack = all.stream().filter(k -> k != across).max(width).orElse(NONE);
    int nonzeros =
        (int)
            IntStream.range(0, table.size())
                .filter(k -> isNonzero(table.record(k).get(indices)))
                .count();
    return new Head(table.name(), table.fields(), indices, table.size(), nonzeros, across, stack);
  }

  public Excerpt excerpt(Query query) {
    List<Set<Object>> members = membersOf(k -> true);
    List<Set<Object>> wanted =
        IntStream.range(0, indices)
            .mapToObj(
                k -> passing(members.get(k), k < query.filters.size() ? query.filters.get(k) : ""))
            .toList();
    boolean isCharted = query.across >= 0 && query.across < indices;
    boolean isStacked = query.stack >= 0 && query.stack < indices;
    List<Object> labels = new ArrayList<>(isCharted ? wanted.get(query.across) : Set.of());
    if (isNumeric(labels)) {
      labels.sort(Comparator.comparingDouble(Double.class::cast));
    }
    Map<Object, Integer> positions = new HashMap<>();
    labels.forEach(label -> positions.put(label, positions.size()));
    Map<Object, Map<Integer, Double>> sums = new LinkedHashMap<>();
    List<List<Object>> records = new ArrayList<>();
    int matches = 0;
    for (int member = 0; member < table.size(); member++) {
      List<Object> record = table.record(member);
      if (IntStream.range(0, indices).allMatch(k -> wanted.get(k).contains(record.get(k)))) {
        // A balance has no activity, but its price matters.
        boolean isTelling =
            isNonzero(record.get(indices))
                || (table.fields().contains("dual") && isNonzero(record.get(record.size() - 1)));
        if ((query.zeros || isTelling) && matches++ < MOST_RECORDS) {
          records.add(record);
        }
        if (isCharted && isNonzero(record.get(indices))) {
          sums.computeIfAbsent(
                  isStacked ? record.get(query.stack) : table.name(), absent -> new HashMap<>())
              .merge(
                  positions.get(record.get(query.across)),
                  (Double) record.get(indices),
                  Double::sum);
        }
      }
    }
    List<List<String>> offered =
        members.stream()
            .map(all -> all.stream().limit(MOST_RECORDS).map(ResultView::text).toList())
            .toList();
    boolean fits = labels.size() <= MOST_BARS;
    return new Excerpt(
        records,
        matches,
        offered,
        fits ? labels : List.of(),
        fits ? series(sums, labels.size()) : List.of());
  }

  /** Past a dozen, colours cannot be told apart, so the smallest series are summed. */
  private static List<Series> series(Map<Object, Map<Integer, Double>> sums, int length) {
    ToDoubleFunction<Object> weight =
        name -> sums.getOrDefault(name, Map.of()).values().stream().mapToDouble(Math::abs).sum();
    Set<Object> largest =
        sums.keySet().stream()
            .sorted(Comparator.comparingDouble(weight).reversed())
            .limit(sums.size() > MOST_SERIES ? MOST_SERIES - 1 : MOST_SERIES)
            .collect(Collectors.toSet());
    List<Series> series = new ArrayList<>();
    Series others = new Series((sums.size() - largest.size()) + " others", new double[length]);
    sums.forEach(
        (name, values) -> {
          Series target = others;
          if (largest.contains(name)) {
            target = new Series(text(name), new double[length]);
            series.add(target);
          }
          for (Map.Entry<Integer, Double> value : values.entrySet()) {
            target.values[value.getKey()] += value.getValue();
          }
        });
    if (largest.size() < sums.size()) {
      series.add(others);
    }
    return series;
  }

  /** A word that is a whole member means that one alone, so that 1 does not let 10 through. */
  private static Set<Object> passing(Set<Object> members, String filter) {
    Set<String> names =
        members.stream().map(member -> lowered(text(member))).collect(Collectors.toSet());
    String whole = lowered(filter).strip();
    List<String> words =
        names.contains(whole)
            ? List.of(whole)
            : Arrays.stream(whole.split(","))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    Set<Object> passing = new LinkedHashSet<>(members);
    if (!whole.isEmpty()) {
      passing.removeIf(
          member -> {
            String name = lowered(text(member));
            return words.stream()
                .noneMatch(word -> names.contains(word) ? name.equals(word) : name.contains(word));
          });
    }
    return passing;
  }

  private List<Set<Object>> membersOf(IntPredicate isCounted) {
    List<Set<Object>> members =
        Stream.<Set<Object>>generate(LinkedHashSet::new).limit(indices).toList();
    IntStream.range(0, table.size())
        .filter(isCounted)
        .mapToObj(table::record)
        .forEach(
            record -> IntStream.range(0, indices).forEach(k -> members.get(k).add(record.get(k))));
    return members;
  }

  private static boolean isNumeric(Collection<Object> members) {
    return members.stream().allMatch(Double.class::isInstance);
  }

  private static boolean isNonzero(Object number) {
    return Math.abs((Double) number) >= Tolerances.REPORTED_ZERO;
  }

  private static String text(Object member) {
    return member instanceof Double number ? NumberText.format(number) : member.toString();
  }

  private static String lowered(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
