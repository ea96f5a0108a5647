package dev.taut.runtime.engine;

import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.presolve.solution.SolutionFile;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an installed solver. Neither its process nor its files outlive it. */
final class ProgramRun {
  /** After a time limit or Ctrl-C, the program has this long to save what it has found. */
  private static final long SECONDS_TO_SAVE = 5;

  private static final long POLL_MILLISECONDS = 50;
  private static final int QUOTED_BYTES = 2_000;
  private static final int QUOTED_LINES = 3;

  private final Program program;
  private final Program.Exchange files;
  private volatile @Nullable Process process;

  private ProgramRun(Program program, Path folder) {
    this.program = program;
    this.files = new Program.Exchange(folder);
  }

  /** What the program says, unchecked. Whatever keeps it from answering is a refusal. */
  static SolutionFile answer(Program program, Problem problem, double gap, Budget budget) {
    try {
      ProgramRun run = new ProgramRun(program, Files.createTempDirectory("taut"));
      Thread onExit = new Thread(run::clear);
      Runtime.getRuntime().addShutdownHook(onExit);
      try {
        return run.solve(problem, gap, budget);
      } finally {
        run.clear();
        drop(onExit);
      }
    } catch (IOException | InputException fault) {
      throw SolveException.refusal(
          "cannot hand the problem to " + program.name() + ": " + fault.getMessage());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new SolutionFile(Status.LIMIT, null);
    }
  }

  private static void drop(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException endingAnyway) {
      // The hook finds nothing left to clear.
    }
  }

  private SolutionFile solve(Problem problem, double gap, Budget budget)
      throws IOException, InterruptedException {
    ProblemFiles.write(problem, files.problem());
    Process started = start(program.prepare(files, budget.secondsLeft(), gap));
    boolean hasEnded = false;
    while (!hasEnded && !budget.isSpent()) {
      hasEnded = started.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
    hasEnded = started.waitFor(SECONDS_TO_SAVE, TimeUnit.SECONDS);
    // Some end with an error status after a limit, and have still saved their answer.
    if (!hasEnded || !Files.exists(files.solution())) {
      if (budget.isSpent()) {
        return new SolutionFile(Status.LIMIT, null);
      }
      throw SolveException.refusal(
          program.name()
              + " ended with status "
              + started.exitValue()
              + " and wrote no solution"
              + lastWords());
    }
    try {
      WrittenNames names = WrittenNames.of(problem, files.problem());
      SolutionFile said = SolutionFile.readWithDoubt(files.solution(), names);
      return said.solution() != null && Files.exists(files.digits())
          ? new SolutionFile(said.status(), SolutionFile.read(files.digits(), names).solution())
          : said;
    } catch (InputException unreadable) {
      throw SolveException.refusal(
          "cannot read the solution of "
              + program.name()
              + (unreadable.line() > 0 ? ", in line " + unreadable.line() : "")
              + ": "
              + unreadable.getMessage());
    }
  }

  private Process start(List<String> command) {
    try {
      Process started =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(files.log().toFile())
              .start();
      process = started;
      started.getOutputStream().close();
      return started;
    } catch (IOException fault) {
      throw SolveException.refusal(
          "cannot start " + program.name() + "; is it installed, and on the PATH?");
    }
  }

  private String lastWords() throws IOException {
    try (InputStream log = Files.newInputStream(files.log())) {
      log.skipNBytes(Math.max(0, Files.size(files.log()) - QUOTED_BYTES));
      List<String> lines =
          new String(log.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8)
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty())
              .toList();
      return lines.isEmpty()
          ? ""
          : "; it said: "
              + String.join(
                  " / ", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
    }
  }

  private synchronized void clear() {
    Process started = process;
    if (started != null && started.isAlive()) {
      List<ProcessHandle> helpers = started.descendants().toList();
      started.destroyForcibly();
      helpers.forEach(ProcessHandle::destroyForcibly);
    }
    try (Stream<Path> all = Files.walk(files.folder())) {
      all.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException goneAlready) {
      // A temporary file that stays is no reason to lose the answer.
    }
  }
}
