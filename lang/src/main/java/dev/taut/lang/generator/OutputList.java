package dev.taut.lang.generator;

import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.xtext.generator.IFileSystemAccess2;

/**
 * Writes one model's files, and keeps the list in the output folder of which model made which. With
 * it a build removes what a model no longer makes, and what a deleted model left behind.
 */
final class OutputList {
  private static final String FILE_NAME = ".taut-outputs";

  private final IFileSystemAccess2 access;
  private final Path folder;
  private final Path model;

  /** From each output to its model, both relative to the folder. */
  private final Map<String, String> makers = new TreeMap<>();

  /** Deletes the old outputs of this model, and of models that are gone. */
  OutputList(IFileSystemAccess2 access, Path model) {
    String listed = access.getURI(FILE_NAME).toFileString();
    this.access = access;
    this.folder =
        (listed == null ? model : Path.of(listed)).toAbsolutePath().normalize().resolveSibling("");
    this.model = model;
    String list = access.isFile(FILE_NAME) ? read() : "";
    for (String line : list.lines().toList()) {
      String[] pair = line.split("\t", 2);
      Path maker = folder.resolve(pair[pair.length - 1]).normalize();
      if (Files.exists(maker) && !maker.equals(model)) {
        makers.put(pair[0], pair[pair.length - 1]);
      } else if (isInside(pair[0])) {
        delete(pair[0]);
      }
    }
    save();
  }

  /** Writes a file, whose name is relative to the output folder. */
  void write(Path output, OutputFile.Body body) throws IOException {
    String name = slashed(output.normalize());
    if (isInside(name)) {
      String maker =
          slashed(
              Objects.equals(model.getRoot(), folder.getRoot()) ? folder.relativize(model) : model);
      String other = makers.putIfAbsent(name, maker);
      if (other != null && !other.equals(maker)) {
        throw new InputException(
            model,
            "this model and " + folder.resolve(other).normalize() + " both make " + locate(output));
      }
      save();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    OutputFile.fill(output, bytes, body);
    access.generateFile(name, new ByteArrayInputStream(bytes.toByteArray()));
  }

  void writeText(Path output, String text) throws IOException {
    write(output, stream -> stream.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  Path locate(Path output) {
    return folder.resolve(output).normalize();
  }

  private boolean isInside(String name) {
    return folder.resolve(name).normalize().startsWith(folder);
  }

  private String read() {
    try (InputStream list = access.readBinaryFile(FILE_NAME)) {
      return new String(list.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw FileFaults.reading(folder.resolve(FILE_NAME), fault);
    }
  }

  private void save() {
    String list =
        makers.entrySet().stream()
            .map(pair -> pair.getKey() + "\t" + pair.getValue() + "\n")
            .collect(Collectors.joining());
    if (list.isEmpty()) {
      delete(FILE_NAME);
    } else {
      access.generateFile(
          FILE_NAME, new ByteArrayInputStream(list.getBytes(StandardCharsets.UTF_8)));
    }
  }

  private void delete(String name) {
    if (access.isFile(name)) {
      access.deleteFile(name);
    }
  }

  private static String slashed(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
