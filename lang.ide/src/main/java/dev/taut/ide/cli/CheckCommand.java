package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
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
      names = "--deep",
      description =
          "Also solve LPs, to settle every row and to find what the optimum does not need.")
  boolean isDeep;

  @Mixin AnalysisTime time;

  @Option(
      names = "--all",
      description = "Print every finding, and not only the largest of each code.")
  boolean wantsAll;

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description = "Exit with 1 on a finding this grave: error (default), warning, info or hint.")
  Severity failOn = Severity.ERROR;

  @Override
  protected ExitStatus run(Report report) {
    Optional<BuiltModel> loaded = Input.check(input, report);
    loaded.ifPresent(found -> analyse(found, report));
    report.say(
        summary(Finding.withoutWhatDataExplains(report.findings()))
            + loaded.map(found -> " in " + found.problem().size().describe()).orElse(""));
    if (loaded.isPresent()
        && report.findings().stream().noneMatch(f -> f.severity() == Severity.ERROR)) {
      report.say("A check does not show that a solution exists; `taut solve` does.");
    }
    boolean fails =
        report.findings().stream().anyMatch(finding -> finding.severity().compareTo(failOn) <= 0);
    return fails ? ExitStatus.BAD_INPUT : ExitStatus.DONE;
  }

  private void analyse(BuiltModel loaded, Report report) {
    long start = System.nanoTime();
    Budget budget = time.start();
    List<Finding> found =
        isDeep || loaded.settings().isDeep()
            ? loaded.analyse(Depth.DEEP, budget)
            : loaded.analyse(Depth.QUICK, Budget.UNLIMITED);
    report.putSeconds("analysis", (System.nanoTime() - start) / 1e9);
    if (wantsAll) {
      report.add(found);
    } else {
      Folding.add(found, report, "--all");
    }
    found.stream()
        .map(Finding::code)
        .filter(code -> code == Code.INFEASIBLE || code == Code.UNBOUNDED)
        .findFirst()
        .ifPresent(code -> report.putStatus(code.label()));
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
