package dev.taut.ide.cli;

import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.PrintFormat;
import dev.taut.runtime.engine.Progress;
import dev.taut.runtime.problem.Tolerances;
import java.util.Locale;

/** One line on a terminal that shows how a long solve is going, and is gone afterwards. */
final class ProgressLine implements AutoCloseable {
  private static final double QUIET_SECONDS = 0.5;
  private static final String ERASE_REST = "\u001b[K";

  /** A line that wraps could not be written over. */
  private static final int WIDTH = 79;

  private static final PrintFormat.Conversion EIGHT_DIGITS =
      new PrintFormat.Conversion("", 0, 8, 'g');

  private final Terminal terminal;
  private boolean isShown;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  void show(Progress progress) {
    if (progress.seconds() >= QUIET_SECONDS) {
      show(text(progress));
    }
  }

  void show(String text) {
    if (terminal.isInteractive()) {
      isShown = true;
      write(text.substring(0, Math.min(text.length(), WIDTH)));
    }
  }

  @Override
  public void close() {
    if (isShown) {
      write("");
    }
  }

  private static String text(Progress progress) {
    boolean isSearching = progress.best().isPresent() || progress.bound().isPresent();
    StringBuilder line = new StringBuilder(isSearching ? "" : "Solving for ");
    line.append(String.format(Locale.ROOT, "%.1f s", progress.seconds()));
    if (progress.nodes() > 0) {
      line.append(", ").append(Spelling.count(progress.nodes(), "node"));
    }
    progress.best().ifPresent(best -> line.append(", best ").append(brief(best)));
    progress.bound().ifPresent(bound -> line.append(", bound ").append(brief(bound)));
    line.append(ModelRun.gap(progress.gap()));
    return line.toString();
  }

  private static String brief(double value) {
    return EIGHT_DIGITS.apply(Math.abs(value) < Tolerances.REPORTED_ZERO ? 0 : value);
  }

  private void write(String text) {
    terminal.error().print("\r" + text + ERASE_REST);
    terminal.error().flush();
  }
}
