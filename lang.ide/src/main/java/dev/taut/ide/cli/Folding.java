package dev.taut.ide.cli;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Keeps a report short. It leaves out what only follows from a root; of a code with many findings
 * it prints the first by rank and size, and counts the rest.
 */
final class Folding {
  private static final int MOST_ERRORS = 8;
  private static final int MOST_WARNINGS = 20;
  private static final int MOST_NOTES = 3;

  /** The finding that tells the story of a conflict is the one with links to all the others. */
  private static final Comparator<Finding> WEIGHTIEST_FIRST =
      Comparator.comparingInt(Finding::rank)
          .thenComparingInt(finding -> -finding.members().size())
          .thenComparingInt(finding -> -finding.details().links().size());

  private Folding() {}

  static void add(List<Finding> found, Report report, String howToSeeAll) {
    List<Finding> roots = roots(found);
    Map<Code, List<Finding>> folded =
        roots.stream()
            .sorted(WEIGHTIEST_FIRST)
            .collect(Collectors.groupingBy(Finding::code, TreeMap::new, Collectors.toList()));
    boolean isLong = roots.size() > MOST_WARNINGS;
    folded.replaceAll(
        (code, all) -> all.stream().skip(most(all.get(0).severity(), isLong)).toList());
    folded.values().removeIf(rest -> rest.size() < 2);
    Set<Finding> hidden =
        folded.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    report.add(found, finding -> !finding.isToldByRoots() && !hidden.contains(finding));
    List<String> counts = new ArrayList<>();
    long following = found.stream().filter(Finding::isToldByRoots).count();
    if (following > 0) {
      counts.add(following + (following == 1 ? " that follows" : " that follow") + " from these");
    }
    folded.forEach((code, rest) -> counts.add(rest.size() + " " + code.label()));
    if (!counts.isEmpty()) {
      report.note(
          "Findings left out: " + String.join(", ", counts) + "; " + howToSeeAll + " lists them.");
    }
  }

  /** The findings that no other tells the story of. */
  static List<Finding> roots(List<Finding> found) {
    return Finding.withoutWhatDataExplains(found).stream()
        .filter(finding -> !finding.isToldByRoots())
        .toList();
  }

  private static int most(Severity severity, boolean isLong) {
    return switch (severity) {
      case ERROR -> MOST_ERRORS;
      case WARNING -> MOST_WARNINGS;
      case INFO -> MOST_NOTES;
      case HINT -> isLong ? 0 : MOST_NOTES;
    };
  }
}
