package dev.taut.lang.generator;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The list, kept in the output folder, of which model made which file. With it a build removes what
 * a model no longer makes, and what a deleted model left behind.
 */
final class OutputList {
  private static final String FILE_NAME = ".taut-outputs";

  private final Path folder;
  private final Path model;

  /** From each output to its model, both relative to the folder. */
  private final Map<String, String> makers = new TreeMap<>();

  /** Deletes the old outputs of this model, and of models that are gone. */
  OutputList(Path folder, Path model) throws IOException {
    this.folder = folder;
    this.model = model;
    Path list = folder.resolve(FILE_NAME);
    for (String line : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
      String[] pair = line.split("\t", 2);
      Path output = folder.resolve(pair[0]).normalize();
      Path maker = folder.resolve(pair[pair.length - 1]).normalize();
      if (Files.exists(maker) && !maker.equals(model)) {
        makers.put(pair[0], pair[pair.length - 1]);
      } else if (output.startsWith(folder) && Files.isRegularFile(output)) {
        Files.delete(output);
      }
    }
    save();
  }

  /** Records an output that is about to be written, and makes its folder. */
  Path claim(Path output) throws IOException {
    if (output.startsWith(folder)) {
      String other = makers.putIfAbsent(relative(output), relative(model));
      if (other != null && !other.equals(relative(model))) {
        throw new InputException(
            model, "this model and " + folder.resolve(other).normalize() + " both make " + output);
      }
      Files.createDirectories(output.getParent());
      save();
    }
    return output;
  }

  private void save() throws IOException {
    if (makers.isEmpty()) {
      Files.deleteIfExists(folder.resolve(FILE_NAME));
    } else {
      OutputFile.writeText(
          folder.resolve(FILE_NAME),
          makers.entrySet().stream()
              .map(pair -> pair.getKey() + "\t" + pair.getValue() + "\n")
              .collect(Collectors.joining()));
    }
  }

  private String relative(Path file) {
    return (Objects.equals(file.getRoot(), folder.getRoot()) ? folder.relativize(file) : file)
        .toString()
        .replace(File.separatorChar, '/');
  }
}
