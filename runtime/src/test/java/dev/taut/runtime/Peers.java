package dev.taut.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs other solvers. A missing one skips the test, or fails it under {@code CI=true}. */
public final class Peers {
  private Peers() {}

  public static void require(String program) {
    boolean installed =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    requireThat(installed || Path.of(program).isAbsolute(), program + " is not installed");
  }

  public static void requireThat(boolean isAtHand, String lack) {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(isAtHand).as(lack).isTrue();
    }
    assumeTrue(isAtHand, lack);
  }

  /** Runs the program in the folder, and returns all that it printed. */
  public static String run(Path folder, String program, String... arguments) {
    require(program);
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(arguments));
    try {
      Process process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      process.getOutputStream().close();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
