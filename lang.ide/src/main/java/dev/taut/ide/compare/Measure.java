package dev.taut.ide.compare;

import dev.taut.lang.value.PrintFormat;
import java.util.Locale;

/** A column of a table, with its key in CSV and JSON and its heading for a person. */
enum Measure {
  METHOD("method", "method", Style.TEXT),
  ENGINE("engine", "engine", Style.TEXT),
  CLASSIFIER("classifier", "classifier", Style.TEXT),
  STATUS("status", "status", Style.TEXT),
  PROBLEMS("problems", "problems", Style.COUNT),
  FINISHED("finished", "finished", Style.COUNT),
  ROWS("rowsLeft", "rows", Style.COUNT),
  COLUMNS("columnsLeft", "columns", Style.COUNT),
  NONZEROS("nonzerosLeft", "nonzeros", Style.COUNT),
  SIZE_REMOVED("sizeRemoved", "size cut", Style.SHARE),
  NONZEROS_REMOVED("nonzerosRemoved", "nz cut", Style.SHARE),
  NEEDED("needed", "needed", Style.COUNT),
  REDUNDANT("redundant", "redundant", Style.COUNT),
  UNDECIDED("undecided", "undecided", Style.COUNT),
  DECIDED("decided", "decided", Style.SHARE),
  ITERATIONS("iterations", "iterations", Style.COUNT),
  ITERATION_RATIO("iterationRatio", "iterations", Style.RATIO),
  NODES("nodes", "nodes", Style.COUNT),
  NODE_RATIO("nodeRatio", "nodes", Style.RATIO),
  REDUCE_SECONDS("reduceSeconds", "reduce ms", Style.MILLISECONDS),
  TOTAL_SECONDS("totalSeconds", "total ms", Style.MILLISECONDS),
  TIME_RATIO("timeRatio", "time", Style.RATIO),
  OBJECTIVE("objective", "objective", Style.NUMBER),
  AGREES("agrees", "agrees", Style.YES_NO);

  private static final PrintFormat.Conversion TEN_DIGITS =
      new PrintFormat.Conversion("", 0, 10, 'g');

  /** What a field holds, and how a person sees it. */
  enum Style {
    TEXT,
    COUNT,
    SHARE,
    RATIO,
    MILLISECONDS,
    NUMBER,
    YES_NO
  }

  final String key;
  final String heading;
  final Style style;

  Measure(String key, String heading, Style style) {
    this.key = key;
    this.heading = heading;
    this.style = style;
  }

  String show(double value) {
    return switch (style) {
      case COUNT -> Long.toString(Math.round(value));
      case SHARE -> percent(value);
      case RATIO -> String.format(Locale.ROOT, "%.2fx", value);
      case MILLISECONDS -> String.format(Locale.ROOT, "%.2f", 1000 * value);
      case YES_NO -> value == 0 ? "NO" : "yes";
      case TEXT, NUMBER -> TEN_DIGITS.apply(value + 0.0);
    };
  }

  /** 100% is kept for a problem of which nothing is left. */
  private static String percent(double share) {
    String text = String.format(Locale.ROOT, "%.1f%%", 100 * share);
    return share < 1 && text.equals("100.0%") ? ">99.9%" : text;
  }
}
