package dev.taut.lang.cli;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Report errors, and the parts of a model that do nothing. Writes no file.")
final class CheckCommand extends Task {
  @Mixin InputOptions input;

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description = "Exit with 1 on a finding this grave: error (default), warning, info or hint.")
  Severity failOn = Severity.ERROR;

  @Override
  protected ExitStatus run(Report report) {
    Optional<Input> loaded = Input.check(input, report);
    report.say(
        summary(report.findings())
            + loaded.map(found -> " in " + Report.describe(found.problem().size())).orElse(""));
    boolean fails =
        report.findings().stream().anyMatch(finding -> finding.severity().compareTo(failOn) <= 0);
    return fails ? ExitStatus.BAD_INPUT : ExitStatus.DONE;
  }

  @Override
  protected boolean areFindingsTheResult() {
    return true;
  }

  private static String summary(List<Finding> findings) {
    Map<Severity, Long> counts =
        findings.stream()
            .collect(Collectors.groupingBy(Finding::severity, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? "No findings"
        : counts.entrySet().stream()
            .map(count -> Spelling.count(count.getValue(), count.getKey().label()))
            .collect(Collectors.joining(", "));
  }
}
