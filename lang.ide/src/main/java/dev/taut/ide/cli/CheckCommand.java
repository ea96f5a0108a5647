package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.explain.Agreement;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      names = "--each",
      paramLabel = "DATA",
      description =
          "Lay this file over the model's data; repeat it to report only what holds with every one.")
  List<Path> each = new ArrayList<>();

  @Option(
      names = "--all",
      description = "Print every finding, also those that only follow from others.")
  boolean wantsAll;

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description = "Exit with 1 on a finding this grave: error (default), warning, info or hint.")
  Severity failOn = Severity.ERROR;

  @Override
  protected ExitStatus run(Report report) {
    Optional<String> extent = each.isEmpty() ? checkOne(report) : checkEach(report);
    List<Finding> shown =
        wantsAll
            ? Finding.withoutWhatDataExplains(report.findings())
            : Folding.roots(report.findings());
    report.say(summary(shown) + extent.orElse(""));
    if (extent.isPresent()
        && report.findings().stream().noneMatch(f -> f.severity() == Severity.ERROR)) {
      report.say("A check does not show that a solution exists; `taut solve` does.");
    }
    boolean fails =
        report.findings().stream().anyMatch(finding -> finding.severity().compareTo(failOn) <= 0);
    return fails ? ExitStatus.BAD_INPUT : ExitStatus.DONE;
  }

  /** Gives the end of the summary, if there was a matrix. */
  private Optional<String> checkOne(Report report) {
    Optional<BuiltModel> loaded = Input.check(input, report);
    if (loaded.isPresent()) {
      long start = System.nanoTime();
      List<Finding> found = analyse(loaded.get(), null);
      report.putSeconds("analysis", (System.nanoTime() - start) / 1e9);
      add(found, report);
    }
    return loaded.map(found -> " in " + found.problem().size().describe());
  }

  /** A data set with a mistake, or without an optimum, ends the check with its own findings. */
  private Optional<String> checkEach(Report report) {
    if (ProblemFiles.isProblemFile(input.file)) {
      throw new UsageException("--each gives data to a model, but " + input.file + " is a matrix");
    }
    ParsedModel parsed = Input.parse(input.file, report);
    if (parsed.hasFault()) {
      report.add(parsed.findings());
      return Optional.empty();
    }
    CompileOptions base = input.data.toRun(Console.SILENT);
    Agreement agreement = each.size() == 1 ? null : new Agreement(each.size());
    List<Finding> found = List.of();
    Set<Finding> gaps = new LinkedHashSet<>();
    for (Path file : each) {
      Compilation compilation = parsed.compile(base.withOverlays(List.of(file)));
      BuiltModel built = compilation.built().orElse(null);
      found =
          new ArrayList<>(built == null || agreement == null ? compilation.findings() : List.of());
      if (built != null) {
        found.addAll(analyse(built, agreement));
      }
      if (built == null || found.stream().anyMatch(CheckCommand::deniesOptimum)) {
        add(
            found.stream()
                .filter(finding -> finding.code().defaultSeverity() == Severity.ERROR)
                .toList(),
            report);
        return Optional.of(" with " + file);
      }
      Predicate<Finding> isGap = finding -> finding.code() == Code.ANALYSIS_INCOMPLETE;
      found.stream()
          .filter(isGap)
          .forEach(gap -> gaps.add(gap.withMessage("with " + file + ", " + gap.message())));
      found.removeIf(isGap);
    }
    add(Stream.concat(found.stream(), gaps.stream()).toList(), report);
    return Optional.of(
        each.size() == 1 ? " with " + each.get(0) : " with each of " + each.size() + " data sets");
  }

  private List<Finding> analyse(BuiltModel loaded, @Nullable Agreement agreement) {
    Budget budget = time.start();
    return isDeep || loaded.settings().isDeep()
        ? loaded.analyse(Depth.DEEP, budget, agreement)
        : loaded.analyse(Depth.QUICK, Budget.UNLIMITED, agreement);
  }

  private static boolean deniesOptimum(Finding finding) {
    return finding.code() == Code.INFEASIBLE || finding.code() == Code.UNBOUNDED;
  }

  private void add(List<Finding> found, Report report) {
    if (wantsAll) {
      report.add(found);
    } else {
      Folding.add(found, report, "--all");
    }
    found.stream()
        .filter(CheckCommand::deniesOptimum)
        .map(Finding::code)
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
