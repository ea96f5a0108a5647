package dev.taut.ide.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command of {@code taut}. Its fields are its options. */
@Command(sortOptions = false, usageHelpAutoWidth = true)
public abstract class Task {
  @Option(
      names = "--json",
      order = 100,
      description = "Print one JSON object, also after an error.")
  boolean isJson;

  @Option(
      names = {"-h", "--help"},
      order = 101,
      usageHelp = true,
      description = "Show this help.")
  boolean wantsHelp;

  /**
   * Does the work. An {@code InputException} or a {@link UsageException} ends it with a message.
   */
  protected abstract ExitStatus run(Report report);

  /** Whether findings go to standard output. */
  protected boolean areFindingsTheResult() {
    return false;
  }
}
