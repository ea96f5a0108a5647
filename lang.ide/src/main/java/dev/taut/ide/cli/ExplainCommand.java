package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.explain.Explanation;
import dev.taut.lang.explain.Origins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Show one row, variable or set as instantiated, with its verdict and the proof.")
final class ExplainCommand extends Task {
  @Mixin InputOptions input;

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "Such as 'cap[b]'; the quotes keep the shell off the brackets.")
  String name;

  @Mixin AnalysisTime time;

  @Override
  protected ExitStatus run(Report report) {
    BuiltModel loaded = Input.check(input, report).orElse(null);
    if (loaded == null) {
      return ExitStatus.BAD_INPUT;
    }
    Origins origins = loaded.origins();
    Explanation found =
        Explanation.of(origins, name, time.start())
            .orElseThrow(
                () ->
                    new UsageException(
                        "there is no row, variable or set `"
                            + name
                            + "`"
                            + Explanation.suggestion(origins, name)));
    report.add(found.findings(), finding -> false);
    report.put("name", json -> json.value(found.name()));
    report.put("text", json -> json.value(found.text()));
    report.put("verdict", json -> json.value(String.join("\n", found.verdict())));
    report.put("proof", json -> json.value(String.join("\n", found.proof())));
    report.say(found.text());
    report.say("");
    found.verdict().forEach(report::say);
    if (!found.proof().isEmpty()) {
      report.say("\nProof, checked in exact arithmetic:");
      found.proof().forEach(line -> report.say("  " + line));
    }
    return ExitStatus.DONE;
  }
}
