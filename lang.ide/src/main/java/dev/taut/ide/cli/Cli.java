package dev.taut.ide.cli;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Failures;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.syntax.DeepStack;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.presolve.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Picks the command, reads its arguments, and turns every failure into a finding. */
public final class Cli {
  private static final Place NOWHERE = Place.wholeFile("taut");

  private final Map<String, Supplier<Task>> commands = new LinkedHashMap<>();
  private final Terminal terminal;

  public Cli(Terminal terminal) {
    this.terminal = terminal;
    commands.put("check", CheckCommand::new);
    commands.put("compile", CompileCommand::new);
    commands.put("presolve", PresolveCommand::new);
    commands.put("solve", SolveCommand::new);
    commands.put("sweep", SweepCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("postsolve", PostsolveCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("glpsol", GlpsolCommand::new);
  }

  /** Adds a command. Only the one that is run is ever made, which saves start-up time. */
  public Cli with(String name, Supplier<Task> command) {
    commands.put(name, command);
    return this;
  }

  public ExitStatus run(String... arguments) {
    return DeepStack.call(
        () -> {
          ExitStatus status = dispatch(arguments);
          terminal.flush();
          return status;
        });
  }

  /** The completion script for Bash and Zsh. */
  public String completionScript() {
    return AutoComplete.bash("taut", overview());
  }

  private ExitStatus dispatch(String[] arguments) {
    String name = arguments.length == 0 ? "" : arguments[0];
    if (List.of("", "help", "-h", "--help").contains(name)) {
      if (arguments.length == 2 && commands.containsKey(arguments[1])) {
        return dispatch(new String[] {arguments[1], "--help"});
      }
      overview().usage(name.isEmpty() ? terminal.error() : terminal.out(), ansi());
      return name.isEmpty() ? ExitStatus.WRONG_USAGE : ExitStatus.DONE;
    }
    if (name.equals("--version") || name.equals("-V")) {
      Version.lines().forEach(terminal.out()::println);
      return ExitStatus.DONE;
    }
    Supplier<Task> command = commands.get(name);
    Task task = command == null ? null : command.get();
    if (task instanceof GlpsolCommand standIn) {
      return standIn.run(List.of(arguments).subList(1, arguments.length), terminal);
    }
    Report report =
        new Report(
            terminal,
            Arrays.asList(arguments).contains("--json"),
            task != null && task.areFindingsTheResult());
    ExitStatus status =
        guarded(
            report,
            () -> {
              if (task == null) {
                String suggestion = Spelling.suggestion(name, commands.keySet());
                throw new UsageException(
                    "there is no command `"
                        + name
                        + "`"
                        + (suggestion.isEmpty() ? "; `taut --help` lists them" : suggestion));
              }
              return run(task, Arrays.copyOfRange(arguments, 1, arguments.length), report);
            });
    if (report.findings().stream().anyMatch(finding -> finding.code().isFault())) {
      report.putStatus("error");
    }
    report.close();
    return status;
  }

  private ExitStatus run(Task task, String[] arguments, Report report) {
    CommandLine line = new CommandLine(task).setExpandAtFiles(false);
    line.registerConverter(Method.class, text -> choice(text, Method.values(), Method::label));
    line.registerConverter(
        EngineChoice.class, text -> choice(text, EngineChoice.values(), EngineChoice::label));
    line.registerConverter(
        Severity.class, text -> choice(text, Severity.values(), Severity::label));
    line.setCommandName("taut " + line.getCommandName());
    try {
      line.parseArgs(arguments);
    } catch (ParameterException wrong) {
      throw new UsageException(wrong.getMessage() + "; see `" + line.getCommandName() + " --help`");
    }
    if (task.wantsHelp) {
      line.usage(terminal.out(), ansi());
      return ExitStatus.DONE;
    }
    return task.run(report);
  }

  static ExitStatus guarded(Report report, Supplier<ExitStatus> work) {
    Finding failure;
    try {
      return work.get();
    } catch (UsageException wrong) {
      report.add(
          List.of(Finding.of(Code.USAGE_ERROR, NOWHERE, String.valueOf(wrong.getMessage()))));
      return ExitStatus.WRONG_USAGE;
    } catch (RuntimeException | VirtualMachineError | LinkageError thrown) {
      failure = Failures.describe(thrown, NOWHERE);
    }
    report.add(List.of(failure));
    return ExitStatus.BAD_INPUT;
  }

  private static <T> T choice(String text, T[] choices, Function<T, String> label) {
    return Arrays.stream(choices)
        .filter(choice -> label.apply(choice).equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "`"
                        + text
                        + "` is not one of "
                        + Arrays.stream(choices).map(label).collect(Collectors.joining(", "))));
  }

  private CommandLine overview() {
    CommandSpec top = CommandSpec.create().name("taut");
    top.usageMessage()
        .customSynopsis("taut COMMAND [ARGUMENTS]")
        .autoWidth(true)
        .description(
            "Checks, reduces and solves MathProg models, and proves which parts of them do nothing.")
        .footer(
            "`taut COMMAND --help` gives a command's options, and `taut --version` the engines at hand.");
    CommandLine overview = new CommandLine(top);
    commands.forEach((name, command) -> overview.addSubcommand(name, command.get()));
    return overview;
  }

  private CommandLine.Help.Ansi ansi() {
    return terminal.hasColour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF;
  }
}
