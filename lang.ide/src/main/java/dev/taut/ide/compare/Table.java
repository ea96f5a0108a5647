package dev.taut.ide.compare;

import java.util.Arrays;
import java.util.List;

/** The runs of one kind. The first is the yardstick for the ratios of all. */
record Table(Kind kind, List<Line> lines) {
  /** The experiments. */
  enum Kind {
    METHODS("methods", "Presolve methods, against none"),
    NODES("nodes", "Presolve at the nodes, against none"),
    TABLEAU("tableau", "Tableau engines, against the plain tableau"),
    CLASSIFIERS("classifiers", "Classifiers of rows, against the sign test");

    final String key;
    final String title;

    Kind(String key, String title) {
      this.key = key;
      this.title = title;
    }
  }

  /** The fields that some line has. */
  List<Measure> fields() {
    return Arrays.stream(Measure.values())
        .filter(field -> lines.stream().anyMatch(line -> line.has(field)))
        .toList();
  }
}
