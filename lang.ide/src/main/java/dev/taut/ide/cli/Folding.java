package dev.taut.ide.cli;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Keeps a report short: of a code with many findings it prints the largest, and counts the rest.
 */
final class Folding {
  private static final int MOST_WARNINGS = 8;
  private static final int MOST_NOTES = 3;

  /** The finding that tells the story of a conflict is the one with links to all the others. */
  private static final Comparator<Finding> LARGEST_FIRST =
      Comparator.comparingInt((Finding finding) -> -finding.members().size())
          .thenComparingInt(finding -> -finding.details().links().size());

  private Folding() {}

  static void add(List<Finding> found, Report report, String howToSeeAll) {
    Map<Code, List<Finding>> folded =
        Finding.withoutWhatDataExplains(found).stream()
            .sorted(LARGEST_FIRST)
            .collect(Collectors.groupingBy(Finding::code, TreeMap::new, Collectors.toList()));
    folded.replaceAll(
        (code, all) ->
            all.stream()
                .skip(
                    all.get(0).severity().compareTo(Severity.WARNING) <= 0
                        ? MOST_WARNINGS
                        : MOST_NOTES)
                .toList());
    folded.values().removeIf(rest -> rest.size() < 2);
    Set<Finding> hidden =
        folded.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    report.add(found, finding -> !hidden.contains(finding));
    if (!hidden.isEmpty()) {
      String counts =
          folded.entrySet().stream()
              .map(rest -> rest.getValue().size() + " " + rest.getKey().label())
              .collect(Collectors.joining(", "));
      report.note("Smaller findings left out: " + counts + "; " + howToSeeAll + " lists them.");
    }
  }
}
