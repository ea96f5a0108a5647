package dev.taut;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A block fenced as {@code ampl NAME} is saved under that name, and must have no
 * mistake if it is a model. In a block fenced as {@code console}, each {@code taut} command must
 * print the lines below it, where {@code ...} stands for anything. A block fenced as {@code java
 * NAME} is a program, which must print what its last comment says.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?(\\S*)\\n(.*?)^```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\\n((?:(?!\\$ ).*\\n)*)");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)[^)]*\\)");

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void modelsCommandsAndLinksWork(Path page) throws IOException, InterruptedException {
    String text = Files.readString(page);
    Sandbox box = new Sandbox(folder);
    for (Matcher link = LINK.matcher(BLOCK.matcher(text).replaceAll("").replaceAll("`[^`]*`", ""));
        link.find(); ) {
      assertThat(page.resolveSibling(link.group(1))).exists();
    }
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String name = block.group(2);
      if (!name.isEmpty()) {
        box.write(name, block.group(3));
      }
      if (name.endsWith(".mod")) {
        assertThat(box.taut("check " + name + " --json").json().get("status"))
            .as(name)
            .satisfies(status -> assertThat(String.valueOf(status)).doesNotContain("error"));
      } else if (name.endsWith(".java")) {
        runProgram(name, block.group(3));
      } else if (block.group(1).equals("console")) {
        COMMAND
            .matcher(block.group(3))
            .results()
            .forEach(command -> runCommand(box, command.group(1), command.group(2)));
      }
    }
  }

  private static void runCommand(Sandbox box, String command, String shown) {
    assertThat(command).matches("(\\./)?taut .*");
    String examples = ROOT.resolve("examples").toAbsolutePath().normalize() + File.separator;
    Sandbox.Run run =
        box.taut(
            command
                .substring(command.indexOf(' ') + 1)
                .replace("'", "")
                .replace("examples/", examples));
    String printed =
        (run.error() + run.out())
            .replace(examples, "examples/")
            .replace(File.separatorChar, '/')
            .replace("\r", "");
    assertThat(printed)
        .as(command)
        .containsSubsequence(shown.strip().split("\\s*\\.\\.\\.\\s*", -1));
  }

  private void runProgram(String name, String source) throws IOException, InterruptedException {
    List<String> command = Sandbox.launcher();
    command.set(command.size() - 1, name);
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String expected =
        source.substring(source.lastIndexOf("// ") + 3).lines().findFirst().orElseThrow();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains(expected);
    assertThat(process.waitFor()).isZero();
  }
}
