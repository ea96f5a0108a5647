package dev.taut;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.taut.ide.Main;
import dev.taut.ide.cli.Terminal;
import dev.taut.runtime.io.TextInput;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A folder of files, and the command line that a user would run on them. */
public record Sandbox(Path folder) {
  /** What a command printed, with the folder taken out of paths. */
  public record Run(int status, String out, String error) {
    public JsonObject json() {
      return JsonParser.parseString(out).getAsJsonObject();
    }

    /** The first line of each error, as in {@code a.mod:1:5: error: message [code]}. */
    public List<String> errors() {
      return (out + error).lines().filter(line -> line.matches("\\S+ error: .*")).toList();
    }
  }

  /** In the text, {@code $DIR} stands for the folder. */
  public Path write(String name, String text) {
    return write(name, text.replace("$DIR", folder.toString()).getBytes(StandardCharsets.UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public String read(String name) {
    return TextInput.read(folder.resolve(name));
  }

  /** Runs a command in this process. Words with an extension name files in the folder. */
  public Run taut(String command) {
    StringWriter out = new StringWriter();
    StringWriter error = new StringWriter();
    String[] words =
        Arrays.stream(command.split(" "))
            .map(word -> word.matches(".+\\.[A-Za-z]+") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    int status =
        Main.cli(new Terminal(new PrintWriter(out), new PrintWriter(error), false))
            .run(words)
            .code();
    String prefix = folder + File.separator;
    return new Run(
        status, out.toString().replace(prefix, ""), error.toString().replace(prefix, ""));
  }

  /** Solves a model, as {@code a.mod}. */
  public Run solve(String model) {
    write("a.mod", model);
    return taut("solve a.mod");
  }

  /** What the statements of a model print. It must solve. */
  public String printed(String model) {
    Run run = solve(model);
    assertThat(run.status()).as(run.error()).isZero();
    return run.out().substring(0, run.out().lastIndexOf("Optimal: "));
  }

  /** The command that starts Taut as a process of its own. */
  public static List<String> launcher(String... javaOptions) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC"));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    return command;
  }
}
