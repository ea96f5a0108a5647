package dev.taut.runtime.engine;

import dev.taut.runtime.io.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An installed solver's command line, with places for what changes from run to run. */
record Program(Kind kind, List<String> words) {
  private static final String PROBLEM = "{problem}";
  private static final String SOLUTION = "{solution}";
  private static final double NO_LIMIT_SECONDS = 1e9;

  enum Kind {
    CBC,
    SCIP,
    HIGHS,
    OTHER
  }

  /** The files of one run. CBC's text has the status, and its binary file all the digits. */
  record Exchange(Path folder) {
    Path problem() {
      return folder.resolve("problem.mps");
    }

    Path solution() {
      return folder.resolve("solution.sol");
    }

    Path digits() {
      return folder.resolve("solution.bin");
    }

    Path settings() {
      return folder.resolve("settings.set");
    }

    Path log() {
      return folder.resolve("log.txt");
    }
  }

  static Program of(List<String> command) {
    List<String> words = List.copyOf(command);
    String all = String.join(" ", words);
    if (all.contains(PROBLEM) && all.contains(SOLUTION)) {
      return new Program(Kind.OTHER, words);
    }
    if (!words.isEmpty() && !all.contains(PROBLEM) && !all.contains(SOLUTION)) {
      String name = words.get(0).toUpperCase(Locale.ROOT).replaceAll(".*[/\\\\]|\\.EXE$", "");
      for (Kind kind : List.of(Kind.CBC, Kind.SCIP, Kind.HIGHS)) {
        if (name.equals(kind.name())) {
          return new Program(kind, words);
        }
      }
    }
    throw new IllegalArgumentException(
        "the solver must be cbc, scip or highs, or a command with " + PROBLEM + " and " + SOLUTION);
  }

  String name() {
    return words.get(0);
  }

  /** The words to run. It writes the file of settings if they need one. */
  List<String> prepare(Exchange files, double secondsLeft, double relativeGap) throws IOException {
    String seconds =
        Long.toString((long) Math.ceil(Math.min(Math.max(secondsLeft, 1), NO_LIMIT_SECONDS)));
    String gap = Decimals.format(relativeGap);
    String problem = files.problem().toString();
    String solution = files.solution().toString();
    List<String> command = new ArrayList<>(words);
    switch (kind) {
      case CBC -> {
        command.addAll(
            1, List.of(problem, "timeMode", "elapsed", "seconds", seconds, "ratioGap", gap));
        command.addAll(
            List.of("solve", "solution", solution, "saveSolution", files.digits().toString()));
      }
      case SCIP -> {
        for (String line :
            List.of(
                "set limits time " + seconds,
                "set limits gap " + gap,
                "read \"" + problem + "\"",
                "optimize",
                "write solution \"" + solution + "\"",
                "quit")) {
          command.addAll(List.of("-c", line));
        }
      }
      case HIGHS -> {
        Files.writeString(
            files.settings(),
            "time_limit = %s%nmip_rel_gap = %s%nlog_file = %s%n"
                .formatted(seconds, gap, files.folder().resolve("highs.log")));
        command.addAll(
            List.of(
                "--options_file",
                files.settings().toString(),
                "--solution_file",
                solution,
                problem));
      }
      case OTHER ->
          command.replaceAll(
              word ->
                  word.replace("{seconds}", seconds)
                      .replace("{gap}", gap)
                      .replace(PROBLEM, problem)
                      .replace(SOLUTION, solution));
    }
    return command;
  }
}
