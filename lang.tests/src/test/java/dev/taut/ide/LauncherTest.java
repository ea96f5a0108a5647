package dev.taut.ide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the real scripts in a mock checkout, where Maven is slow and Java prints the jar it gets.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a shell script")
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void mockCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String module : List.of("runtime", "lang", "lang.ide")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    for (String script : List.of("taut", "lang.ide/src/main/bin/taut")) {
      script(checkout.resolve(script), Files.readString(Path.of("..", script)));
    }
    script(
        folder.resolve("bin/mvn"),
        """
        #!/bin/sh
        echo build >> builds; mkdir -p lang.ide/target
        printf half > lang.ide/target/taut.jar; sleep 1; printf ' whole' >> lang.ide/target/taut.jar
        """);
    script(
        folder.resolve("bin/java"),
        """
        #!/bin/sh
        while [ "$1" != -cp ]; do shift; done
        cat "$2"; shift 3; printf ' [%s]' "$@"
        """);
    Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("taut"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    return start("./link", Map.of());
  }

  private Process start(String script, Map<String, String> environment) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(script, "check", "my model.mod").directory(folder.toFile());
    builder.environment().putAll(environment);
    builder.environment().put("JAVA_HOME", folder.toString());
    builder
        .environment()
        .merge(
            "PATH",
            folder.resolve("bin").toString(),
            (path, mocks) -> mocks + File.pathSeparator + path);
    return builder.start();
  }

  private static void assertRan(Process process) throws IOException {
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("half whole [check] [my model.mod]");
  }

  @Test
  void anExportedCdpathChangesNothing() throws IOException {
    Files.createDirectories(folder.resolve("elsewhere/a checkout/lang.ide/src/main/bin"));
    Map<String, String> cdpath = Map.of("CDPATH", folder.resolve("elsewhere") + ":.");
    assertRan(start("a checkout/taut", cdpath));
    script(checkout.resolve("lang.ide/src/main/lib/taut.jar"), "half whole");
    assertRan(start("a checkout/lang.ide/src/main/bin/taut", cdpath));
  }

  /** What the real Java says to the launcher's options. */
  private String javaWith(String variable, String options) throws IOException {
    script(checkout.resolve("lang.ide/src/main/lib/taut.jar"), "");
    script(checkout.resolve("lang.ide/src/main/lib/taut.jsa"), "");
    script(
        folder.resolve("bin/java"),
        """
        #!/bin/sh
        options=
        while [ "$1" != -cp ]; do options="$options $1"; shift; done
        exec '%s/bin/java' $options -XX:+PrintCommandLineFlags -version 2>&1
        """
            .formatted(System.getProperty("java.home")));
    Process java = start("a checkout/lang.ide/src/main/bin/taut", Map.of(variable, options));
    return new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TAUT_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void theUsersCollectorReplacesOurs(String variable) throws IOException {
    assertThat(javaWith(variable, "-Xmx1g -XX:+UseParallelGC"))
        .contains("+UseParallelGC", "Runtime Environment")
        .doesNotContain("UseSerialGC");
    assertThat(javaWith(variable, "-Xmx1g")).contains("+UseSerialGC", "Runtime Environment");
  }

  @Test
  void aMistypedOptionIsNamed() throws IOException {
    assertThat(javaWith("TAUT_OPTS", "-XX:MaxRamPercent=90"))
        .contains("Unrecognized VM option 'MaxRamPercent=90'");
  }

  @Test
  void twoFirstRunsAtOnceBuildOnceAndBothGetTheWholeJar() throws IOException {
    Process first = start();
    Process second = start();
    assertRan(first);
    assertRan(second);
    assertThat(checkout.resolve("builds")).hasContent("build");
  }

  @Test
  void aChangedSourceIsBuiltEvenAfterABuildWasKilled() throws IOException, InterruptedException {
    Process first = start();
    assertRan(first);
    first.waitFor();
    Files.createSymbolicLink(checkout.resolve(".build.lock"), Path.of(Long.toString(first.pid())));
    Files.setLastModifiedTime(
        checkout.resolve("lang.ide/target/run/taut.jar"), FileTime.fromMillis(0));
    assertRan(start());
    assertThat(checkout.resolve("builds")).hasContent("build\nbuild");
  }

  @Test
  void anInterruptWhileWritingLeavesTheOldFileAndNoDraft()
      throws IOException, InterruptedException {
    Sandbox box = new Sandbox(Files.createDirectory(folder.resolve("work")));
    Path model = box.write("a.mod", "var x{1..1e6}; s.t. c{i in 1..1e6}: x[i] <= i / 7;");
    Path matrix = box.write("a.mps.gz", "old");
    List<String> command = Sandbox.launcher();
    command.addAll(List.of("compile", model.toString(), "-o", matrix.toString()));
    Process process = new ProcessBuilder(command).start();
    while (process.isAlive()
        && Stream.of(box.folder().toFile().listFiles()).noneMatch(file -> file.length() > 1000)) {
      Thread.sleep(5);
    }
    process.destroy();
    assertThat(process.waitFor()).isNotZero();
    assertThat(matrix).hasContent("old");
    assertThat(box.folder().toFile().list()).containsOnly("a.mod", "a.mps.gz");
  }
}
